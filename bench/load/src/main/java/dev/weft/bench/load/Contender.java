package dev.weft.bench.load;

import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** A server under test, in a process of its own, on loopback. */
record Contender(String name, Process process, int port) implements AutoCloseable {
    private static final int START_ATTEMPTS = 600;

    /** Runs the command with a free port as its last argument, and waits until it listens. */
    static Contender start(String name, List<String> command, String cores) throws IOException, InterruptedException {
        int port;
        try (var probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = probe.getLocalPort();
        }
        var withPort = new ArrayList<>(command);
        withPort.add(Integer.toString(port));
        Process process = new ProcessBuilder(Commands.pinned(cores, withPort))
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        var contender = new Contender(name, process, port);
        Runtime.getRuntime().addShutdownHook(new Thread(contender::close));
        for (int i = 0; i < START_ATTEMPTS && process.isAlive(); i++) {
            try {
                contender.connect().close();
                return contender;
            } catch (ConnectException notYet) {
                Thread.sleep(50);
            }
        }
        contender.close();
        throw new IOException(name + " did not start");
    }

    Socket connect() throws IOException {
        return new Socket(InetAddress.getLoopbackAddress(), port);
    }

    String url(String path) {
        return "http://127.0.0.1:" + port + path;
    }

    /** Returns the user and system time of all its threads so far. */
    Duration cpuTime() {
        return process.info().totalCpuDuration().orElseThrow();
    }

    /** Returns the bytes of heap that are live after a full collection. */
    long liveHeap() throws IOException, InterruptedException {
        String histogram =
                Commands.output(List.of(Commands.jdkTool("jcmd"), Long.toString(process.pid()), "GC.class_histogram"));
        return Long.parseLong(
                Commands.find("Total\\s+\\d+\\s+(\\d+)", histogram).group(1));
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
