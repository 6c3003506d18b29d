package dev.weft.bench.load;

import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A server under test, on loopback, with all its processes. */
final class Contender implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    /** Something to wait for. */
    interface Condition {
        boolean holds() throws IOException;
    }

    final Workspace workspace;
    final Cores cores;
    final int port;
    private final Words words;
    private Command command;
    private List<ProcessHandle> processes = List.of();

    /** Starts the program, on a free port if the port is 0. */
    Contender(Program program, Workspace workspace, Cores cores, int port) throws IOException {
        this.workspace = workspace;
        this.cores = cores;
        try (var probe = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            this.port = probe.getLocalPort();
        }
        words = program.command(workspace, this.port, cores);
        command = new Command(cores.server, words, Map.of());
    }

    /** Starts the program again, after {@link #close}. */
    void relaunch() throws IOException {
        command = new Command(cores.server, words, Map.of());
    }

    /** Connects within a millisecond of the server's listening. */
    Socket connect() throws IOException, InterruptedException {
        for (long start = System.nanoTime(); ; Thread.sleep(1)) {
            try {
                var socket = new Socket(InetAddress.getLoopbackAddress(), port);
                socket.setSoTimeout((int) PATIENCE.toMillis());
                return socket;
            } catch (ConnectException notYet) {
                checkPatience(start, "the server to listen");
            }
        }
    }

    void await(String what, Condition condition) throws IOException, InterruptedException {
        for (long start = System.nanoTime(); !condition.holds(); Thread.sleep(20)) {
            checkPatience(start, what);
        }
    }

    /** Gives the server up to a second to finish with the connections of a load that has ended. */
    void awaitRest() throws IOException, InterruptedException {
        for (int i = 0; i < 100; i++) {
            long before = cpuNanos();
            Thread.sleep(10);
            if (cpuNanos() - before < 1_000_000) {
                return;
            }
        }
    }

    private void checkPatience(long start, String what) throws IOException {
        command.checkAlive();
        if (System.nanoTime() - start > PATIENCE.toNanos()) {
            throw new IOException("waited " + PATIENCE.toSeconds() + " s for " + what);
        }
    }

    String url(Call call) {
        return (call.secure() ? "https" : "http") + "://127.0.0.1:" + port + call.path();
    }

    ProcessHandle handle() {
        return command.handle();
    }

    /** Stops its processes, so that no timer, collector or compiler of theirs takes time from another server. */
    void freeze() throws IOException {
        signal(Linux.SIGSTOP);
    }

    void thaw() throws IOException {
        signal(Linux.SIGCONT);
    }

    private void signal(int signal) throws IOException {
        command.checkAlive();
        processes = Stream.concat(Stream.of(handle()), handle().descendants()).toList();
        for (ProcessHandle process : processes) {
            Linux.signal(process, signal);
        }
    }

    long cpuNanos() throws IOException {
        command.checkAlive();
        long sum = 0;
        for (ProcessHandle process : processes) {
            sum += Linux.cpuNanos(process);
        }
        return sum;
    }

    long openSockets() throws IOException {
        long sum = 0;
        for (ProcessHandle process : processes) {
            sum += Linux.openSockets(process);
        }
        return sum;
    }

    @Override
    public void close() {
        command.close();
    }
}
