package dev.weft.web.files;

import dev.weft.server.Request;
import dev.weft.web.compression.AcceptEncoding;
import java.util.ArrayList;
import java.util.List;

/** The codings that a file may be stored in, with the best first. */
enum ContentCoding {
    BROTLI("br", ".br"),
    ZSTD("zstd", ".zst"),
    GZIP("gzip", ".gz");

    private final String token;
    private final String suffix;

    ContentCoding(String token, String suffix) {
        this.token = token;
        this.suffix = suffix;
    }

    /** Returns the codings that the client accepts, in the order of its preference. */
    static List<ContentCoding> acceptedBy(Request request) {
        var accepted = AcceptEncoding.of(request);
        var untried = new ArrayList<>(List.of(BROTLI.token, ZSTD.token, GZIP.token));
        var codings = new ArrayList<ContentCoding>();
        for (var best = accepted.choose(untried); best.isPresent(); best = accepted.choose(untried)) {
            untried.remove(best.get());
            for (ContentCoding coding : values()) {
                if (coding.token.equals(best.get())) {
                    codings.add(coding);
                }
            }
        }
        return codings;
    }

    /** Returns the name that Content-Encoding uses. */
    String token() {
        return token;
    }

    /** Returns what is appended to a file's name, such as {@code .gz}. */
    String suffix() {
        return suffix;
    }
}
