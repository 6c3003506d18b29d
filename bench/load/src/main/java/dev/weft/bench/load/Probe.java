package dev.weft.bench.load;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Asks a server once with curl, to be sure that it does the same work as the others. */
final class Probe {
    private static final Set<String> FIELDS = Set.of("content-type", "content-length", "date");
    private static final Set<String> FILE_FIELDS = Set.of("accept-ranges", "etag", "last-modified", "vary");

    private Probe() {}

    static void check(Contender server, Call call) throws IOException, InterruptedException {
        server.connect().close();
        String version = !call.http2() ? "--http1.1" : call.secure() ? "--http2" : "--http2-prior-knowledge";
        Path trace = server.workspace.file("curl.log");
        Words curl = Words.of("curl --disable --silent --show-error --verbose --include --noproxy * --max-time 30")
                .and(version, "--stderr", trace, "--cacert", server.workspace.file("cert.pem"), server.url(call));
        String response;
        try {
            response = Command.run(
                    curl,
                    Map.of("OPENSSL_CONF", server.workspace.file("openssl.cnf").toString()));
        } catch (IOException e) {
            throw new IOException(
                    Command.find("curl: .*", Files.readString(trace)).group(), e);
        }
        check(call, response);
        if (call.secure()) {
            expect(
                    "suite",
                    Workspace.CIPHER_SUITE,
                    Command.find("connection using \\S+ / (\\w+)", Files.readString(trace))
                            .group(1));
        }
    }

    /** Checks the protocol, status, fields and body in curl's output. */
    static void check(Call call, String response) throws IOException {
        String[] parts = response.split("\r\n\r\n", 2);
        String[] head = parts[0].split("\r\n", -1);
        expect("status line", call.http2() ? "HTTP/2 200" : "HTTP/1.1 200 OK", head[0].strip());
        var fields = new HashMap<String, String>();
        for (int i = 1; i < head.length; i++) {
            String[] field = head[i].split(":", 2);
            fields.put(field[0].toLowerCase(Locale.ROOT), field[field.length - 1].strip());
        }
        if (fields.remove("server", "nginx")) {
            // No setting of nginx turns off these two.
            fields.remove("connection");
        }
        var names = new TreeSet<>(FIELDS);
        if (call.path().startsWith("/files/")) {
            names.addAll(FILE_FIELDS);
        }
        expect("set of fields", names.toString(), new TreeSet<>(fields.keySet()).toString());
        expect("content type", call.type(), fields.getOrDefault("content-type", ""));
        expect("body", call.body(), parts[parts.length - 1]);
    }

    private static void expect(String what, String expected, String actual) throws IOException {
        if (!expected.equals(actual)) {
            throw new IOException("the %s is %.200s, not %.200s".formatted(what, actual, expected));
        }
    }
}
