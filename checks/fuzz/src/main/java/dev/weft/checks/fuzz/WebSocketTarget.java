package dev.weft.checks.fuzz;

import static dev.weft.checks.fuzz.Checks.require;
import static dev.weft.checks.fuzz.Checks.requireSame;
import static dev.weft.checks.fuzz.Checks.text;
import static java.nio.ByteOrder.BIG_ENDIAN;

import dev.weft.bytes.Bytes;
import dev.weft.bytes.BytesBuilder;
import dev.weft.protocol.Headers;
import dev.weft.protocol.websocket.CloseStatus;
import dev.weft.protocol.websocket.Message;
import dev.weft.protocol.websocket.PerMessageDeflate;
import dev.weft.protocol.websocket.WebSocketConnection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntSupplier;

/**
 * The WebSocket machine, as an echo. An input is a byte of options, one that chooses the pieces, and frames. Each is its
 * first byte, its payload without a mask, and then {@link #END}. Under the option {@link #RAW} they are the wire. The input
 * is also read as an offer of compression.
 */
final class WebSocketTarget implements FuzzTarget {
    private static final int TIGHT = 1;
    private static final int COMPRESSES = 2;
    private static final int KEEPS_CONTEXT = 4;
    private static final int RAW = 8;
    private static final String END = "~~";
    private static final byte[] MASK = {0x37, (byte) 0xfa, 0x21, 0x3d};

    private record Outcome(List<Message> messages, Optional<CloseStatus> status, Bytes output) {}

    @Override
    public List<byte[]> seeds() {
        String deflated = "\112\114\112\6\0";
        return Checks.seedsOf(
                "\0\0\1caf\303~~\211ping~~\200\251 \360\237\230\200~~\212~~\210\3\350bye",
                "\1\3\202" + "x".repeat(40) + "~~\2a~~\0b~~\200" + "y".repeat(63),
                "\6\1\301" + deflated + "~~\102\112\114~~\200\112\6\0~~\301\2\42\0~~\210",
                "\3\2\301\113\114\112\6\0" + deflated + "~~\302\0\1\0\376\377a\0",
                "\2\7\201" + "compress me ".repeat(12),
                "\10\0\201\202\0\0\0\0hi\202\376\0\1\1\2\3\4x\202\377\0\0\0\0\0\0\0\1\0\0\0\0y",
                "x-other, permessage-deflate; client_max_window_bits; server_max_window_bits=\"10\"");
    }

    @Override
    public void check(byte[] input) {
        if (input.length < 2) {
            return;
        }
        negotiate(Checks.fieldValue(text(input)), true).ifPresent(terms -> {
            String answer = terms.toString();
            requireSame(Optional.of(answer), negotiate(answer, true).map(Object::toString), "terms, offered again");
        });
        int options = input[0];
        Bytes wire = (options & RAW) == 0 ? assemble(input) : Bytes.wrap(input).slice(2);
        Outcome atOnce = echo(options, wire, Checks.whole());
        requireSame(atOnce, echo(options, wire, Checks.pieces(input[1])), "the same outcome at any split");
        Outcome back = echo(options & ~TIGHT, masked(atOnce.output()), Checks.whole());
        requireSame(atOnce.messages(), back.messages(), "what one machine writes, another reads");
        requireSame(atOnce.status(), back.status(), "a Close frame carries the status");
    }

    private static Outcome echo(int options, Bytes wire, IntSupplier pieces) {
        int limit = (options & TIGHT) == 0 ? 100_000 : 64;
        boolean context = (options & KEEPS_CONTEXT) != 0;
        var machine = (options & COMPRESSES) == 0
                ? WebSocketConnection.of(limit)
                : WebSocketConnection.of(
                        limit, negotiate("permessage-deflate", context).orElseThrow());
        var messages = new ArrayList<Message>();
        var output = BytesBuilder.onHeap(64);
        for (long at = 0; at < wire.length(); ) {
            byte[] buffer = wire.sliceClamped(at, at + pieces.getAsInt()).toArray();
            long taken = machine.read(Bytes.wrap(buffer));
            require(taken > 0, "a machine with no message waiting takes input");
            at += taken;
            Arrays.fill(buffer, (byte) '#');
            machine.nextMessage().ifPresent(message -> {
                require(message.bytes().length() <= limit, "a message fits the limit");
                require(!message.isText() || message.equals(Message.of(message.text())), "text is UTF-8");
                messages.add(message);
                machine.send(message);
            });
            while (machine.hasOutput()) {
                output.append(machine.nextOutput().orElseThrow());
            }
        }
        var outcome = new Outcome(messages, machine.closeStatus(), output.view());
        requireSame(outcome.status().isPresent(), machine.isClosed(), "a machine is open, or closed with a status");
        machine.abort("the input has ended");
        require(machine.isClosed() && !machine.hasOutput(), "an aborted machine is done");
        return outcome;
    }

    private static Optional<PerMessageDeflate> negotiate(String offer, boolean keepContext) {
        return PerMessageDeflate.negotiate(Headers.of("Sec-WebSocket-Extensions", offer), keepContext);
    }

    private static Bytes assemble(byte[] input) {
        var wire = BytesBuilder.onHeap(input.length);
        for (String frame : text(input).substring(2).split(END, -1)) {
            if (!frame.isEmpty()) {
                appendFrame((byte) frame.charAt(0), Checks.bytes(frame.substring(1)), wire);
            }
        }
        return wire.view();
    }

    /** Turns a server's frames into a client's. */
    private static Bytes masked(Bytes output) {
        var wire = BytesBuilder.onHeap(64);
        for (Bytes rest = output; !rest.isEmpty(); ) {
            int mark = rest.getUnsigned(1);
            require(mark <= 127, "a server's frame has no mask");
            int start = mark < 126 ? 2 : mark == 126 ? 4 : 10;
            long length = mark < 126
                    ? mark
                    : mark == 126 ? rest.getUnsignedShort(2, BIG_ENDIAN) : rest.getLong(2, BIG_ENDIAN);
            requireSame(length < 126 ? 2 : length < 65_536 ? 4 : 10, start, "a length has its shortest form");
            appendFrame(rest.get(0), rest.slice(start, start + length).toArray(), wire);
            rest = rest.slice(start + length);
        }
        return wire.view();
    }

    private static void appendFrame(byte first, byte[] payload, BytesBuilder wire) {
        wire.append(first);
        if (payload.length < 126) {
            wire.append((byte) (0x80 | payload.length));
        } else if (payload.length < 65_536) {
            wire.append((byte) 0xfe).appendShort((short) payload.length, BIG_ENDIAN);
        } else {
            wire.append((byte) 0xff).appendLong(payload.length, BIG_ENDIAN);
        }
        for (int i = 0; i < payload.length; i++) {
            payload[i] ^= MASK[i % MASK.length];
        }
        wire.append(Bytes.wrap(MASK)).append(Bytes.wrap(payload));
    }
}
