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
 * <p>One thread at a time is the reader. A thread that wants a message reads for itself, so a busy socket hands nothing
 * from thread to thread. When nobody has read for a short while, a <i>stand-in</i> thread does, so that pings and Close
 * frames are answered. It queues messages, and ends when the queue is full or a receiver is there to take over.
 *
 * <p>The machine's monitor guards the fields, but for those that are the reader's.
 */
final class Inbox {
    static final long FOREVER = Long.MAX_VALUE;

    private static final long STAND_IN_DELAY = TimeUnit.MILLISECONDS.toNanos(100);
    private static final int MAX_QUEUED = 256 * 1024;
    private static final int MAX_READ = 64 * 1024;

    /** What a queued message costs besides its payload, so that empty ones fill the queue too. */
    private static final int OVERHEAD = 96;

    private final Tunnel tunnel;
    private final WebSocketConnection machine;
    private final Link link;

    private final ArrayDeque<Message> queue = new ArrayDeque<>(1);
    private long queued;
    private boolean discarding;
    private int receivers;
    private volatile boolean reading;

    /** When the last reader stopped. */
    private long since = System.nanoTime();

    /** When the queue was last full. */
    private long reopenedAt = since;

    private volatile boolean standInDue;
    private volatile long heardAt = since;

    // The reader's.
    private Bytes unread = Bytes.empty();
    private boolean readsTimeOut;

    Inbox(Tunnel tunnel, WebSocketConnection machine, Link link) {
        this.tunnel = tunnel;
        this.machine = machine;
        this.link = link;
    }

    void start() {
        synchronized (machine) {
            arrangeStandIn();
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

    /** Reads until the machine is closed, which the link sees to in time. */
    void finish() {
        discard();
        try {
            take(FOREVER);
        } catch (InterruptedException e) {
            link.abort("The server stopped.");
        }
    }

    /** Returns when input was last taken. */
    long heardAt() {
        return heardAt;
    }

    /** Whether any input that came since then has been read. A pong may be stuck behind messages that nobody takes. */
    boolean hasListenedSince(long time) {
        synchronized (machine) {
            return queued < MAX_QUEUED && time - reopenedAt > 0;
        }
    }

    private Message dequeue() {
        Message message = queue.remove();
        makeRoom(message.bytes().length() + OVERHEAD);
        return message;
    }

    private void makeRoom(long bytes) {
        if (queued >= MAX_QUEUED) {
            reopenedAt = System.nanoTime();
        }
        queued -= bytes;
        arrangeStandIn();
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
            since = System.nanoTime();
            arrangeStandIn();
            if (receivers > 0) {
                machine.notifyAll();
            }
        }
    }

    private boolean needsReader() {
        return !reading && queued < MAX_QUEUED && !machine.isClosed();
    }

    /** One timer serves all the messages of its time, rather than being set and cancelled for each. */
    private void arrangeStandIn() {
        if (!standInDue && needsReader()) {
            standInDue = true;
            // On a grid, so that the timers of many sockets share one wake-up.
            long due = Math.ceilDiv(since + STAND_IN_DELAY, STAND_IN_DELAY) * STAND_IN_DELAY;
            var _ = Timers.after(due - System.nanoTime(), this::mayNeedStandIn, this::standIn);
        }
    }

    /** Takes no lock. A reader that stops meanwhile either is seen here, or sees that it must set another timer. */
    private boolean mayNeedStandIn() {
        standInDue = false;
        return !reading;
    }

    private void standIn() {
        synchronized (machine) {
            if (!needsReader() || System.nanoTime() - since < STAND_IN_DELAY) {
                arrangeStandIn();
                return;
            }
            reading = true;
        }
        try {
            do {
                read(FOREVER);
            } while (standInGoesOn());
        } catch (InterruptedException e) {
            link.abort("The server stopped.");
        } finally {
            stopReading();
        }
    }

    private boolean standInGoesOn() {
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
            // Frames that were read long ago count too: a pong waits behind them for as long as the handler takes.
            heardAt = System.nanoTime();
            feedMachine();
        } catch (SocketTimeoutException e) {
            return;
        } catch (InterruptedIOException e) {
            Thread.interrupted();
            throw new InterruptedException("interrupted while waiting for a message");
        } catch (IOException e) {
            link.abort("The client left without a Close frame.");
        } catch (RuntimeException | Error e) {
            link.abort("A message could not be read.");
            throw e;
        }
        link.flushUnlessBusy();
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
            link.noticeEnd();
        }
    }
}
