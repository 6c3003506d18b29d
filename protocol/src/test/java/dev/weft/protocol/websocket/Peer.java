package dev.weft.protocol.websocket;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.bytes.Bytes;
import dev.weft.bytes.BytesBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.junit.jupiter.api.DynamicTest;

/** A scripted client of a machine that echoes. It builds and reads frames with none of the machine's code. */
final class Peer {
    /** A frame by its first byte, which in hex is FIN and the reserved bits, then the opcode. */
    record Frame(int first, Bytes payload) {
        Bytes masked() {
            byte[] mask = {0x37, (byte) 0xfa, 0x21, (byte) 0x8d};
            byte[] data = payload.toArray();
            for (int i = 0; i < data.length; i++) {
                data[i] ^= mask[i % 4];
            }
            BytesBuilder out = BytesBuilder.onHeap(16).append((byte) first);
            if (data.length < 126) {
                out.append((byte) (0x80 | data.length));
            } else if (data.length < 65_536) {
                out.append((byte) 0xfe).appendShort((short) data.length, BIG_ENDIAN);
            } else {
                out.append((byte) 0xff).appendLong(data.length, BIG_ENDIAN);
            }
            return out.append(mask, 0, 4).append(data, 0, data.length).view();
        }
    }

    private Peer() {}

    static Frame frame(int first, String text) {
        return new Frame(first, Bytes.utf8(text));
    }

    static Frame hex(int first, String hex) {
        return new Frame(first, Bytes.fromHex(hex.replace(" ", "")));
    }

    static Frame text(String text) {
        return frame(0x81, text);
    }

    static Frame close(int code) {
        return hex(0x88, "%04x".formatted(code));
    }

    static Bytes noise(int length) {
        var bytes = new byte[length];
        new Random(length).nextBytes(bytes);
        return Bytes.wrap(bytes);
    }

    static Bytes wire(Frame... frames) {
        return wire(List.of(frames));
    }

    static Bytes wire(List<Frame> frames) {
        return Bytes.join(Bytes.empty(), frames.stream().map(Frame::masked).toList());
    }

    static DynamicTest row(String name, Bytes input, Frame... expected) {
        return row(name, () -> WebSocketConnection.of(1 << 20), input, expected);
    }

    /** Runs whole, byte by byte and in random pieces. A Close frame is compared by its code alone. */
    static DynamicTest row(String name, Supplier<WebSocketConnection> machines, Bytes input, Frame... expected) {
        return DynamicTest.dynamicTest(name, () -> {
            var random = new Random(1);
            for (LongSupplier sizes : List.<LongSupplier>of(input::length, () -> 1, () -> 1 + random.nextInt(23))) {
                WebSocketConnection machine = machines.get();
                List<Frame> answers = echo(machine, input, sizes);
                answers.replaceAll(f -> f.first == 0x88 ? new Frame(0x88, f.payload.sliceClamped(0, 2)) : f);
                assertThat(answers).containsExactly(expected);
                assertThat(machine.isClosed()).isEqualTo(answers.stream().anyMatch(f -> f.first == 0x88));
                assertThat(machine.isClosed() && machine.holdsNativeMemory()).isFalse();
            }
        });
    }

    static List<Frame> echo(WebSocketConnection machine, Bytes input, LongSupplier sizes) {
        for (long at = 0; at < input.length(); ) {
            at += machine.read(input.sliceClamped(at, at + sizes.getAsLong()));
            machine.nextMessage().ifPresent(machine::send);
        }
        return output(machine);
    }

    /** Takes all output, and insists on the shortest form of each length. */
    static List<Frame> output(WebSocketConnection machine) {
        BytesBuilder all = BytesBuilder.onHeap(16);
        while (machine.hasOutput()) {
            all.append(machine.nextOutput().orElseThrow());
        }
        var frames = new ArrayList<Frame>();
        for (Bytes rest = all.view(); !rest.isEmpty(); ) {
            int small = rest.getUnsigned(1);
            int start = small < 126 ? 2 : small == 126 ? 4 : 10;
            long length = small < 126
                    ? small
                    : small == 126 ? rest.getUnsignedShort(2, BIG_ENDIAN) : rest.getLong(2, BIG_ENDIAN);
            assertThat(small).isEqualTo(length < 126 ? length : length < 65_536 ? 126 : 127);
            frames.add(new Frame(rest.getUnsigned(0), rest.slice(start, start + length)));
            rest = rest.slice(start + length);
        }
        return frames;
    }
}
