package dev.weft.server;

import java.util.concurrent.Callable;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** Implements {@link Extractor#once}. */
final class OnceExtractor<T> implements Extractor<T> {
    private final Extractor<T> source;

    OnceExtractor(Extractor<T> source) {
        this.source = source;
    }

    @Override
    public T extract(Request request) throws Exception {
        return request.state().valueOf(this, Memo::new).get(request);
    }

    @Override
    public Extractor<T> once() {
        return this;
    }

    /** The result for one request. Its lock is held while the source runs, so that other threads wait for that run. */
    private final class Memo {
        private final ReentrantLock lock = new ReentrantLock();

        /** Returns the value or throws the exception. It is null until a run has ended. */
        private @Nullable Callable<T> result;

        T get(Request request) throws Exception {
            if (lock.isHeldByCurrentThread()) {
                throw new IllegalStateException("an extractor that runs once has asked for its own value");
            }
            if (!lock.tryLock()) {
                lock.lockInterruptibly();
            }
            try {
                if (result == null) {
                    result = run(request);
                }
                return result.call();
            } finally {
                lock.unlock();
            }
        }

        private Callable<T> run(Request request) throws Exception {
            try {
                T value = source.extract(request);
                return () -> value;
            } catch (Exception e) {
                if (e instanceof InterruptedException || Thread.currentThread().isInterrupted()) {
                    // An interrupt concerns one thread and not the request, so the next caller tries again.
                    throw e;
                }
                return () -> {
                    throw e;
                };
            }
        }
    }
}
