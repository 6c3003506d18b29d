package dev.weft.cli;

import dev.weft.protocol.Headers;
import dev.weft.protocol.HttpMethod;
import dev.weft.protocol.PercentEncoding;
import dev.weft.protocol.Status;
import dev.weft.server.Filter;
import dev.weft.server.Handler;
import dev.weft.server.HttpException;
import dev.weft.server.Response;
import dev.weft.web.compression.Compression;
import dev.weft.web.files.FileSource;
import dev.weft.web.files.StaticFiles;
import dev.weft.web.filters.Cors;
import dev.weft.web.headers.CacheControl;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that say what is served and how, and the handler that they add up to. */
final class Site {
    private static final Pattern SIZE = Pattern.compile("(\\d{1,18}) ?(?:([KMGT])I?)?B?");

    @Parameters(arity = "0..1", paramLabel = "DIR", description = "The folder or zip (default: the current folder).")
    @Nullable
    Path folder;

    @Option(names = "--dir", paramLabel = "DIR", description = "The same, as an option.")
    @Nullable
    Path folderOption;

    @Option(names = "--upload", negatable = true, description = "Allow uploads and new folders, by PUT.")
    boolean upload;

    @Option(names = "--delete", negatable = true, description = "Allow deleting files and empty folders.")
    boolean delete;

    @Option(
            names = "--download",
            negatable = true,
            defaultValue = "true",
            fallbackValue = "true",
            description = "Allow reading (default: on).")
    boolean download = true;

    @Option(
            names = "--max-upload",
            paramLabel = "N[k|M|G]",
            description = "The largest upload (default: ${DEFAULT-VALUE}).")
    String maxUpload = "10M";

    @Option(
            names = "--auto-index",
            arity = "1",
            paramLabel = "true|false",
            description = "Show a folder's index.html in place of its listing (default: true).")
    boolean autoIndex = true;

    @Option(names = "--spa", description = "Answer for missing pages with /index.html, and list no folders.")
    boolean spa;

    @Option(names = "--hidden", description = "Also serve names that start with a dot.")
    boolean hidden;

    @Option(names = "--follow-links", description = "Follow symbolic links that lead out of the folder.")
    boolean followLinks;

    @Option(names = "--prefix", paramLabel = "PATH", description = "Serve below this path, such as /files.")
    String prefix = "";

    @Option(names = "--cors", description = "Let pages of any origin read the files.")
    boolean cors;

    @Option(names = "--header", paramLabel = "'NAME: VALUE'", description = "Add this to every response. Repeatable.")
    List<String> headers = new ArrayList<>();

    @Option(
            names = "--compress",
            negatable = true,
            defaultValue = "true",
            fallbackValue = "true",
            description = "Compress text (default: on).")
    boolean compress = true;

    Path root() {
        if (folder != null && folderOption != null && !folder.equals(folderOption)) {
            throw new IllegalArgumentException("give one folder, not both " + folder + " and --dir " + folderOption);
        }
        return folder != null ? folder : Objects.requireNonNullElse(folderOption, Path.of("."));
    }

    /** Returns the URL path of the root, with a slash at each end. */
    String base() {
        return prefixNames().stream()
                .map(name -> PercentEncoding.encode(name) + "/")
                .collect(Collectors.joining("", "/", ""));
    }

    boolean isWritable() {
        return upload || delete;
    }

    FileSource open() throws IOException {
        Path root = root();
        if (!Files.isRegularFile(root)) {
            return followLinks ? FileSource.folderFollowingLinks(root) : FileSource.folder(root);
        }
        try {
            return FileSource.zip(root);
        } catch (ZipException e) {
            throw new IOException(root + " is neither a folder nor a readable zip: " + e.getMessage(), e);
        }
    }

    /** The guard runs inside CORS, since a preflight carries no password. */
    Handler handler(FileSource source, Filter guard) throws IOException {
        if (isWritable() && !source.isWritable()) {
            throw new IllegalArgumentException("--upload and --delete need a folder, and " + root() + " is a zip");
        }
        long limit = size(maxUpload);
        var files = StaticFiles.builder(source)
                .download(download)
                .upload(upload)
                .delete(delete)
                .maxUploadSize(limit)
                .index(autoIndex)
                .listing(!spa)
                .dotFiles(hidden)
                .precompressed(compress);
        if (spa) {
            if (source.find(List.of("index.html")).isEmpty()) {
                throw new IOException("--spa needs an index.html in " + root());
            }
            files.fallback("index.html");
        }
        // Left to themselves, browsers would keep a file for a tenth of its age without asking.
        Handler handler = files.build()
                .with(namingTheFlag(limit))
                .with(CacheControl.noCache())
                .with(mount())
                .with(guard);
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

    static long size(String text) {
        Matcher size = SIZE.matcher(text.strip().toUpperCase(Locale.ROOT));
        if (size.matches()) {
            long count = Long.parseLong(size.group(1));
            int shift = size.group(2) == null ? 0 : 10 + 10 * "KMGT".indexOf(size.group(2));
            if (count <= Long.MAX_VALUE >> shift) {
                return count << shift;
            }
        }
        throw new IllegalArgumentException("--max-upload must be a size such as 500k, 10M or 2G, not '" + text + "'");
    }

    private static Filter namingTheFlag(long limit) {
        return Filter.recover((_, failure) -> {
            if (failure instanceof HttpException refusal && refusal.status().equals(Status.CONTENT_TOO_LARGE)) {
                throw new HttpException(
                        refusal.status(), "The upload passes the limit of " + limit + " bytes (--max-upload).");
            }
            throw failure;
        });
    }

    private List<String> prefixNames() {
        List<String> names =
                Stream.of(prefix.split("/")).filter(name -> !name.isEmpty()).toList();
        if (names.contains(".") || names.contains("..")) {
            throw new IllegalArgumentException("--prefix must be a path without dots, not '" + prefix + "'");
        }
        return names;
    }

    /** The top gives no hint of the prefix, which may be meant as a secret. */
    private Filter mount() {
        List<String> names = prefixNames();
        return next -> request ->
                request.segments().stream().limit(names.size()).toList().equals(names)
                        ? next.handle(request.withMount(names.size()))
                        : Response.text(Status.NOT_FOUND);
    }

    private Filter extraHeaders() {
        Headers extra = headers.stream().map(Site::field).reduce(Headers.empty(), Headers::plus);
        return Filter.mapResponse((_, response) -> {
            Headers kept = response.headers();
            for (int i = 0; i < extra.size(); i++) {
                kept = kept.without(extra.name(i));
            }
            return response.withHeaders(kept.plus(extra));
        });
    }

    private static Headers field(String line) {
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

    Exposure exposure() {
        return new Exposure(root(), hidden, followLinks);
    }
}
