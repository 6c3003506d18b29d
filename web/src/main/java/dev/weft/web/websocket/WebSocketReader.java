package dev.weft.web.websocket;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.websocket.Message;
import dev.weft.protocol.websocket.WebSocketConnection;
import dev.weft.server.Tunnel;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Feeds a tunnel's input to its machine, and holds the messages until they are received.
 *
 * <p>Only one thread reads at a time. A thread that wants a message reads the tunnel itself, so a busy socket passes nothing
 * between threads. If nobody has read for a short while, a background thread does, so that pings and Close frames are still
 * answered. It queues the messages, and ends when the queue is full or a receiver is waiting to take over.
 *
 * <p>The machine's monitor guards the fields, except for those that belong to the thread that is reading.
 */
final class WebSocketReader {
    static final long FOREVER = Long.MAX_VALUE;

    private static final long BACKGROUND_READ_DELAY = TimeUnit.MILLISECONDS.toNanos(100);
    private static final int MAX_QUEUED = 256 * 1024;
    private static final int MAX_READ = 64 * 1024;

    /** What a queued message costs besides its payload, so that empty ones fill the queue too. */
    private static final int OVERHEAD = 96;

    private final Tunnel tunnel;
    private final WebSocketConnection machine;
    private final WebSocketWriter writer;

    private final ArrayDeque<Message> queue = new ArrayDeque<>(1);
    private long queued;
    private boolean discarding;
    private int receivers;
    private volatile boolean reading;

    /** When the last thread stopped reading. */
    private long idleSince = System.nanoTime();

    /** When the queue was last full. */
    private long lastFullAt = idleSince;

    private volatile boolean backgroundReadScheduled;
    private volatile long lastInputAt = idleSince;

    // Only the thread that is reading touches these.
    private Bytes unread = Bytes.empty();
    private boolean readsTimeOut;

    WebSocketReader(Tunnel tunnel, WebSocketConnection machine, WebSocketWriter writer) {
        this.tunnel = tunnel;
        this.machine = machine;
        this.writer = writer;
    }

    void start() {
        synchronized (machine) {
            scheduleBackgroundRead();
        }
    }

    /** Returns the next message, or null if there will be none or the time is up. */
    @Nullable
    Message take(long nanos) throws InterruptedException {
        long start = nanos == FOREVER ? 0 : System.nanoTime();
        for (boolean tried = false; ; tried = true) {
            long left = nanos == FOREVER ? FOREVER : nanos - (System.nanoTime() - start);
            synchronized (machine) {
                if (!queue.isEmpty()) {
                    return dequeue();
                }
                if (machine.isClosed() || (tried && left <= 0)) {
                    return null;
                }
                if (reading) {
                    awaitReader(left);
                    continue;
                }
                reading = true;
            }
            try {
                read(left);
            } finally {
                stopReading();
            }
        }
    }

    boolean isExhausted() {
        synchronized (machine) {
            return queue.isEmpty() && machine.isClosed();
        }
    }

    void discard() {
        synchronized (machine) {
            discarding = true;
            queue.clear();
            makeRoom(queued);
        }
    }

    /** Reads until the machine is closed, which the writer's close timeout makes sure of. */
    void finish() {
        discard();
        try {
            take(FOREVER);
        } catch (InterruptedException e) {
            writer.abort("The server stopped.");
        }
    }

    /** Returns when input was last taken. */
    long lastInputAt() {
        return lastInputAt;
    }

    /** Whether all input since that time has been read. If not, a pong may be waiting behind messages that nobody takes. */
    boolean hasReadAllSince(long time) {
        synchronized (machine) {
            return queued < MAX_QUEUED && time - lastFullAt > 0;
        }
    }

    private Message dequeue() {
        Message message = queue.remove();
        makeRoom(message.bytes().length() + OVERHEAD);
        return message;
    }

    private void makeRoom(long bytes) {
        if (queued >= MAX_QUEUED) {
            lastFullAt = System.nanoTime();
        }
        queued -= bytes;
        scheduleBackgroundRead();
    }

    private void awaitReader(long nanos) throws InterruptedException {
        receivers++;
        try {
            if (nanos == FOREVER) {
                machine.wait();
            } else {
                TimeUnit.NANOSECONDS.timedWait(machine, nanos);
            }
        } finally {
            receivers--;
        }
    }

    private void stopReading() {
        synchronized (machine) {
            reading = false;
            idleSince = System.nanoTime();
            if (receivers > 0) {
                machine.notifyAll();
            }
            scheduleBackgroundRead();
        }
    }

    private boolean needsReader() {
        return !reading && queued < MAX_QUEUED && !machine.isClosed();
    }

    /** Sets a timer unless one is set. It is never cancelled, since setting and cancelling one for each message is costly. */
    private void scheduleBackgroundRead() {
        if (!backgroundReadScheduled && needsReader()) {
            backgroundReadScheduled = true;
            // The time is rounded up, so that the timers of many sockets share one wake-up.
            long due = Math.ceilDiv(idleSince + BACKGROUND_READ_DELAY, BACKGROUND_READ_DELAY) * BACKGROUND_READ_DELAY;
            try {
                var _ = BackgroundTasks.schedule(
                        due - System.nanoTime(), this::onBackgroundReadDue, this::readInBackground);
            } catch (OutOfMemoryError full) {
                // The caller may hold a message, which must not be lost for this. The next receive tries again.
                backgroundReadScheduled = false;
            }
        }
    }

    /** Returns whether to start a thread. A reader that stops meanwhile is either seen here, or sets another timer itself. */
    private boolean onBackgroundReadDue() {
        backgroundReadScheduled = false;
        return !reading;
    }

    private void readInBackground() {
        synchronized (machine) {
            if (!needsReader() || System.nanoTime() - idleSince < BACKGROUND_READ_DELAY) {
                scheduleBackgroundRead();
                return;
            }
            reading = true;
        }
        try {
            do {
                read(FOREVER);
            } while (needsBackgroundRead());
        } catch (InterruptedException e) {
            writer.abort("The server stopped.");
        } finally {
            stopReading();
        }
    }

    private boolean needsBackgroundRead() {
        synchronized (machine) {
            return receivers == 0 && queued < MAX_QUEUED && !machine.isClosed();
        }
    }

    /** Reads at most one frame, waiting at most once for input. */
    private void read(long nanos) throws InterruptedException {
        try {
            if (unread.isEmpty()) {
                unread = readInput(nanos);
            }
            // Frames that arrived long ago count as input too, because a pong waits behind them until the handler takes
            // them.
            lastInputAt = System.nanoTime();
            feedMachine();
        } catch (SocketTimeoutException e) {
            return;
        } catch (InterruptedIOException e) {
            Thread.interrupted();
            throw new InterruptedException("interrupted while waiting for a message");
        } catch (IOException e) {
            writer.abort("The client left without a Close frame.");
        } catch (RuntimeException | Error e) {
            writer.abort("A message could not be read.");
            throw e;
        }
        writer.flushUnlessBusy();
    }

    /** Waits for one byte, and only then makes room for those that came with it. So an idle socket has no buffer. */
    private Bytes readInput(long nanos) throws IOException {
        if (nanos != FOREVER || readsTimeOut) {
            readsTimeOut = nanos != FOREVER;
            tunnel.setReadTimeout(readsTimeOut ? Duration.ofNanos(Math.max(1, nanos)) : Duration.ZERO);
        }
        InputStream in = tunnel.input();
        int first = in.read();
        if (first < 0) {
            throw new EOFException();
        }
        var input = new byte[1 + Math.min(in.available(), MAX_READ)];
        input[0] = (byte) first;
        return Bytes.wrap(input, 0, 1 + in.readNBytes(input, 1, input.length - 1));
    }

    private void feedMachine() {
        synchronized (machine) {
            long taken = machine.read(unread);
            unread = taken == unread.length() ? Bytes.empty() : unread.slice(taken);
            Message message = machine.nextMessage().orElse(null);
            if (message != null && !discarding) {
                queue.add(message);
                queued += message.bytes().length() + OVERHEAD;
            }
            writer.onMachineChanged();
        }
    }
}
