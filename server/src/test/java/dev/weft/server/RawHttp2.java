package dev.weft.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;

/** Just enough of an HTTP/2 client to make requests that fit the first windows. */
final class RawHttp2 {
    private static final int DATA = 0;
    private static final int HEADERS = 1;
    private static final int RST_STREAM = 3;
    private static final int SETTINGS = 4;
    private static final int PING = 6;
    private static final int END_STREAM = 1;
    private static final int END_HEADERS = 4;
    private static final int LARGEST_FRAME = 16_384;

    private record Frame(int type, int flags, int stream, String payload) {}

    private final RawClient client;

    RawHttp2(RawClient client) throws IOException {
        this.client = client.send("PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n" + frame(SETTINGS, 0, 0, ""));
    }

    /** Begins a POST request, whose body is still to come. */
    RawHttp2 post(int stream, String path) throws IOException {
        // These are HPACK's indexes for POST and http, and literal values for :path and :authority.
        String block = "\u0083\u0086\4" + (char) path.length() + path + "\1\1a";
        client.send(frame(HEADERS, END_HEADERS, stream, block));
        return this;
    }

    /** Sends the whole body of a request. */
    RawHttp2 body(int stream, String text) throws IOException {
        var frames = new StringBuilder();
        for (int at = 0; at < text.length(); at += LARGEST_FRAME) {
            frames.append(frame(DATA, 0, stream, text.substring(at, Math.min(at + LARGEST_FRAME, text.length()))));
        }
        client.send(frames + frame(DATA, END_STREAM, stream, ""));
        return this;
    }

    /** Returns when the server has dealt with all frames that were sent, and so has sent its settings. */
    RawHttp2 ping() throws IOException {
        client.send(frame(PING, 0, 0, "12345678"));
        for (Frame frame = read(); frame.type != PING; ) {
            frame = read();
        }
        return this;
    }

    /** Reads until that many streams have ended, and returns their bodies. A stream that was reset has "reset". */
    Map<Integer, String> responses(int count) throws IOException {
        var open = new HashMap<Integer, String>();
        var ended = new HashMap<Integer, String>();
        while (ended.size() < count) {
            Frame frame = read();
            if (frame.type == DATA) {
                open.merge(frame.stream, frame.payload, String::concat);
            }
            if (frame.type == RST_STREAM) {
                ended.putIfAbsent(frame.stream, "reset");
            } else if (frame.type <= HEADERS && (frame.flags & END_STREAM) != 0) {
                ended.put(frame.stream, open.getOrDefault(frame.stream, ""));
            }
        }
        return ended;
    }

    private Frame read() throws IOException {
        var head = ByteBuffer.wrap(client.take(9).getBytes(ISO_8859_1));
        return new Frame(head.get(3), head.get(4), head.getInt(5), client.take(head.getInt(0) >>> 8));
    }

    private static String frame(int type, int flags, int stream, String payload) {
        var head = ByteBuffer.allocate(9)
                .putInt(payload.length() << 8 | type)
                .put((byte) flags)
                .putInt(stream);
        return new String(head.array(), ISO_8859_1) + payload;
    }
}
