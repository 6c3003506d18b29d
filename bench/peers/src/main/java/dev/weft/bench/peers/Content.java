package dev.weft.bench.peers;

import static java.nio.charset.StandardCharsets.UTF_8;

import tools.jackson.databind.json.JsonMapper;

/** The bodies of the reference app, made anew at each call. */
final class Content {
    static final String TEXT = "text/plain; charset=utf-8";
    static final String JSON = "application/json";

    record Greeting(String message) {}

    /** Holds the mapper, so that a launch does not wait for Jackson. */
    private static final class Jackson {
        static final JsonMapper MAPPER = new JsonMapper();
    }

    private Content() {}

    static byte[] hello() {
        return "Hello, World!".getBytes(UTF_8);
    }

    static byte[] json() {
        return Jackson.MAPPER.writeValueAsBytes(new Greeting("Hello, World!"));
    }

    static byte[] slept() {
        return "slept".getBytes(UTF_8);
    }

    /** Returns the milliseconds of a path such as {@code /sleep/10}. */
    static int millis(String path) {
        return Integer.parseInt(path, path.lastIndexOf('/') + 1, path.length(), 10);
    }
}
