package dev.weft.bytes.os;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.nio.charset.Charset;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A function of the C library, linked on first use. This package's numbers and layouts are those of 64-bit Linux. */
@SuppressWarnings("restricted")
final class SystemCall {
    static final SystemCall ACCEPT = new SystemCall("accept4", JAVA_INT, JAVA_INT, ADDRESS, ADDRESS, JAVA_INT);
    static final SystemCall BIND = new SystemCall("bind", JAVA_INT, JAVA_INT, ADDRESS, JAVA_INT);
    static final SystemCall CLOSE = new SystemCall("close", JAVA_INT, JAVA_INT);
    static final SystemCall CONNECT = new SystemCall("connect", JAVA_INT, JAVA_INT, ADDRESS, JAVA_INT);
    static final SystemCall FCNTL = new SystemCall("fcntl", JAVA_INT, JAVA_INT, JAVA_INT, JAVA_INT).variadicFrom(2);
    static final SystemCall LISTEN = new SystemCall("listen", JAVA_INT, JAVA_INT, JAVA_INT);
    static final SystemCall MADVISE = new SystemCall("madvise", JAVA_INT, ADDRESS, JAVA_LONG, JAVA_INT);
    static final SystemCall MINCORE = new SystemCall("mincore", JAVA_INT, ADDRESS, JAVA_LONG, ADDRESS);
    static final SystemCall OPEN = new SystemCall("open", JAVA_INT, ADDRESS, JAVA_INT, JAVA_INT).variadicFrom(2);
    static final SystemCall POLL = new SystemCall("poll", JAVA_INT, ADDRESS, JAVA_LONG, JAVA_INT);
    static final SystemCall READ = new SystemCall("read", JAVA_LONG, JAVA_INT, ADDRESS, JAVA_LONG);
    static final SystemCall RECVMSG = new SystemCall("recvmsg", JAVA_LONG, JAVA_INT, ADDRESS, JAVA_INT);
    static final SystemCall SENDMSG = new SystemCall("sendmsg", JAVA_LONG, JAVA_INT, ADDRESS, JAVA_INT);
    static final SystemCall SOCKET = new SystemCall("socket", JAVA_INT, JAVA_INT, JAVA_INT, JAVA_INT);
    static final SystemCall SOCKETPAIR = new SystemCall("socketpair", JAVA_INT, JAVA_INT, JAVA_INT, JAVA_INT, ADDRESS);
    static final SystemCall SYSCONF = new SystemCall("sysconf", JAVA_LONG, JAVA_INT);
    static final SystemCall WRITE = new SystemCall("write", JAVA_LONG, JAVA_INT, ADDRESS, JAVA_LONG);
    private static final SystemCall STRERROR = new SystemCall("strerror", JAVA_LONG, JAVA_INT);

    private static final int EINTR = 4;
    private static final int EAGAIN = 11;

    private final String name;
    private final FunctionDescriptor signature;
    private final List<Linker.Option> options = new ArrayList<>();
    private volatile @Nullable MethodHandle handle;

    private SystemCall(String name, MemoryLayout result, MemoryLayout... parameters) {
        this.name = name;
        this.signature = FunctionDescriptor.of(result, parameters);
    }

    private SystemCall variadicFrom(int index) {
        options.add(Linker.Option.firstVariadicArg(index));
        return this;
    }

    static boolean isSupported() {
        return "Linux".equals(System.getProperty("os.name"))
                && List.of("amd64", "aarch64").contains(System.getProperty("os.arch"));
    }

    /** Tells whether a result of {@link #attempt} asks for the same call again. */
    static boolean isTransient(long result) {
        return result == -EINTR || result == -EAGAIN;
    }

    /** Copies the path into the arena as a C string. */
    static MemorySegment nameOf(Path path, Arena arena) {
        if (!path.getFileSystem().equals(FileSystems.getDefault())) {
            throw new IllegalArgumentException("not a path of the operating system: " + path.toUri());
        }
        byte[] name = (path + "\0").getBytes(Charset.forName(System.getProperty("native.encoding")));
        return arena.allocate(name.length).copyFrom(MemorySegment.ofArray(name));
    }

    /** Calls until no signal interrupts. A failure's message names the subject. */
    long call(Object subject, Object... arguments) throws IOException {
        long result;
        do {
            result = attempt(arguments);
        } while (result == -EINTR);
        return check(subject, result);
    }

    /** Calls once. A failure comes back as its {@code errno}, negated. */
    long attempt(Object... arguments) {
        MethodHandle linked = link();
        try (var arena = Arena.ofConfined()) {
            MemorySegment state = arena.allocate(Linker.Option.captureStateLayout());
            var all = new ArrayList<Object>(List.of(arguments));
            all.addFirst(state);
            long result = ((Number) linked.invokeWithArguments(all)).longValue();
            long errnoAt =
                    Linker.Option.captureStateLayout().byteOffset(MemoryLayout.PathElement.groupElement("errno"));
            return result == -1 ? -state.get(JAVA_INT, errnoAt) : result;
        } catch (RuntimeException | Error e) {
            throw e;
        } catch (Throwable e) {
            throw new AssertionError("a C function throws no checked exception", e);
        }
    }

    /** Passes on a result of {@link #attempt}, unless it is a failure. */
    long check(Object subject, long result) throws IOException {
        if (result < 0) {
            MemorySegment reason = MemorySegment.ofAddress(STRERROR.attempt((int) -result));
            throw new IOException(name + " " + subject + ": "
                    + reason.reinterpret(Integer.MAX_VALUE).getString(0));
        }
        return result;
    }

    private MethodHandle link() {
        MethodHandle linked = handle;
        if (linked == null) {
            if (!isSupported()) {
                throw new UnsupportedOperationException("%s needs Linux on x86-64 or AArch64, and this is %s on %s"
                        .formatted(name, System.getProperty("os.name"), System.getProperty("os.arch")));
            }
            var all = new ArrayList<>(options);
            all.add(Linker.Option.captureCallState("errno"));
            Linker linker = Linker.nativeLinker();
            linked = linker.downcallHandle(
                    linker.defaultLookup().findOrThrow(name), signature, all.toArray(Linker.Option[]::new));
            handle = linked;
        }
        return linked;
    }
}
