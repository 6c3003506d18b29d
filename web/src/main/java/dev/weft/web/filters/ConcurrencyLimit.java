package dev.weft.web.filters;

import dev.weft.protocol.Headers;
import dev.weft.protocol.Status;
import dev.weft.server.Filter;
import dev.weft.server.Handler;
import dev.weft.server.HttpException;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Limits how many handlers run at once. A request past the limit waits briefly in line, and then gets a 503 with
 * Retry-After. All handlers behind one instance share its permits.
 *
 * <p>A permit is held until the handler returns or throws, and not while the body is sent: a client that reads slowly, an
 * event stream or a socket takes none.
 */
public final class ConcurrencyLimit implements Filter {
    private final int limit;
    private final int maxQueue;
    private final Duration maxWait;
    private final Semaphore permits;
    private final AtomicInteger queued = new AtomicInteger();

    private ConcurrencyLimit(int limit, int maxQueue, Duration maxWait) {
        if (limit < 1 || maxQueue < 0 || maxWait.isNegative()) {
            throw new IllegalArgumentException("the limit must be at least 1, and the queue and the wait not negative");
        }
        this.limit = limit;
        this.maxQueue = maxQueue;
        this.maxWait = maxWait;
        this.permits = new Semaphore(limit, true);
    }

    /** Lets so many run, and as many again wait for up to a second. */
    public static ConcurrencyLimit of(int limit) {
        return new ConcurrencyLimit(limit, limit, Duration.ofSeconds(1));
    }

    /** Returns a limit with permits of its own, at which so many requests may wait for so long. */
    public ConcurrencyLimit withQueue(int length, Duration wait) {
        return new ConcurrencyLimit(limit, length, wait);
    }

    /** Returns how many handlers run now. */
    public int running() {
        return limit - permits.availablePermits();
    }

    /** Returns how many requests wait now. */
    public int waiting() {
        return Math.min(queued.get(), maxQueue);
    }

    @Override
    public Handler apply(Handler next) {
        return request -> {
            if (!acquire()) {
                var retry = Headers.of("Retry-After", Long.toString(Math.max(1, maxWait.toSeconds())));
                throw new HttpException(
                        Status.SERVICE_UNAVAILABLE, "The server is too busy: try again shortly.", retry);
            }
            try {
                return next.handle(request);
            } finally {
                permits.release();
            }
        };
    }

    private boolean acquire() throws InterruptedException {
        // Only the form with a time respects the line.
        if (permits.tryAcquire(0, TimeUnit.SECONDS)) {
            return true;
        }
        try {
            return queued.incrementAndGet() <= maxQueue
                    && permits.tryAcquire(TimeUnit.NANOSECONDS.convert(maxWait), TimeUnit.NANOSECONDS);
        } finally {
            queued.decrementAndGet();
        }
    }
}
