package dev.weft.bytes.os;

import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.weft.bytes.Bytes;
import dev.weft.bytes.MutableBytes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.channels.FileChannel;
import java.nio.channels.FileChannel.MapMode;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/**
 * A file, or part of one, in memory until {@link #close}. Any thread may use it and close it.
 *
 * <p>Under {@link MapMode#READ_WRITE} writes reach the file and all who map it. Under {@link MapMode#PRIVATE} they stay
 * in this mapping, though the JDK still needs the file to be writable. After closing, every view of the mapping throws
 * {@link IllegalStateException}. Touching a part that has since been cut off the file is an {@link InternalError}.
 */
public final class MappedFile implements AutoCloseable {
    private final Arena arena;
    private final MemorySegment memory;

    private MappedFile(Arena arena, MemorySegment memory) {
        this.arena = arena;
        this.memory = memory;
    }

    /** Maps the whole of an existing file. */
    public static MappedFile open(Path file, MapMode mode) throws IOException {
        try (var channel = mode == MapMode.READ_ONLY ? FileChannel.open(file) : FileChannel.open(file, READ, WRITE)) {
            return map(channel, mode, 0, channel.size());
        }
    }

    /**
     * Maps {@code length} bytes from any offset in the file. The mapping outlives the channel.
     *
     * @throws IOException if the file is too short, except under {@link MapMode#READ_WRITE}, which makes it longer
     */
    public static MappedFile map(FileChannel file, MapMode mode, long offset, long length) throws IOException {
        if (mode != MapMode.READ_WRITE && offset >= 0 && length > file.size() - offset) {
            throw new IOException("cannot map " + length + " bytes at " + offset + " of a file of " + file.size());
        }
        Arena arena = Arena.ofShared();
        try {
            return new MappedFile(arena, file.map(mode, offset, length, arena));
        } catch (IOException | RuntimeException e) {
            arena.close();
            throw e;
        }
    }

    /** Shares the mapping, to read it. */
    public Bytes view() {
        return Bytes.wrap(memory);
    }

    /** Shares the mapping, to write to it. A read-only mapping is an {@link IllegalStateException}. */
    public MutableBytes mutableView() {
        if (memory.isReadOnly()) {
            throw new IllegalStateException("the file is mapped READ_ONLY");
        }
        return MutableBytes.wrap(memory);
    }

    /** Waits until what was written to a shared mapping is on the storage device. */
    public void force() throws IOException {
        try {
            memory.force();
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    /**
     * Tells the system, by {@code madvise}, how a range will be used. It applies to every page that the range touches.
     */
    public void advise(Advice advice, long from, long to) throws IOException {
        MemorySegment pages = pages(from, to);
        if (pages.byteSize() > 0) {
            SystemCall.MADVISE.call(advice, pages, pages.byteSize(), advice.code);
        }
    }

    /**
     * Asks the system, by {@code mincore}, which pages of a range are in RAM now. Bit 0 is the page that holds {@code
     * from}. Linux reports every page as resident unless the process owns the file or may write to it.
     */
    public BitSet residentPages(long from, long to) throws IOException {
        MemorySegment pages = pages(from, to);
        int count = Math.toIntExact(Math.ceilDiv(pages.byteSize(), Os.pageSize()));
        var resident = new BitSet(count);
        if (count > 0) {
            try (var scratch = Arena.ofConfined()) {
                MemorySegment states = scratch.allocate(count);
                SystemCall.MINCORE.call("of a mapped file", pages, pages.byteSize(), states);
                for (int page = 0; page < count; page++) {
                    resident.set(page, (states.get(ValueLayout.JAVA_BYTE, page) & 1) != 0);
                }
            }
        }
        return resident;
    }

    /**
     * Waits until the page that holds the index is in RAM. Another thread takes the page fault, so the wait can be
     * interrupted, and a virtual thread gives up its carrier.
     */
    public void awaitResident(long index) throws IOException, InterruptedException {
        if (residentPages(index, index + 1).get(0)) {
            return;
        }
        var load = new FutureTask<>(memory.asSlice(index, 1)::load, true);
        Thread.ofPlatform().name("weft-page-load").daemon().start(load);
        try {
            load.get();
        } catch (ExecutionException e) {
            throw new IOException("cannot load the page at " + index, e.getCause());
        }
    }

    /**
     * Unmaps the file. Closing again does nothing.
     *
     * @throws IllegalStateException if another thread is in a system call on the memory; the file then stays mapped
     */
    @Override
    public synchronized void close() {
        if (arena.scope().isAlive()) {
            arena.close();
        }
    }

    /** Stretches a range back to the start of its page. That is mapped too, even if it is before index 0. */
    @SuppressWarnings("restricted")
    private MemorySegment pages(long from, long to) {
        Objects.checkFromToIndex(from, to, memory.byteSize());
        long start = (memory.address() + from) & -Os.pageSize();
        long size = from == to ? 0 : memory.address() + to - start;
        return MemorySegment.ofAddress(start).reinterpret(size, arena, null);
    }
}
