package dev.weft.bench.load;

import java.util.List;

/** A GET request, or several that are sent in turn, with the content type and body that must answer each. */
record Call(List<String> paths, String type, String body, boolean secure, boolean http2) {
    private static final String TEXT = "text/plain; charset=utf-8";
    private static final String BINARY = "application/octet-stream";

    static final Call PLAINTEXT = of("/plaintext", TEXT, "Hello, World!");
    static final Call JSON = of("/json", "application/json", "{\"message\":\"Hello, World!\"}");
    static final Call SLEEP = of("/sleep/10", TEXT, "slept");
    static final Call SMALL_FILE = of("/files/4k.bin", BINARY, "0123456789abcdef".repeat(256));
    static final Call LARGE_FILE = of("/files/1m.bin", BINARY, SMALL_FILE.body.repeat(256));

    private static Call of(String path, String type, String body) {
        return new Call(List.of(path), type, body, false, false);
    }

    String path() {
        return paths.getFirst();
    }

    Call withPaths(List<String> paths) {
        return new Call(paths, type, body, secure, http2);
    }

    Call withTls() {
        return new Call(paths, type, body, true, http2);
    }

    Call withHttp2() {
        return new Call(paths, type, body, secure, true);
    }
}
