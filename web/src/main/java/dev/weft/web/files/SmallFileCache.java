package dev.weft.web.files;

import dev.weft.bytes.Bytes;
import dev.weft.server.internal.files.FileStat;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * Keeps the content of small files that were just read. A busy file then costs one system call: the {@link FileStat}
 * that every request reads anyway, which must be unchanged. Each path maps to one slot, which bounds the memory at 4
 * MiB.
 */
final class SmallFileCache {
    private static final int MAX_FILE_SIZE = 16 * 1024;
    private static final int SLOTS = 256;

    /** A write through a memory map does not change the time stamp at once. This bounds how long it goes unseen. */
    private static final long MAX_AGE_NANOS = 100_000_000;

    /** Reads a whole file. */
    interface Reader {
        Bytes read() throws IOException;
    }

    private record Copy(Path path, FileStat stat, Bytes content, long readAt) {}

    private final AtomicReferenceArray<Copy> slots = new AtomicReferenceArray<>(SLOTS);

    /**
     * Whether the file is small and its next change will be noticed. That needs times finer than a second, and the last
     * change's clock tick to be over.
     */
    static boolean canCache(FileStat stat) {
        Instant changed = stat.changed();
        return stat.size() <= MAX_FILE_SIZE
                && !changed.equals(changed.truncatedTo(ChronoUnit.SECONDS))
                && changed.plus(FileStat.TICK).isBefore(Instant.now());
    }

    Bytes get(Path path, FileStat stat, Reader reader) throws IOException {
        int slot = Math.floorMod(path.hashCode(), SLOTS);
        long now = System.nanoTime();
        Copy copy = slots.get(slot);
        if (copy == null || now - copy.readAt > MAX_AGE_NANOS || !copy.stat.equals(stat) || !copy.path.equals(path)) {
            copy = new Copy(path, stat, reader.read(), now);
            slots.set(slot, copy);
        }
        return copy.content;
    }
}
