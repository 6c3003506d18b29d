package dev.weft.checks.fuzz;

import dev.weft.protocol.http2.HpackTarget;
import dev.weft.protocol.http2.Http2Target;
import dev.weft.server.internal.io.tls.PemTarget;
import dev.weft.web.files.FileContentTarget;
import dev.weft.web.files.RangeTarget;
import java.util.List;

/** The targets by name, and Jazzer's way in to the one that the system property {@code fuzz.target} names. */
public final class Targets {
    static final List<String> NAMES = List.of(
            "http1",
            "http2",
            "hpack",
            "websocket",
            "multipart",
            "url",
            "cookies",
            "values",
            "ranges",
            "file-content",
            "pem");

    private Targets() {}

    static FuzzTarget named(String name) {
        return switch (name) {
            case "http1" -> new Http1Target();
            case "http2" -> new Http2Target();
            case "hpack" -> new HpackTarget();
            case "websocket" -> new WebSocketTarget();
            case "multipart" -> new MultipartTarget();
            case "url" -> new UrlTarget();
            case "values" -> new ValuesTarget();
            case "cookies" -> new CookiesTarget();
            case "ranges" -> new RangeTarget();
            case "file-content" -> new FileContentTarget();
            case "pem" -> new PemTarget();
            default -> throw new IllegalArgumentException("there is no target " + name);
        };
    }

    public static void fuzzerTestOneInput(byte[] input) throws Exception {
        Chosen.TARGET.check(input);
    }

    private static final class Chosen {
        static final FuzzTarget TARGET = named(System.getProperty("fuzz.target"));
    }
}
