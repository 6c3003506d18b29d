package dev.weft.protocol.http2;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.weft.bytes.Bytes;
import dev.weft.bytes.BytesBuilder;
import dev.weft.protocol.Driver;
import dev.weft.protocol.Driver.Pace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;

/** A scripted client. It queues frames, and shows each frame of the server as a line of text. */
final class Peer {
    static final int END = Frame.END_STREAM;

    final Http2Connection machine;
    private final Driver driver;
    private final HpackEncoder encoder = new HpackEncoder();
    private final HpackDecoder decoder = new HpackDecoder();
    private final BytesBuilder queued = BytesBuilder.onHeap(64);
    private final BytesBuilder block = BytesBuilder.onHeap(64);

    /** Exchanges the prefaces. */
    Peer(Http2Connection machine, Pace pace) {
        this.machine = machine;
        this.driver = new Driver(machine, pace);
        queued.append(Http2Connection.preface());
        settings().run();
    }

    static Bytes ints(int... values) {
        var bytes = BytesBuilder.onHeap(8);
        Arrays.stream(values).forEach(value -> bytes.appendInt(value, BIG_ENDIAN));
        return bytes.view();
    }

    Peer frame(int type, int flags, int stream, Bytes payload) {
        queued.appendInt((int) payload.length() << 8 | type, BIG_ENDIAN)
                .append((byte) flags)
                .appendInt(stream, BIG_ENDIAN)
                .append(payload);
        return this;
    }

    Peer settings(int... idsAndValues) {
        var payload = BytesBuilder.onHeap(12);
        for (int i = 0; i < idsAndValues.length; i += 2) {
            payload.appendShort((short) idsAndValues[i], BIG_ENDIAN).appendInt(idsAndValues[i + 1], BIG_ENDIAN);
        }
        return frame(Frame.SETTINGS, 0, 0, payload.view());
    }

    Bytes encode(String... namesAndValues) {
        var encoded = BytesBuilder.onHeap(64);
        for (int i = 0; i < namesAndValues.length; i += 2) {
            encoder.encode(namesAndValues[i], namesAndValues[i + 1], encoded);
        }
        return encoded.view();
    }

    /** Sends a block in as many frames as it needs. */
    Peer block(int stream, int flags, Bytes headers) {
        for (long at = 0; at == 0 || at < headers.length(); at += Frame.MAX_PAYLOAD) {
            int last = at + Frame.MAX_PAYLOAD >= headers.length() ? Frame.END_HEADERS : 0;
            Bytes part = headers.sliceClamped(at, at + Frame.MAX_PAYLOAD);
            frame(at == 0 ? Frame.HEADERS : Frame.CONTINUATION, (at == 0 ? flags : 0) | last, stream, part);
        }
        return this;
    }

    Bytes head(String method, String path, String... headers) {
        return Bytes.concat(
                encode(":method", method, ":scheme", "http", ":authority", "a", ":path", path), encode(headers));
    }

    Peer get(int stream, String path, String... headers) {
        return block(stream, END, head("GET", path, headers));
    }

    Peer post(int stream, String path, String... headers) {
        return block(stream, 0, head("POST", path, headers));
    }

    Peer data(int stream, int flags, String text) {
        return frame(Frame.DATA, flags, stream, Bytes.utf8(text));
    }

    /** Sends so many full frames. */
    Peer fill(int stream, int frames) {
        for (int i = 0; i < frames; i++) {
            data(stream, 0, "x".repeat(Frame.MAX_PAYLOAD));
        }
        return this;
    }

    Peer window(int stream, int increment) {
        return frame(Frame.WINDOW_UPDATE, 0, stream, ints(increment));
    }

    Peer reset(int stream) {
        return frame(Frame.RST_STREAM, 0, stream, ints(ErrorCode.CANCEL.wire));
    }

    /** Sends what is queued, and reads nothing. */
    void sendOnly() {
        machine.read(queued.view().copy());
        queued.reset();
    }

    /** Sends what is queued, and returns the frames that come back. */
    List<String> run() {
        Bytes output = Bytes.of(driver.send(queued.view().toString(ISO_8859_1)), ISO_8859_1);
        queued.reset();
        var lines = new ArrayList<String>();
        while (!output.isEmpty()) {
            int end = Frame.HEADER_SIZE + (output.getInt(0, BIG_ENDIAN) >>> 8);
            lines.add(show(new Frame(
                    output.get(3), output.get(4), output.getInt(5, BIG_ENDIAN), output.slice(Frame.HEADER_SIZE, end))));
            output = output.slice(end);
        }
        return lines;
    }

    private String show(Frame frame) {
        Bytes payload = frame.payload();
        String end = frame.has(END) ? " END" : "";
        return switch (frame.type()) {
            case Frame.DATA ->
                "DATA " + frame.stream() + end + " "
                        + (payload.length() > 200 ? payload.length() : payload.toString(ISO_8859_1));
            case Frame.HEADERS -> "HEADERS " + frame.stream() + end + " " + headers(frame);
            case Frame.CONTINUATION -> "CONTINUATION " + frame.stream() + " " + headers(frame);
            case Frame.RST_STREAM -> "RESET " + frame.stream() + " " + code(frame.uint31(0));
            case Frame.SETTINGS -> frame.has(Frame.ACK) ? "SETTINGS ACK" : "SETTINGS";
            case Frame.PING -> (frame.has(Frame.ACK) ? "PONG " : "PING ") + payload.toString(ISO_8859_1);
            case Frame.GOAWAY -> "GOAWAY " + frame.uint31(0) + " " + code(frame.uint31(4));
            case Frame.WINDOW_UPDATE -> "WINDOW " + frame.stream() + " " + frame.uint31(0);
            default -> throw new AssertionError(frame);
        };
    }

    private String headers(Frame frame) {
        block.append(frame.payload());
        if (!frame.has(Frame.END_HEADERS)) {
            return "...";
        }
        var text = new StringJoiner(" ");
        try {
            decoder.decode(block.view(), header -> text.add(header.name() + "=" + header.value()));
        } catch (Http2Exception e) {
            throw new AssertionError(e);
        }
        block.reset();
        return text.toString();
    }

    private static ErrorCode code(int wire) {
        return Arrays.stream(ErrorCode.values())
                .filter(code -> code.wire == wire)
                .findFirst()
                .orElseThrow();
    }
}
