package dev.weft.cli;

import dev.weft.protocol.Headers;
import dev.weft.protocol.HttpMethod;
import dev.weft.server.Filter;
import dev.weft.server.Handler;
import dev.weft.web.compression.Compression;
import dev.weft.web.files.StaticFiles;
import dev.weft.web.filters.Cors;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The options that set the headers and the compression of responses. */
final class ResponseOptions {
    @Option(names = "--cors", description = "Let pages of any origin read the files.")
    boolean cors;

    @Option(names = "--header", paramLabel = "'NAME: VALUE'", description = "Add this to every response. Repeatable.")
    List<String> headers = new ArrayList<>();

    @Option(
            names = "--type",
            paramLabel = "EXT=TYPE",
            description = "Send files that end in .EXT with this Content-Type. Repeatable.")
    List<String> types = new ArrayList<>();

    @Option(
            names = "--compress",
            negatable = true,
            defaultValue = "true",
            fallbackValue = "true",
            description = "Compress text (default: on).")
    boolean compress = true;

    @Option(
            names = "--encoded-files",
            description = "Send a.js.gz or a.wasm.br with a Content-Encoding, for builds that have no plain copy.")
    boolean encodedFiles;

    void applyTo(StaticFiles.Builder files) {
        files.precompressed(compress).encodedFiles(encodedFiles);
        types.forEach(mapping -> addType(files, mapping));
    }

    /**
     * Wraps the handler in compression, then CORS, then the headers of {@code --header}, which override all others.
     */
    Handler wrap(Handler inner) {
        Handler handler = inner;
        if (compress) {
            handler = handler.with(Compression.defaults());
        }
        if (cors) {
            handler = handler.with(Cors.builder()
                    .anyOrigin()
                    .methods(HttpMethod.GET, HttpMethod.HEAD)
                    .exposeHeaders("Accept-Ranges", "Content-Range", "Content-Encoding", "ETag")
                    .build());
        }
        return handler.with(extraHeaders());
    }

    private static void addType(StaticFiles.Builder files, String mapping) {
        String[] parts = mapping.split("=", 2);
        if (parts.length < 2 || parts[0].contains("/")) {
            throw new IllegalArgumentException("--type must be EXT=TYPE, such as ts=text/plain, not '" + mapping + "'");
        }
        try {
            files.mediaType(parts[0].strip().replaceFirst("^\\*\\.", ""), parts[1].strip());
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("--type: " + e.getMessage(), e);
        }
    }

    private Filter extraHeaders() {
        Headers extra = headers.stream().map(ResponseOptions::parseHeader).reduce(Headers.empty(), Headers::plus);
        return Filter.mapResponse((_, response) -> {
            Headers kept = response.headers();
            for (int i = 0; i < extra.size(); i++) {
                kept = kept.without(extra.name(i));
            }
            return response.withHeaders(kept.plus(extra));
        });
    }

    private static Headers parseHeader(String line) {
        String[] parts = line.split(":", 2);
        if (parts.length < 2) {
            throw new IllegalArgumentException("--header must be 'Name: value', not '" + line + "'");
        }
        String name = parts[0].strip();
        if (name.equalsIgnoreCase("Content-Length") || name.equalsIgnoreCase("Transfer-Encoding")) {
            throw new IllegalArgumentException("--header cannot set " + name + ", which differs for each response");
        }
        try {
            return Headers.of(name, parts[1].strip());
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("--header: " + e.getMessage(), e);
        }
    }
}
