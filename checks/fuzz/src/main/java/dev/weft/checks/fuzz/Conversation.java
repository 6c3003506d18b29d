package dev.weft.checks.fuzz;

import static dev.weft.checks.fuzz.Checks.require;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.ErrorHandler;
import dev.weft.protocol.ExchangeHandler;
import dev.weft.protocol.Limits;
import dev.weft.protocol.ServerConnection;
import dev.weft.protocol.ServerConnection.ReadOperation;
import dev.weft.protocol.ServerConnection.WriteOperation;
import dev.weft.protocol.http2.Http2Connection;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntSupplier;

/** Drives an HTTP machine and an {@link App} from the first byte to the close, and checks that nothing is left open. */
public final class Conversation {
    /** Option: limits that a short input can pass. */
    public static final int TIGHT = 1;

    /** Option: a graceful close begins when half of the input is taken. */
    public static final int STOPS = 2;

    /** Option: at the end of its input, the peer takes no more output. */
    public static final int VANISHES = 4;

    private static final Limits TIGHT_LIMITS = Limits.defaults()
            .withMaxRequestLine(40)
            .withMaxHeadSize(160)
            .withMaxFields(4)
            .withMaxDrain(16)
            .withMaxStreams(2);

    /** Creates a machine. */
    public interface Protocol {
        ServerConnection create(Limits limits, ExchangeHandler handler, ErrorHandler errorHandler);
    }

    private final App app = new App();
    private final ByteArrayOutputStream output = new ByteArrayOutputStream();
    private final ServerConnection machine;
    private final int options;
    private boolean readerWoken;

    public Conversation(Protocol protocol, int options) {
        this.machine = protocol.create((options & TIGHT) == 0 ? Limits.defaults() : TIGHT_LIMITS, app, app);
        this.options = options;
    }

    /**
     * Sends the input, and ends the connection.
     *
     * @param reads the most bytes of each read
     * @param writes the most bytes to write after each read; the rest waits for the next, or until the reader yields
     */
    public Conversation run(byte[] input, IntSupplier reads, IntSupplier writes) {
        int half = (options & STOPS) == 0 ? input.length : input.length / 2;
        send(input, 0, half, reads, writes);
        if ((options & STOPS) != 0) {
            machine.closeGracefully();
            send(input, half, input.length, reads, writes);
        }
        if ((options & VANISHES) != 0) {
            machine.endOutput();
        }
        finishWork();
        machine.endInput();
        finishWork();
        if (machine instanceof Http2Connection http2) {
            // A response whose window stays shut is ended only by the clock.
            for (int second = 0; second < 4; second++) {
                http2.checkStalls(Duration.ofSeconds(second).toNanos(), Duration.ofSeconds(1));
                finishWork();
            }
        }
        require(machine.isClosed(), "a machine closes once its input has ended");
        require(machine.nextRead() == ReadOperation.CLOSE, "a closed machine wants no input");
        require(machine.nextWrite() != WriteOperation.YIELD, "a closed machine has its driver close");
        machine.error().ifPresent(App::requirePeersFault);
        app.requireFinished();
        return this;
    }

    /** Returns all that the application was told, in order. */
    public List<String> events() {
        return app.events();
    }

    public byte[] output() {
        return output.toByteArray();
    }

    List<App.Received> received() {
        return app.received();
    }

    private void send(byte[] input, int from, int to, IntSupplier reads, IntSupplier writes) {
        for (int at = from; at < to && awaitRead(); ) {
            byte[] buffer = Arrays.copyOfRange(input, at, at + Math.min(reads.getAsInt(), to - at));
            long taken = machine.read(Bytes.wrap(buffer));
            require(taken > 0 || machine.nextRead() == ReadOperation.CLOSE, "wanted input is taken or refused");
            at += (int) taken;
            // A real driver reuses its buffer, so nothing may still look at this one.
            Arrays.fill(buffer, (byte) '#');
            write(writes.getAsInt());
        }
    }

    /** Does other work for as long as the reader yields, and returns whether it wants input. */
    private boolean awaitRead() {
        if (machine.nextRead() == ReadOperation.YIELD) {
            readerWoken = false;
            machine.yieldReader(() -> readerWoken = true);
            while (machine.nextRead() == ReadOperation.YIELD) {
                require(work(), "a reader yields only to a handler or to output");
            }
            require(readerWoken, "a reader that has yielded is woken");
        }
        return machine.nextRead() == ReadOperation.READ;
    }

    private void finishWork() {
        boolean moved;
        do {
            moved = work();
        } while (moved);
    }

    private boolean work() {
        return write(Integer.MAX_VALUE) || app.resume();
    }

    private boolean write(int most) {
        int left = most;
        while (left > 0 && machine.nextWrite() == WriteOperation.WRITE) {
            var buffer =
                    ByteBuffer.allocate((int) Math.min(left, machine.output().byteCount()));
            require(buffer.hasRemaining(), "a machine that asks for a write has output");
            machine.output().copyTo(buffer);
            output.writeBytes(buffer.array());
            machine.wrote(buffer.capacity());
            left -= buffer.capacity();
        }
        return left < most;
    }
}
