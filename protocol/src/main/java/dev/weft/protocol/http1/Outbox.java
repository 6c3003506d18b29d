package dev.weft.protocol.http1;

import dev.weft.bytes.Bytes;
import dev.weft.bytes.IoVectors;
import dev.weft.protocol.BodyWriter.FlushResult;
import java.util.ArrayDeque;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The output that waits for the driver, and the flushes that wait for it to be written. */
final class Outbox {
    private record Flush(long position, Consumer<FlushResult> done) {}

    private final IoVectors vectors = new IoVectors();
    private @Nullable ArrayDeque<Flush> flushes;
    private long written;

    IoVectors vectors() {
        return vectors;
    }

    void add(Bytes shared) {
        vectors.append(shared);
    }

    /** Reports when all that is here now has been written, which may be at once. */
    void afterWritten(Consumer<FlushResult> done) {
        if (flushes == null) {
            flushes = new ArrayDeque<>(1);
        }
        flushes.addLast(new Flush(written + vectors.byteCount(), done));
        report(written, FlushResult.WRITTEN);
    }

    void wrote(long count) {
        vectors.drop(count);
        written += count;
        report(written, FlushResult.WRITTEN);
    }

    void discard() {
        vectors.drop(vectors.byteCount());
        report(Long.MAX_VALUE, FlushResult.CLOSED);
    }

    private void report(long position, FlushResult result) {
        while (flushes != null && flushes.getFirst().position() <= position) {
            Flush first = flushes.removeFirst();
            if (flushes.isEmpty()) {
                flushes = null;
            }
            first.done().accept(result);
        }
    }
}
