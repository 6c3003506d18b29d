package dev.weft.server;

import java.util.concurrent.Semaphore;

/** Keeps every carrier of virtual threads busy until it is closed, as handlers that compute would. */
public final class BusyCarriers implements AutoCloseable {
    private volatile boolean closed;

    public BusyCarriers() throws InterruptedException {
        int carriers = Runtime.getRuntime().availableProcessors();
        var spinning = new Semaphore(0);
        for (int i = 0; i < carriers; i++) {
            Thread.startVirtualThread(() -> {
                spinning.release();
                while (!closed) {
                    Thread.onSpinWait();
                }
            });
        }
        spinning.acquire(carriers);
    }

    @Override
    public void close() {
        closed = true;
    }
}
