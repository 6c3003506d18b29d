package dev.weft.bench.load;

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
import java.nio.file.Files;
import java.nio.file.Path;

/** What the JDK cannot ask of another process, or not finely enough. */
final class Linux {
    static final int SIGINT = 2;
    static final int SIGCONT = 18;
    static final int SIGSTOP = 19;

    private static final MethodHandle KILL = function("kill", JAVA_INT);
    private static final MethodHandle CPU_CLOCK = function("clock_getcpuclockid", ADDRESS);
    private static final MethodHandle READ_CLOCK = function("clock_gettime", ADDRESS);

    private Linux() {}

    static void signal(ProcessHandle process, int signal) throws IOException {
        call(KILL, (int) process.pid(), signal, "signal process " + process.pid());
    }

    /** Returns the user and system time of all threads, ended ones too. The JDK's figure moves in steps of 10 ms. */
    static long cpuNanos(ProcessHandle process) throws IOException {
        try (var arena = Arena.ofConfined()) {
            MemorySegment clock = arena.allocate(JAVA_INT);
            MemorySegment time = arena.allocate(JAVA_LONG, 2);
            call(CPU_CLOCK, (int) process.pid(), clock, "find the clock of process " + process.pid());
            call(READ_CLOCK, clock.get(JAVA_INT, 0), time, "read the clock of process " + process.pid());
            return time.getAtIndex(JAVA_LONG, 0) * 1_000_000_000 + time.getAtIndex(JAVA_LONG, 1);
        }
    }

    /** Returns the CPU time of a JVM's compiler threads, and 0 for any other process. */
    static long compilerNanos(ProcessHandle process) throws IOException {
        try (var threads = Files.list(Path.of("/proc/" + process.pid() + "/task"))) {
            return threads.mapToLong(Linux::compilerNanos).sum();
        }
    }

    private static long compilerNanos(Path thread) {
        try {
            return Files.readString(thread.resolve("comm")).contains("Compiler")
                    ? Long.parseLong(
                            Files.readString(thread.resolve("schedstat")).split(" ", 2)[0])
                    : 0;
        } catch (IOException endedMeanwhile) {
            return 0;
        }
    }

    static long openSockets(ProcessHandle process) throws IOException {
        try (var files = Files.list(Path.of("/proc/" + process.pid() + "/fd"))) {
            return files.filter(Linux::isSocket).count();
        }
    }

    private static boolean isSocket(Path descriptor) {
        try {
            return Files.readSymbolicLink(descriptor).toString().startsWith("socket:");
        } catch (IOException closedMeanwhile) {
            return false;
        }
    }

    @SuppressWarnings("restricted")
    private static MethodHandle function(String name, MemoryLayout secondParameter) {
        var linker = Linker.nativeLinker();
        return linker.downcallHandle(
                linker.defaultLookup().findOrThrow(name), FunctionDescriptor.of(JAVA_INT, JAVA_INT, secondParameter));
    }

    private static void call(MethodHandle function, int first, Object second, String purpose) throws IOException {
        int status;
        try {
            status = (int) function.invoke(first, second);
        } catch (Throwable e) {
            throw new IOException("cannot " + purpose, e);
        }
        if (status != 0) {
            throw new IOException("cannot " + purpose + ", which may have ended");
        }
    }
}
