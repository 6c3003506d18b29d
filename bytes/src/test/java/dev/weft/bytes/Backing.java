package dev.weft.bytes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SegmentAllocator;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.List;
import java.util.Random;

/** The kinds of memory that a view can have. One suite runs against them all. */
enum Backing {
    HEAP,
    OFF_HEAP,
    MAPPED;

    private static final int MARGIN = 11;
    private static final SegmentAllocator FILE = SegmentAllocator.slicingAllocator(mapTemporaryFile(256 << 20));

    static Backing any(Random random) {
        return List.of(values()).get(random.nextInt(values().length));
    }

    /**
     * Copies the bytes to an odd place between copies of their own ends, where a slip past either end finds a match.
     */
    MutableBytes of(byte[] contents) {
        int size = contents.length + 2 * MARGIN;
        MutableBytes whole = switch (this) {
            case HEAP -> MutableBytes.allocate(size);
            case OFF_HEAP -> MutableBytes.allocate(size, Arena.ofAuto());
            case MAPPED -> MutableBytes.wrap(FILE.allocate(size));
        };
        for (int i = 0; i < size && contents.length > 0; i++) {
            whole.set(i, contents[Math.floorMod(i - MARGIN, contents.length)]);
        }
        return whole.slice(MARGIN, size - MARGIN);
    }

    MutableBytes of(String latin1) {
        return of(latin1.getBytes(ISO_8859_1));
    }

    MutableBytes zeros(int length) {
        return of(new byte[length]);
    }

    private static MemorySegment mapTemporaryFile(long size) {
        try (var file = FileChannel.open(Files.createTempFile("weft", ".bin"), READ, WRITE, DELETE_ON_CLOSE)) {
            return file.map(FileChannel.MapMode.READ_WRITE, 0, size, Arena.global());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
