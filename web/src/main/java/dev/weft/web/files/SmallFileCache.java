package dev.weft.web.files;

import dev.weft.bytes.Bytes;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * Keeps small files that were just read, so that a busy one costs a single system call: the {@link FileStat} that every
 * request makes anyway, and that must still be the same. Each path has one slot, which bounds the memory at 4 MiB.
 */
final class SmallFileCache {
    private static final int LARGEST = 16 * 1024;
    private static final int SLOTS = 256;

    /** Bounds the delay for writes that move no time stamp at once, as through a memory map. */
    private static final long LIFE_NANOS = 100_000_000;

    /** Reads a whole file. */
    interface Reader {
        Bytes read() throws IOException;
    }

    private record Copy(Path path, FileStat stat, Bytes content, long readAt) {}

    private final AtomicReferenceArray<Copy> slots = new AtomicReferenceArray<>(SLOTS);

    /** Whether the file is small, and its next change will show: times have fractions, and the last tick is over. */
    static boolean canKeep(FileStat stat) {
        Instant changed = stat.changed();
        return stat.size() <= LARGEST
                && !changed.equals(changed.truncatedTo(ChronoUnit.SECONDS))
                && changed.plus(FileStat.TICK).isBefore(Instant.now());
    }

    Bytes get(Path path, FileStat stat, Reader reader) throws IOException {
        int slot = Math.floorMod(path.hashCode(), SLOTS);
        long now = System.nanoTime();
        Copy copy = slots.get(slot);
        if (copy == null || now - copy.readAt > LIFE_NANOS || !copy.stat.equals(stat) || !copy.path.equals(path)) {
            copy = new Copy(path, stat, reader.read(), now);
            slots.set(slot, copy);
        }
        return copy.content;
    }
}
