package dev.weft.examples.chat;

import dev.weft.redis.RedisTopics;
import dev.weft.server.Server;
import dev.weft.web.topics.Topics;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;

/** Starts the chat. Instances that are given the same Redis share their rooms. */
public final class Main {
    private static final String USAGE = "usage: chat [--host ADDRESS] [--port N] [--redis redis://HOST:PORT]";

    private Main() {}

    public static void main(String[] args) {
        if (List.of(args).contains("--help")) {
            System.out.println(USAGE);
            return;
        }
        try {
            start(args);
        } catch (IOException | IllegalArgumentException e) {
            System.err.println("chat: " + e.getMessage() + "\n" + USAGE);
            System.exit(2);
        }
    }

    private static void start(String[] args) throws IOException {
        Server.Builder builder = Server.builder().port(8080);
        URI redis = null;
        for (int i = 0; i < args.length; i += 2) {
            if (i + 1 == args.length) {
                throw new IllegalArgumentException(args[i] + " is not an option with a value");
            }
            switch (args[i]) {
                case "--host" -> builder.host(args[i + 1]);
                case "--port" -> builder.port(port(args[i + 1]));
                case "--redis" -> redis = url(args[i + 1]);
                default -> throw new IllegalArgumentException(args[i] + " is not an option");
            }
        }
        Topics topics = redis == null ? Topics.inMemory() : RedisTopics.connect(redis, "chat:");
        Server server = builder.start(Chat.create(topics));
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            server.close();
            topics.close();
        }));
        System.out.println("Listening at " + server.uri());
    }

    private static int port(String text) {
        if (!text.matches("[0-9]{1,5}")) {
            throw new IllegalArgumentException("--port takes a number, unlike " + text);
        }
        return Integer.parseInt(text);
    }

    private static URI url(String text) {
        try {
            return new URI(text);
        } catch (URISyntaxException e) {
            // The text may hold a password, so it is not shown.
            throw new IllegalArgumentException("--redis takes a URL: " + e.getReason() + " at index " + e.getIndex());
        }
    }
}
