package dev.weft.protocol.internal.machine;

import dev.weft.bytes.Bytes;
import dev.weft.bytes.IoVectors;
import dev.weft.bytes.MutableIoVectors;
import dev.weft.protocol.BodyWriter.FlushResult;
import java.util.ArrayDeque;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Output that waits its turn, and the flushes that wait for it to be written. */
public final class Outbox {
    private record Flush(long position, Consumer<FlushResult> done) {}

    private final MutableIoVectors vectors = new MutableIoVectors();
    private @Nullable ArrayDeque<Flush> flushes;
    private long written;
    private long discardedFrom = Long.MAX_VALUE;
    private boolean reporting;

    public Outbox() {}

    public IoVectors vectors() {
        return vectors;
    }

    /** Whether no byte and no flush waits. */
    public boolean isSettled() {
        return vectors.isEmpty() && flushes == null;
    }

    public void add(Bytes shared) {
        vectors.append(shared);
    }

    /** Reports when all that is here now has been written, which may be at once. */
    public void afterWritten(Consumer<FlushResult> done) {
        if (flushes == null) {
            flushes = new ArrayDeque<>(1);
        }
        flushes.addLast(new Flush(written + vectors.byteCount(), done));
        report();
    }

    public void wrote(long count) {
        vectors.drop(count);
        written += count;
        report();
    }

    public void discard() {
        if (!vectors.isEmpty()) {
            discardedFrom = Math.min(discardedFrom, written);
        }
        wrote(vectors.byteCount());
    }

    /** A callback that flushes again is answered by this loop, and not by a deeper call. */
    private void report() {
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
