package dev.weft.protocol.internal.machine;

import dev.weft.bytes.Bytes;
import dev.weft.bytes.IoVectors;
import dev.weft.bytes.MutableIoVectors;
import dev.weft.protocol.BodyWriter.FlushResult;
import java.util.ArrayDeque;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Holds the bytes that wait to be written, and reports each flush once the bytes before it have been. */
public final class OutputQueue {
    private record Flush(long position, Consumer<FlushResult> done) {}

    private final MutableIoVectors vectors = new MutableIoVectors();
    private @Nullable ArrayDeque<Flush> flushes;
    private long written;
    private long discardedFrom = Long.MAX_VALUE;
    private boolean reporting;

    public OutputQueue() {}

    public IoVectors vectors() {
        return vectors;
    }

    public long byteCount() {
        return vectors.byteCount();
    }

    /** Returns the number of separate pieces that the bytes are in. */
    public int pieceCount() {
        return vectors.count();
    }

    public boolean isEmpty() {
        return vectors.isEmpty();
    }

    /** Whether neither a byte nor a flush waits. */
    public boolean isIdle() {
        return vectors.isEmpty() && flushes == null;
    }

    public void add(Bytes shared) {
        vectors.append(shared);
    }

    /** Calls back when the bytes that are queued at this moment have been written. That may be at once. */
    public void afterWritten(Consumer<FlushResult> done) {
        if (flushes == null) {
            flushes = new ArrayDeque<>(1);
        }
        flushes.addLast(new Flush(written + vectors.byteCount(), done));
        reportFlushes();
    }

    public void wrote(long count) {
        vectors.drop(count);
        written += count;
        reportFlushes();
    }

    /** Drops the queued bytes. The flushes that waited for them report {@link FlushResult#CLOSED}. */
    public void discard() {
        if (!vectors.isEmpty()) {
            discardedFrom = Math.min(discardedFrom, written);
        }
        wrote(vectors.byteCount());
    }

    /** If a callback flushes again, this loop reports that flush too, so the stack does not grow with each one. */
    private void reportFlushes() {
        if (reporting) {
            return;
        }
        reporting = true;
        try {
            while (flushes != null && flushes.getFirst().position() <= written) {
                Flush first = flushes.removeFirst();
                if (flushes.isEmpty()) {
                    flushes = null;
                }
                first.done().accept(first.position() > discardedFrom ? FlushResult.CLOSED : FlushResult.WRITTEN);
            }
        } finally {
            reporting = false;
        }
    }
}
