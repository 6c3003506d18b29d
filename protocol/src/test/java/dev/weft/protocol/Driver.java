package dev.weft.protocol;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.ServerConnection.ReadOperation;
import dev.weft.protocol.ServerConnection.WriteOperation;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Drives a machine with no socket. Text stands for bytes, as ISO-8859-1. */
public final class Driver {
    /** How many bytes each read and each write moves at most. */
    public record Pace(String name, IntSupplier step) {
        public static Pace whole() {
            return new Pace("whole", () -> Integer.MAX_VALUE);
        }

        public static Stream<Pace> all() {
            return Stream.concat(
                    Stream.of(whole(), new Pace("byte by byte", () -> 1)),
                    IntStream.range(0, 8).mapToObj(seed -> {
                        var random = new Random(seed);
                        return new Pace("seed " + seed, () -> 1 + random.nextInt(3 << seed));
                    }));
        }

        @Override
        public String toString() {
            return name;
        }
    }

    private final ServerConnection machine;
    private final Pace pace;
    private final StringBuilder output = new StringBuilder();
    private byte[] input = {};
    private int position;

    public Driver(ServerConnection machine, Pace pace) {
        this.machine = machine;
        this.pace = pace;
    }

    /** Offers more input, runs until nothing moves, and returns what was written meanwhile. */
    public String send(String text) {
        input = (unread() + text).getBytes(ISO_8859_1);
        position = 0;
        return run();
    }

    public String run() {
        boolean moved;
        do {
            moved = readSome();
            moved |= writeSome();
        } while (moved);
        String written = output.toString();
        output.setLength(0);
        return written;
    }

    public String unread() {
        return new String(input, position, input.length - position, ISO_8859_1);
    }

    private boolean readSome() {
        if (position == input.length || machine.nextRead() != ReadOperation.READ) {
            return false;
        }
        int count = Math.min(pace.step().getAsInt(), input.length - position);
        byte[] buffer = Arrays.copyOfRange(input, position, position + count);
        position += (int) machine.read(Bytes.wrap(buffer));
        // A real driver reuses its buffer, so nothing may still look at this one.
        Arrays.fill(buffer, (byte) '#');
        return true;
    }

    private boolean writeSome() {
        if (machine.nextWrite() != WriteOperation.WRITE) {
            return false;
        }
        var buffer = ByteBuffer.allocate(
                (int) Math.min(pace.step().getAsInt(), machine.output().byteCount()));
        machine.output().copyTo(buffer);
        output.append(new String(buffer.array(), ISO_8859_1));
        machine.wrote(buffer.position());
        return true;
    }
}
