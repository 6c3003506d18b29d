package dev.weft.server.internal.lifecycle;

import dev.weft.server.internal.Log;
import dev.weft.server.internal.scheduling.FailureMonitor;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channel;
import java.nio.channels.Pipe;
import java.util.ArrayList;
import java.util.List;

/**
 * A virtual thread that waits for sleeps, input and output, to show whether the JDK still wakes it. The server's stop does not wait for it.
 *
 * <p>Handlers that compute may keep it from its carrier, which is no fault. So it counts as stuck only if many virtual threads
 * that were started later have run meanwhile.
 */
final class WakeUpProbe {
    private static final long LONGEST_WAIT_NANOS = 5_000_000_000L;
    private static final int MOST_OVERTAKERS = 20;

    /** The JDK spreads descriptors over its pollers by their number, and has at most this many for input. */
    private static final int PIPES = 32;

    private static final int PIPE_CAPACITY = 64 * 1024;

    /** By this time the probe has all but certainly begun to wait. */
    private static final int SLEEP_MILLIS = 10;

    private final FailureMonitor failures;
    private volatile int wakeUps;
    private volatile boolean ended;
    private volatile boolean overtaken = true;

    // Only the timer touches these.
    private int wakeUpsSeen;
    private long lastProgress;
    private int overtakers;

    private WakeUpProbe(FailureMonitor failures, long now) {
        this.failures = failures;
        this.lastProgress = now;
    }

    static WakeUpProbe start(FailureMonitor failures, long now) {
        var probe = new WakeUpProbe(failures, now);
        Thread.startVirtualThread(probe::run);
        return probe;
    }

    /** The timer calls this at each sweep. */
    boolean isStuck(long now) {
        if (ended) {
            return false;
        }
        if (wakeUps != wakeUpsSeen) {
            wakeUpsSeen = wakeUps;
            lastProgress = now;
            overtakers = 0;
        } else if (overtaken) {
            overtaken = false;
            overtakers++;
            Thread.startVirtualThread(() -> overtaken = true);
        }
        return overtakers > MOST_OVERTAKERS && now - lastProgress > LONGEST_WAIT_NANOS;
    }

    private void run() {
        try {
            awaitInput();
            awaitOutput();
        } catch (IOException e) {
            Log.debug("Checking the JDK's virtual threads failed", e);
        } catch (Throwable e) {
            failures.report("Checking the JDK's virtual threads failed", e);
        } finally {
            ended = true;
        }
    }

    /** The pipes stay open for reading until the end, so that each has another descriptor. */
    private void awaitInput() throws IOException {
        List<Pipe> pipes = new ArrayList<>(PIPES);
        try {
            while (pipes.size() < PIPES) {
                Pipe pipe = Pipe.open();
                pipes.add(pipe);
                Thread.startVirtualThread(() -> closeAfterSleep(pipe.sink()));
                pipe.source().read(ByteBuffer.allocate(1));
                wakeUps = pipes.size();
            }
        } finally {
            for (Pipe pipe : pipes) {
                pipe.source().close();
                pipe.sink().close();
            }
        }
    }

    /** Writes until the pipe is full, and ends when its other end has been closed. */
    private static void awaitOutput() throws IOException {
        Pipe pipe = Pipe.open();
        try (Pipe.SinkChannel sink = pipe.sink()) {
            var bytes = ByteBuffer.allocate(PIPE_CAPACITY);
            Thread.startVirtualThread(() -> closeAfterSleep(pipe.source()));
            while (true) {
                sink.write(bytes.clear());
            }
        } catch (IOException brokenPipe) {
            // The thread has been woken.
        } finally {
            pipe.source().close();
        }
    }

    private static void closeAfterSleep(Channel end) {
        try (end) {
            Thread.sleep(SLEEP_MILLIS);
        } catch (IOException | InterruptedException e) {
            Log.debug("Checking the JDK's virtual threads failed", e);
        }
    }
}
