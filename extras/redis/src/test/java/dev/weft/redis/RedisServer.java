package dev.weft.redis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import redis.clients.jedis.Connection;
import redis.clients.jedis.Protocol;

/** A redis-server of the test's own, on a free loopback port, that saves nothing. */
final class RedisServer implements AutoCloseable {
    private final int port;
    private final List<String> command = new ArrayList<>(List.of("redis-server", "--bind", "127.0.0.1", "--save", ""));
    private Process process;

    RedisServer(Path folder, String... options) throws IOException {
        port = freePort();
        command.addAll(List.of("--dir", folder.toString(), "--port", Integer.toString(port)));
        command.addAll(List.of(options));
        start();
    }

    static int freePort() throws IOException {
        try (var probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return probe.getLocalPort();
        }
    }

    URI url(String login) {
        return URI.create("redis://" + login + "127.0.0.1:" + port);
    }

    void start() throws IOException {
        process = new ProcessBuilder(command).redirectErrorStream(true).start();
        assertThat(process.inputReader(UTF_8).lines().anyMatch(line -> line.contains("Ready to accept")))
                .as("redis-server starts")
                .isTrue();
    }

    void signal(String name) throws IOException, InterruptedException {
        assertThat(new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid())
                        .start()
                        .waitFor())
                .isZero();
    }

    /** Publishes as another program would, and returns how many connections listened. */
    long publish(String channel, String text) {
        try (var connection = new Connection("127.0.0.1", port)) {
            connection.sendCommand(Protocol.Command.PUBLISH, channel, text);
            return connection.getIntegerReply();
        }
    }

    void stop() {
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() {
        stop();
    }
}
