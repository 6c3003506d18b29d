package dev.weft.web.files;

import java.io.IOException;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Makes a check and the change that depends on it one step, among the requests of one {@link StaticFiles}. It is never
 * held while a client sends.
 */
final class WriteLock {
    /** A check together with its change. */
    interface Step<T> {
        T run() throws IOException;
    }

    private final Lock lock = new ReentrantLock();

    <T> T holding(Step<T> step) throws IOException {
        lock.lock();
        try {
            return step.run();
        } finally {
            lock.unlock();
        }
    }
}
