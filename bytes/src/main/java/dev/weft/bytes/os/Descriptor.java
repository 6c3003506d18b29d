package dev.weft.bytes.os;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_SHORT;

import dev.weft.bytes.Bytes;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.channels.AsynchronousCloseException;
import java.nio.channels.ByteChannel;
import java.nio.channels.ClosedChannelException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/**
 * An open file, pipe or socket that can be passed to another process. Thread-safe. Nothing but {@link #close} closes
 * it.
 *
 * <p>Reads and writes copy, and block. A thread that waits for the descriptor to be ready gets an {@link
 * AsynchronousCloseException} if it is closed, and an {@link InterruptedIOException} if the thread is interrupted.
 * Neither ends a write that the system has begun.
 */
public final class Descriptor implements ByteChannel {
    /** The most bytes that one transfer copies to or from native memory. */
    static final int MOST_BYTES = 1 << 20;

    static final int CLOSE_ON_EXEC = 0x80000;
    static final short READABLE = 1;
    static final short WRITABLE = 4;

    private static final int F_DUPFD_CLOEXEC = 1030;
    private static final int O_RDONLY = 0;
    private static final int O_WRONLY = 1;
    private static final int O_RDWR = 2;
    private static final int O_CREAT = 0x40;
    private static final int O_EXCL = 0x80;
    private static final int O_TRUNC = 0x200;
    private static final int O_APPEND = 0x400;
    private static final int READ_WRITE_FOR_ALL = 0b110_110_110;

    /** How long a waiting thread goes without looking for a close or an interrupt. */
    private static final Duration LONGEST_PAUSE = Duration.ofMillis(20);

    private final int number;

    // Guarded by this. The system reuses a number at once, so it is given back only when no call is using it.
    private boolean open = true;
    private int users;

    Descriptor(int number) {
        this.number = number;
    }

    /**
     * Opens a file: for reading, unless the options say otherwise.
     *
     * @param options any of READ, WRITE, APPEND, CREATE, CREATE_NEW and TRUNCATE_EXISTING, as for a {@link
     *     java.nio.channels.FileChannel}
     */
    public static Descriptor open(Path file, StandardOpenOption... options) throws IOException {
        try (var arena = Arena.ofConfined()) {
            int flags = flags(List.of(options)) | CLOSE_ON_EXEC;
            MemorySegment name = SystemCall.nameOf(file, arena);
            return new Descriptor((int) SystemCall.OPEN.call(file, name, flags, READ_WRITE_FOR_ALL));
        }
    }

    private static int flags(List<StandardOpenOption> options) {
        int flags = 0;
        for (StandardOpenOption option : options) {
            flags |= switch (option) {
                case READ, WRITE -> 0;
                case APPEND -> O_APPEND;
                case CREATE -> O_CREAT;
                case CREATE_NEW -> O_CREAT | O_EXCL;
                case TRUNCATE_EXISTING -> O_TRUNC;
                default -> throw new UnsupportedOperationException("cannot open a descriptor with " + option);
            };
        }
        if (!options.contains(StandardOpenOption.WRITE) && !options.contains(StandardOpenOption.APPEND)) {
            return O_RDONLY;
        }
        return flags | (options.contains(StandardOpenOption.READ) ? O_RDWR : O_WRONLY);
    }

    /** Makes a second descriptor for one that this process has open, such as 0 for its input. The first stays open. */
    public static Descriptor duplicate(int number) throws IOException {
        return new Descriptor((int) SystemCall.FCNTL.call(number, number, F_DUPFD_CLOEXEC, 0));
    }

    /** Returns the system's number for it, which means nothing once it is closed. */
    public int number() {
        return number;
    }

    @Override
    public int read(ByteBuffer target) throws IOException {
        if (target.isReadOnly()) {
            throw new IllegalArgumentException("cannot read into a read-only buffer");
        }
        if (!target.hasRemaining() && isOpen()) {
            return 0;
        }
        try (var arena = Arena.ofConfined()) {
            MemorySegment staging = arena.allocate(Math.min(target.remaining(), MOST_BYTES));
            long count = whenReady(READABLE, SystemCall.READ, staging, staging.byteSize());
            Bytes.wrap(staging).slice(0, count).copyTo(target);
            return count == 0 ? -1 : (int) count;
        }
    }

    @Override
    public int write(ByteBuffer source) throws IOException {
        try (var arena = Arena.ofConfined()) {
            MemorySegment staging = arena.allocate(Math.min(source.remaining(), MOST_BYTES));
            MemorySegment.copy(MemorySegment.ofBuffer(source), 0, staging, 0, staging.byteSize());
            int count = (int) whenReady(WRITABLE, SystemCall.WRITE, staging, staging.byteSize());
            source.position(source.position() + count);
            return count;
        }
    }

    @Override
    public synchronized boolean isOpen() {
        return open;
    }

    /** Closes this process's descriptor, but none that were passed on. Closing again does nothing. */
    @Override
    public synchronized void close() throws IOException {
        if (open) {
            open = false;
            closeIfUnused();
        }
    }

    @Override
    public String toString() {
        return "descriptor " + number;
    }

    /** Keeps the number from being reused until {@link #release}. */
    synchronized int retain() throws ClosedChannelException {
        if (!open) {
            throw new ClosedChannelException();
        }
        users++;
        return number;
    }

    synchronized void release() throws IOException {
        users--;
        closeIfUnused();
    }

    private void closeIfUnused() throws IOException {
        if (!open && users == 0) {
            // Linux frees the number even when close fails, so it must not be tried twice.
            SystemCall.CLOSE.check(this, SystemCall.CLOSE.attempt(number));
        }
    }

    /** Waits for the event, then makes a call whose first argument is this descriptor. */
    long whenReady(short event, SystemCall call, Object... rest) throws IOException {
        var arguments = new Object[rest.length + 1];
        System.arraycopy(rest, 0, arguments, 1, rest.length);
        arguments[0] = retain();
        try {
            long result;
            do {
                await(event);
                result = call.attempt(arguments);
            } while (SystemCall.isTransient(result));
            return call.check(this, result);
        } finally {
            release();
        }
    }

    /** A virtual thread would hold its carrier in {@code poll}, so it only looks, and parks for longer each time. */
    private void await(short event) throws IOException {
        boolean virtual = Thread.currentThread().isVirtual();
        try (var arena = Arena.ofConfined()) {
            MemorySegment pollfd = arena.allocate(JAVA_INT, 2);
            pollfd.set(JAVA_INT, 0, number);
            pollfd.set(JAVA_SHORT, Integer.BYTES, event);
            long pause = LONGEST_PAUSE.toNanos() / 256;
            while (SystemCall.POLL.call(this, pollfd, 1L, virtual ? 0 : (int) LONGEST_PAUSE.toMillis()) == 0) {
                if (!isOpen()) {
                    throw new AsynchronousCloseException();
                }
                if (Thread.currentThread().isInterrupted()) {
                    throw new InterruptedIOException("interrupted while waiting for " + this);
                }
                if (virtual) {
                    LockSupport.parkNanos(pause);
                    pause = Math.min(pause * 2, LONGEST_PAUSE.toNanos());
                }
            }
        }
    }
}
