package dev.weft.examples.chat;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.examples.chat.Chat.Line;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two chat processes and a redis-server. */
@Tag("interop")
class TwoInstancesTest {
    private final List<Process> processes = new ArrayList<>();

    @TempDir
    Path folder;

    @AfterEach
    void stopAll() {
        processes.forEach(process -> process.destroyForcibly().onExit().join());
    }

    @Test
    void aMessageCrossesAlsoAfterRedisRestarts() throws Exception {
        int redisPort;
        try (var probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            redisPort = probe.getLocalPort();
        }
        Process redis = startRedis(redisPort);
        List<Process> chats = List.of(startChat(redisPort), startChat(redisPort));
        try (var west = new Member(portOf(chats.getFirst()), "lobby", "west");
                var east = new Member(portOf(chats.getLast()), "lobby", "east")) {
            assertThat(west.next()).isEqualTo(new Line("joined", "east", ""));
            west.say("before");
            assertThat(east.next()).isEqualTo(new Line("said", "west", "before"));

            redis.destroyForcibly().waitFor();
            startRedis(redisPort);
            chats.forEach(chat -> awaitLine(chat, "is back"));

            west.say("after");
            assertThat(east.next()).isEqualTo(new Line("said", "west", "after"));
            east.say("and back");
            assertThat(west.next()).isEqualTo(new Line("said", "east", "and back"));
        }
    }

    private Process startRedis(int port) throws IOException {
        Process redis = start("redis-server", "--bind", "127.0.0.1", "--port", "" + port, "--save", "");
        awaitLine(redis, "Ready to accept");
        return redis;
    }

    private Process startChat(int redisPort) throws IOException {
        String java = ProcessHandle.current().info().command().orElseThrow();
        String classPath = System.getProperty("java.class.path");
        return start(
                java,
                "-cp",
                classPath,
                Main.class.getName(),
                "--port",
                "0",
                "--redis",
                "redis://127.0.0.1:" + redisPort);
    }

    private Process start(String... command) throws IOException {
        processes.add(new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start());
        return processes.getLast();
    }

    private static int portOf(Process chat) {
        return URI.create(awaitLine(chat, "Listening at ").replace("Listening at ", ""))
                .getPort();
    }

    private static String awaitLine(Process process, String part) {
        return process.inputReader(UTF_8)
                .lines()
                .filter(line -> line.contains(part))
                .findFirst()
                .orElseThrow();
    }
}
