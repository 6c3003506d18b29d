package dev.weft.server.internal.connection;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;

/** Counts one server's open connections and their bytes. Thread-safe. */
public final class ConnectionCounters {
    private final AtomicInteger open = new AtomicInteger();
    private final LongAdder bytesRead = new LongAdder();
    private final LongAdder bytesWritten = new LongAdder();
    private final Runnable afterClose;

    /** The action runs after each close, under the lock of the connection that has closed. */
    public ConnectionCounters(Runnable afterClose) {
        this.afterClose = afterClose;
    }

    public int open() {
        return open.get();
    }

    public long bytesRead() {
        return bytesRead.sum();
    }

    public long bytesWritten() {
        return bytesWritten.sum();
    }

    void noteOpened() {
        open.incrementAndGet();
    }

    void noteClosed() {
        open.decrementAndGet();
        afterClose.run();
    }

    void noteRead(long count) {
        bytesRead.add(count);
    }

    void noteWritten(long count) {
        bytesWritten.add(count);
    }
}
