package dev.weft.web.websocket;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.websocket.CloseStatus;
import dev.weft.protocol.websocket.WebSocketConnection;
import dev.weft.server.Tunnel;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Writes a machine's output to its tunnel, and ends the two together.
 *
 * <p>The machine's monitor guards it, this class's fields and the {@link Inbox}'s, and is never held during I/O. A thread
 * adds its frame to the machine, then takes {@link #writing} and writes all that waits, its own or not.
 */
final class Link {
    /** What a send throws. A handler that ends with it has not failed. */
    static final class ClosedException extends IOException {
        private static final long serialVersionUID = 1;

        private ClosedException(CloseStatus status) {
            super("the WebSocket is closed: " + status);
        }
    }

    private final Tunnel tunnel;
    private final WebSocketConnection machine;
    private final Duration closeTimeout;

    /** Guards the tunnel's output. Take it before the machine's monitor, never after. */
    private final ReentrantLock writing = new ReentrantLock();

    /** Guarded by {@link #writing}. */
    private boolean outputEnded;

    /** Whether output may have been dropped. */
    private volatile boolean aborted;

    /** The next heartbeat while open, and then the end of the client's time to close. */
    private @Nullable Future<?> timer;

    private final List<Consumer<CloseStatus>> closeActions = new ArrayList<>();

    /** Runs the close actions. It is set once the machine is closed. */
    private @Nullable Thread reporter;

    private boolean finished;

    Link(Tunnel tunnel, WebSocketConnection machine, Duration closeTimeout) {
        this.tunnel = tunnel;
        this.machine = machine;
        this.closeTimeout = closeTimeout;
    }

    Optional<CloseStatus> closeStatus() {
        synchronized (machine) {
            return machine.closeStatus();
        }
    }

    /** Has the step add a frame, and waits until that is written. */
    void send(Consumer<WebSocketConnection> step) throws IOException {
        synchronized (machine) {
            if (!machine.isOpen()) {
                throw closed();
            }
            step.accept(machine);
        }
        flush();
        if (aborted) {
            throw closed();
        }
    }

    /** Writes pongs, unless another thread is writing, which then does it. So the reader never waits for a sender. */
    void flushUnlessBusy() {
        while (hasOutput() && writing.tryLock()) {
            writeAndUnlock();
        }
    }

    void close(CloseStatus status) {
        synchronized (machine) {
            boolean wasOpen = machine.isOpen();
            machine.close(status);
            if (wasOpen) {
                Timers.now(this::awaitClient);
            }
        }
    }

    /** Gives the connection up, with no Close frame. */
    void abort(String reason) {
        synchronized (machine) {
            if (finished) {
                return;
            }
            aborted = true;
            machine.abort(reason);
            noticeEnd();
        }
        tunnel.abort();
    }

    /** Acts on the machine's being closed, the first time that it is. The caller holds its monitor. */
    void noticeEnd() {
        if (machine.isClosed() && reporter == null) {
            cancelTimer();
            CloseStatus status = machine.closeStatus().orElseThrow();
            reporter = Timers.now(() -> closeActions.forEach(action -> report(action, status)));
            Timers.now(this::awaitClient);
            machine.notifyAll();
        }
    }

    void onClose(Consumer<CloseStatus> action) {
        synchronized (machine) {
            if (reporter == null) {
                closeActions.add(action);
                return;
            }
        }
        action.accept(closeStatus().orElseThrow());
    }

    /** Runs the task after a delay, unless the socket stops being open first. */
    void whileOpen(long nanos, Runnable task) {
        synchronized (machine) {
            if (machine.isOpen()) {
                timer = Timers.after(nanos, task);
            }
        }
    }

    /** Writes what is left and waits for the close actions. The machine is closed, and the tunnel about to be. */
    void finish() {
        flush();
        Thread actions;
        synchronized (machine) {
            finished = true;
            cancelTimer();
            actions = reporter;
        }
        try {
            if (actions != null) {
                actions.join();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Sees the Close frame out, and from then on gives the client a time to do its part. */
    private void awaitClient() {
        flush();
        synchronized (machine) {
            cancelTimer();
            if (!finished && !aborted) {
                timer = Timers.after(TimeUnit.NANOSECONDS.convert(closeTimeout), () -> abort("It took too long."));
            }
        }
    }

    private void flush() {
        writing.lock();
        writeAndUnlock();
        flushUnlessBusy();
    }

    private void writeAndUnlock() {
        try {
            write();
        } catch (IOException e) {
            // Half a frame may be out, so nothing can follow it.
            abort("The client could not be written to.");
        } catch (RuntimeException | Error e) {
            abort("A message could not be written.");
            throw e;
        } finally {
            writing.unlock();
        }
    }

    private void write() throws IOException {
        OutputStream out = tunnel.output();
        while (true) {
            Optional<Bytes> piece;
            boolean last;
            synchronized (machine) {
                if (finished || aborted || outputEnded) {
                    return;
                }
                piece = machine.nextOutput();
                last = machine.isClosed();
            }
            if (piece.isEmpty()) {
                out.flush();
                if (last) {
                    // Nothing can follow, though the handler may be busy for long yet.
                    outputEnded = true;
                    out.close();
                }
                return;
            }
            piece.get().writeTo(out);
        }
    }

    private boolean hasOutput() {
        synchronized (machine) {
            return machine.hasOutput();
        }
    }

    private void cancelTimer() {
        if (timer != null) {
            timer.cancel(false);
            timer = null;
        }
    }

    private ClosedException closed() {
        return new ClosedException(closeStatus().orElseThrow());
    }

    private static void report(Consumer<CloseStatus> action, CloseStatus status) {
        try {
            action.accept(status);
        } catch (RuntimeException e) {
            System.getLogger("dev.weft.web").log(Level.ERROR, "A WebSocket's close action failed", e);
        }
    }
}
