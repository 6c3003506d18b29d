package dev.weft.server.internal.faults;

import dev.weft.server.internal.InjectedError;
import java.io.IOException;
import java.net.StandardSocketOptions;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The faults of one server. This is a class loader only so that it can be the context class loader, which a server passes to all
 * of its threads. So servers with different plans can run side by side.
 */
public final class Faults extends ClassLoader {
    private static final int SEND_BUFFER = 32 * 1024;

    private final Plan plan;
    private final List<SocketChannel> sockets = new CopyOnWriteArrayList<>();
    private final AtomicLong skippedNanos = new AtomicLong();
    private volatile boolean armed;

    public Faults(Plan plan) {
        super(Faults.class.getClassLoader());
        this.plan = plan;
    }

    /** Runs an action that starts a server, which these faults then apply to. */
    public <T> T applyTo(Callable<T> start) throws Exception {
        Thread thread = Thread.currentThread();
        ClassLoader before = thread.getContextClassLoader();
        thread.setContextClassLoader(this);
        try {
            return start.call();
        } finally {
            thread.setContextClassLoader(before);
        }
    }

    public void setArmed(boolean armed) {
        this.armed = armed;
    }

    /** Moves the clock by which the timer measures how long a failure has lasted. */
    public void skip(Duration time) {
        skippedNanos.addAndGet(time.toNanos());
    }

    public boolean hasOpenSockets() {
        return sockets.stream().anyMatch(socket -> socket.isOpen() || socket.isRegistered());
    }

    // The rewritten code calls the methods of this group.

    public static void reach(String point) {
        Faults faults = ofThisThread();
        if (faults != null && faults.armed && faults.throwsAt(point)) {
            throw new InjectedError();
        }
    }

    public static long nanoTime() {
        Faults faults = ofThisThread();
        return System.nanoTime() + (faults == null ? 0 : faults.skippedNanos.get());
    }

    /** Keeps the socket, to see later whether it was closed. With a small buffer, a modest response fills it. */
    public static void accepted(Object channel) throws IOException {
        if (channel instanceof SocketChannel socket) {
            ofThisThread().sockets.add(socket.setOption(StandardSocketOptions.SO_SNDBUF, SEND_BUFFER));
        }
    }

    private boolean throwsAt(String point) {
        synchronized (plan) {
            return plan.throwsAt(point);
        }
    }

    private static Faults ofThisThread() {
        return Thread.currentThread().getContextClassLoader() instanceof Faults faults ? faults : null;
    }
}
