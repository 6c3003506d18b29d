package dev.weft.bytes;

import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * Buffers of one size, kept for reuse. Thread-safe.
 *
 * <p>The pool bounds the memory that it holds, not how much is lent: it never makes a borrower wait. It allocates when
 * it has no idle buffer, and leaves to the garbage collector a buffer that it has no room for, or that never comes
 * back.
 */
public final class BytesPool {
    private final int bufferSize;
    private final int maxIdle;
    private final boolean offHeap;

    /** Guarded by itself. The last buffer in is the first out, being the likeliest to be in a cache. */
    private final ArrayDeque<MutableBytes> idle = new ArrayDeque<>();

    private BytesPool(int bufferSize, int maxIdle, boolean offHeap) {
        Memory.checkSize(bufferSize);
        Memory.checkSize(maxIdle);
        this.bufferSize = bufferSize;
        this.maxIdle = maxIdle;
        this.offHeap = offHeap;
    }

    /** Starts an empty pool of heap buffers, which keeps at most {@code maxIdle} of them. */
    public static BytesPool onHeap(int bufferSize, int maxIdle) {
        return new BytesPool(bufferSize, maxIdle, false);
    }

    /** Starts an empty pool of off-heap buffers, which keeps at most {@code maxIdle} of them. */
    public static BytesPool offHeap(int bufferSize, int maxIdle) {
        return new BytesPool(bufferSize, maxIdle, true);
    }

    /** Lends a buffer. It still holds whatever its last borrower wrote. */
    public Lease acquire() {
        MutableBytes buffer;
        synchronized (idle) {
            buffer = idle.pollLast();
        }
        if (buffer == null) {
            buffer = offHeap ? Segments.allocate(bufferSize) : MutableBytes.allocate(bufferSize);
        }
        return new Lease(buffer);
    }

    /** Returns how many buffers wait to be lent. */
    public int idleCount() {
        synchronized (idle) {
            return idle.size();
        }
    }

    /** The loan of one buffer. */
    public final class Lease implements AutoCloseable {
        /** Null once returned. Changed only under the pool's lock. */
        private volatile @Nullable MutableBytes buffer;

        private Lease(MutableBytes buffer) {
            this.buffer = buffer;
        }

        /**
         * Shares the buffer. Keep no view of it past {@link #close}: it would show the next borrower's bytes.
         *
         * @throws IllegalStateException if the lease is closed
         */
        public MutableBytes bytes() {
            MutableBytes lent = buffer;
            if (lent == null) {
                throw new IllegalStateException("the buffer has gone back to its pool");
            }
            return lent;
        }

        /** Gives the buffer back. Closing again does nothing. */
        @Override
        public void close() {
            synchronized (idle) {
                MutableBytes lent = buffer;
                buffer = null;
                if (lent != null && idle.size() < maxIdle) {
                    idle.addLast(lent);
                }
            }
        }
    }
}
