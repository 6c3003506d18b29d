package dev.weft.protocol.http2;

import static dev.weft.checks.fuzz.Checks.pieces;
import static dev.weft.checks.fuzz.Checks.require;
import static dev.weft.checks.fuzz.Checks.requireSame;
import static dev.weft.checks.fuzz.Checks.text;
import static dev.weft.checks.fuzz.Checks.whole;
import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.weft.bytes.Bytes;
import dev.weft.bytes.BytesBuilder;
import dev.weft.checks.fuzz.Checks;
import dev.weft.checks.fuzz.Conversation;
import dev.weft.checks.fuzz.FuzzTarget;
import dev.weft.protocol.http2.HpackTable.Header;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.function.IntSupplier;

/**
 * The HTTP/2 machine. An input is a byte of {@link Conversation} options, one that chooses the pieces, and the frames
 * that follow the preface. Each is a byte for its type, its flags and its stream, then its payload, and then {@link
 * #END}. With no length to keep right, the fuzzer can insert and remove bytes. Under the option {@link #RAW} they are
 * the wire.
 */
public final class Http2Target implements FuzzTarget {
    private static final int RAW = 8;
    private static final String END = "~~";
    private static final int WHOLE_REQUEST = Frame.END_HEADERS | Frame.END_STREAM;

    @Override
    public List<byte[]> seeds() {
        String settings = frame(Frame.SETTINGS, 0, 0, "");
        List<byte[]> seeds = Checks.seedsOf(
                "\0\0" + settings + frame(Frame.SETTINGS, Frame.ACK, 0, "")
                        + frame(
                                Frame.HEADERS,
                                WHOLE_REQUEST,
                                1,
                                post("/") + header("cookie", "a=1") + header("cookie", "b=2"))
                        + frame(Frame.PING, 0, 0, "12345678") + frame(Frame.GOAWAY, 0, 0, "\0".repeat(8)),
                "\1\3" + settings + frame(Frame.HEADERS, 0, 1, post("/stream"))
                        + frame(Frame.CONTINUATION, Frame.END_HEADERS, 1, header("content-length", "2"))
                        + frame(Frame.DATA, Frame.PADDED, 1, "\1ab\0")
                        + frame(Frame.HEADERS, WHOLE_REQUEST, 1, header("sum", "1") + "\276\276\276"),
                "\0\7" + frame(Frame.SETTINGS, 0, 0, "\0\4\0\0\0\2\0\1\0\0\0\0")
                        + frame(Frame.HEADERS, WHOLE_REQUEST, 1, post("/big"))
                        + frame(Frame.HEADERS, WHOLE_REQUEST, 3, post("/stream"))
                        + frame(Frame.WINDOW_UPDATE, 0, 1, "\0\2\0\0") + frame(Frame.WINDOW_UPDATE, 0, 0, "\0\0\1\0"),
                "\1\1" + settings + frame(Frame.HEADERS, Frame.END_HEADERS, 1, post("/late"))
                        + frame(Frame.DATA, 0, 1, "held") + frame(Frame.HEADERS, Frame.END_HEADERS, 3, post("/ignore"))
                        + frame(Frame.RST_STREAM, 0, 1, "\0\0\0\10") + frame(Frame.HEADERS, WHOLE_REQUEST, 5, post("/"))
                        + frame(Frame.DATA, Frame.END_STREAM, 3, "x"),
                "\2\2" + settings + frame(Frame.PRIORITY, 0, 3, "\0\0\0\1\7")
                        + frame(
                                Frame.HEADERS,
                                Frame.END_HEADERS | Frame.HAS_PRIORITY,
                                1,
                                "\0\0\0\0\1" + post("/hint") + header("expect", "100-continue"))
                        + frame(Frame.PING, Frame.ACK, 0, "shutdown")
                        + frame(Frame.DATA, Frame.END_STREAM, 1, "x".repeat(60)),
                "\4\5" + settings
                        + frame(
                                Frame.HEADERS,
                                Frame.END_HEADERS,
                                1,
                                header(":method", "CONNECT") + header(":authority", "a:1"))
                        + frame(
                                Frame.HEADERS,
                                WHOLE_REQUEST,
                                3,
                                header(":method", "HEAD") + "\207\204" + header("host", "a")
                                        + header("te", "trailers")));
        var all = new ArrayList<>(seeds);
        for (byte[] seed : seeds) {
            all.add(Bytes.concat(Bytes.wrap(new byte[] {(byte) (seed[0] | RAW), seed[1]}), assemble(seed))
                    .toArray());
        }
        return all;
    }

    @Override
    public void check(byte[] input) throws Exception {
        if (input.length < 2) {
            return;
        }
        Bytes frames =
                (input[0] & RAW) == 0 ? assemble(input) : Bytes.wrap(input).slice(2);
        byte[] wire = Bytes.concat(Http2Connection.preface(), frames).toArray();
        // What a frame means depends on what was sent before it came, so only cuts within frames must change nothing.
        int steady = input[0] & ~Conversation.STOPS;
        Conversation byFrame = start(steady).run(wire, withinFrames(frames, whole()), whole());
        Conversation split = start(steady).run(wire, withinFrames(frames, pieces(input[1])), whole());
        requireSame(byFrame.events(), split.events(), "the same requests at any split");
        requireSame(text(byFrame.output()), text(split.output()), "the same frames at any split");
        checkOutput(byFrame, frames);
        checkOutput(start(input[0]).run(wire, pieces(input[1]), pieces(input[1])), frames);
    }

    private static Bytes assemble(byte[] input) {
        var wire = BytesBuilder.onHeap(input.length);
        for (String frame : text(input).substring(2).split(END, -1)) {
            if (frame.length() >= 3) {
                wire.appendInt((frame.length() - 3) << 8 | frame.charAt(0), BIG_ENDIAN)
                        .append((byte) frame.charAt(1))
                        .appendInt(frame.charAt(2), BIG_ENDIAN)
                        .append(frame.substring(3), ISO_8859_1);
            }
        }
        return wire.view();
    }

    private static Conversation start(int options) {
        return new Conversation(Http2Connection::of, options);
    }

    /** Reads the output as a client would. */
    private static void checkOutput(Conversation conversation, Bytes input) throws Http2Exception {
        long window = SettingsFrames.DEFAULT_WINDOW;
        for (Frame frame : cut(input)) {
            boolean widens = frame.type() == Frame.WINDOW_UPDATE && frame.stream() == 0;
            window += widens && frame.payload().length() == 4 ? frame.uint31(0) : 0;
        }
        var decoder = new HpackDecoder();
        var answered = new HashSet<Integer>();
        var ended = new HashSet<Integer>();
        for (Frame frame : cut(Bytes.wrap(conversation.output()))) {
            frame.checkStreamAndLength();
            require(frame.payload().length() <= Frame.MAX_PAYLOAD, "a frame fits 16,384 bytes");
            if (frame.type() == Frame.HEADERS || frame.type() == Frame.DATA) {
                require(!ended.contains(frame.stream()), "nothing is sent on a stream after its end");
                if (frame.has(Frame.END_STREAM)) {
                    ended.add(frame.stream());
                }
            }
            switch (frame.type()) {
                case Frame.HEADERS -> {
                    var headers = new ArrayList<Header>();
                    decoder.decode(frame.payload(), headers::add);
                    Header first = headers.getFirst();
                    require(first.name().equals(":status") != answered.contains(frame.stream()), "one final status");
                    require(!first.equals(new Header(":status", "500")), "no response is a 500");
                    if (!first.value().startsWith("1")) {
                        answered.add(frame.stream());
                    }
                }
                case Frame.DATA -> {
                    window -= frame.payload().length();
                    require(window >= 0, "data fits the connection's window");
                    require(answered.contains(frame.stream()), "data follows a head");
                }
                case Frame.RST_STREAM -> {
                    require(frame.uint31(0) != ErrorCode.INTERNAL_ERROR.wire, "no reset is an INTERNAL_ERROR");
                    ended.add(frame.stream());
                }
                case Frame.GOAWAY ->
                    require(frame.uint31(4) != ErrorCode.INTERNAL_ERROR.wire, "no GOAWAY is an INTERNAL_ERROR");
                default -> {}
            }
        }
    }

    /** Returns the whole frames at the start of the bytes. */
    private static List<Frame> cut(Bytes bytes) {
        var frames = new ArrayList<Frame>();
        for (Bytes rest = bytes; rest.length() >= Frame.HEADER_SIZE; ) {
            int end = Frame.HEADER_SIZE + (rest.getInt(0, BIG_ENDIAN) >>> 8);
            if (end > rest.length()) {
                break;
            }
            int stream = rest.getInt(5, BIG_ENDIAN) & Integer.MAX_VALUE;
            frames.add(new Frame(rest.getUnsigned(3), rest.getUnsigned(4), stream, rest.slice(Frame.HEADER_SIZE, end)));
            rest = rest.slice(end);
        }
        return frames;
    }

    /** Shortens the pieces so that none holds bytes of two frames. */
    private static IntSupplier withinFrames(Bytes input, IntSupplier pieces) {
        var frames = cut(input).iterator();
        return new IntSupplier() {
            private long left = Http2Connection.preface().length();

            @Override
            public int getAsInt() {
                if (left == 0) {
                    left = frames.hasNext()
                            ? Frame.HEADER_SIZE + frames.next().payload().length()
                            : Long.MAX_VALUE;
                }
                int size = (int) Math.min(left, pieces.getAsInt());
                left -= size;
                return size;
            }
        };
    }

    private static String frame(int type, int flags, int stream, String payload) {
        return text(new byte[] {(byte) type, (byte) flags, (byte) stream}) + payload + END;
    }

    private static String post(String path) {
        return "\203\206\1\1a\4" + (char) path.length() + path;
    }

    private static String header(String name, String value) {
        return "\100" + (char) name.length() + name + (char) value.length() + value;
    }
}
