package dev.weft.web.websocket;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.websocket.CloseStatus;
import dev.weft.protocol.websocket.WebSocketConnection;
import dev.weft.server.Tunnel;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Writes a machine's output to its tunnel, and closes the tunnel when the machine has closed.
 *
 * <p>The machine's monitor guards the machine, this class's fields and those of the {@link WebSocketReader}. It is never held
 * during I/O. To send, a thread adds its frame to the machine, takes {@link #writing}, and writes every frame that waits,
 * including those of other threads.
 */
final class WebSocketWriter {
    /** A send throws this once the socket has closed. A handler that lets it out has not failed. */
    static final class ClosedException extends IOException {
        private static final long serialVersionUID = 1;

        private ClosedException(CloseStatus status) {
            super("the WebSocket is closed: " + status);
        }
    }

    private enum State {
        ACTIVE,
        /** The connection has been reset, so output may have been dropped. */
        ABORTED,
        /** The handler has ended and all output has been written. The tunnel belongs to the server again. */
        FINISHED
    }

    private final Tunnel tunnel;
    private final WebSocketConnection machine;
    private final Duration closeTimeout;

    /** Guards the tunnel's output. Take it before the machine's monitor, never after. */
    private final ReentrantLock writing = new ReentrantLock();

    /** Guarded by {@link #writing}. */
    private boolean outputEnded;

    private final CloseActions closeActions = new CloseActions();

    /** A sender also reads this without the monitor, after it has written. */
    private volatile State state = State.ACTIVE;

    /** While the socket is open this is the next heartbeat, and afterwards it is the close timeout. */
    private @Nullable Future<?> timer;

    WebSocketWriter(Tunnel tunnel, WebSocketConnection machine, Duration closeTimeout) {
        this.tunnel = tunnel;
        this.machine = machine;
        this.closeTimeout = closeTimeout;
    }

    Optional<CloseStatus> closeStatus() {
        synchronized (machine) {
            return machine.closeStatus();
        }
    }

    /** Lets the step add a frame to the machine, and waits until that frame has been written. */
    void send(Consumer<WebSocketConnection> step) throws IOException {
        try {
            addFrame(step);
        } catch (Error e) {
            // Part of a frame may have been added, and then nothing can follow it.
            abort("A message could not be written.");
            throw e;
        }
        flush();
        if (state == State.ABORTED) {
            throw closed();
        }
    }

    /** Writes the pongs that wait. If another thread is writing, that thread does it, so the reader never waits for a sender. */
    void flushUnlessBusy() {
        while (hasOutput() && writing.tryLock()) {
            writeAndUnlock();
        }
    }

    void close(CloseStatus status) {
        try {
            synchronized (machine) {
                boolean wasOpen = machine.isOpen();
                machine.close(status);
                if (wasOpen) {
                    BackgroundTasks.start(this::flushAndStartCloseTimeout);
                }
            }
        } catch (Error e) {
            // With no Close frame or no timeout, the socket could stay half closed for good.
            abort("The socket could not be closed.");
            throw e;
        }
    }

    /** Resets the connection, without sending a Close frame. */
    void abort(String reason) {
        synchronized (machine) {
            if (state == State.FINISHED) {
                return;
            }
            state = State.ABORTED;
            machine.abort(reason);
        }
        try {
            synchronized (machine) {
                onMachineChanged();
            }
        } finally {
            tunnel.abort();
        }
    }

    /** If the machine has just closed, wakes the receivers and starts the close actions. The caller holds its monitor. */
    void onMachineChanged() {
        if (machine.isClosed() && !closeActions.haveStarted()) {
            machine.notifyAll();
            cancelTimer();
            closeActions.start(machine.closeStatus().orElseThrow());
            BackgroundTasks.start(this::flushAndStartCloseTimeout);
        }
    }

    void onClose(Consumer<CloseStatus> action) {
        synchronized (machine) {
            if (!closeActions.haveStarted()) {
                closeActions.add(action);
                return;
            }
        }
        action.accept(closeStatus().orElseThrow());
    }

    /** Runs the task after a delay, unless the socket stops being open first. */
    void scheduleWhileOpen(long nanos, Runnable task) {
        synchronized (machine) {
            if (machine.isOpen()) {
                timer = BackgroundTasks.schedule(nanos, task);
            }
        }
    }

    /** Writes what is left, and waits for the close actions. The machine must have closed. */
    void finish() {
        flush();
        synchronized (machine) {
            if (state == State.ACTIVE) {
                state = State.FINISHED;
            }
            cancelTimer();
        }
        closeActions.await();
    }

    /** Writes the Close frame. Only then does the time start in which the client must answer it. */
    private void flushAndStartCloseTimeout() {
        flush();
        synchronized (machine) {
            cancelTimer();
            if (state == State.ACTIVE) {
                timer = BackgroundTasks.schedule(
                        TimeUnit.NANOSECONDS.convert(closeTimeout), () -> abort("It took too long."));
            }
        }
    }

    private void addFrame(Consumer<WebSocketConnection> step) throws ClosedException {
        synchronized (machine) {
            if (!machine.isOpen()) {
                throw closed();
            }
            step.accept(machine);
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
            // Half of a frame may have been sent, so nothing can follow it.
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
                if (state != State.ACTIVE || outputEnded) {
                    return;
                }
                piece = machine.nextOutput();
                last = machine.isClosed();
            }
            if (piece.isEmpty()) {
                out.flush();
                if (last) {
                    // The handler may still be busy for long, and the client should not wait for that.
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
}
