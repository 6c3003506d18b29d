package dev.weft.web.files;

import dev.weft.protocol.MediaType;
import java.io.EOFException;
import java.io.IOException;
import java.util.Optional;
import java.util.Set;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** Works out a file's Content-Type from its name and, where the name is not enough, from the start of its content. */
final class ContentTypes {
    /** How many bytes of a text file decide its charset. */
    static final int SAMPLE_SIZE = 256 * 1024;

    /** How many bytes decide whether a file is text. It is small, because most of these files turn out to be binary. */
    private static final int PROBE_SIZE = 4 * 1024;

    private static final String BINARY = "application/octet-stream";

    /**
     * The types that become plain text if the content is text. Browsers would save them, and {@code .ts} has two uses.
     */
    private static final Set<String> MAYBE_TEXT = Set.of(BINARY, "video/mp2t", "application/yaml", "application/toml");

    /** Extensions that have no type of their own, but say that the file is not for reading. */
    private static final Set<String> NEVER_TEXT = Set.of("bin", "br", "dll", "exe", "img", "so");

    /**
     * The extensions of the files that web builds compress. Unity and Emscripten write {@code .data} and {@code .mem}.
     */
    private static final Set<String> WEB_ASSETS = Set.of(
            "html",
            "htm",
            "css",
            "js",
            "mjs",
            "cjs",
            "json",
            "map",
            "webmanifest",
            "wasm",
            "svg",
            "ico",
            "ttf",
            "otf",
            "gltf",
            "data",
            "mem",
            "pck");

    /** A Content-Type, and the coding in which the file holds content of that type, or null if the file is plain. */
    record Detected(String type, @Nullable ContentCoding coding) {}

    private final StaticFilesOptions options;

    ContentTypes(StaticFilesOptions options) {
        this.options = options;
    }

    static boolean isWebAsset(String name) {
        return WEB_ASSETS.contains(Names.extension(name));
    }

    /** Reads the file if it has to, so callers remember the result. */
    Detected detect(FileEntry file) throws IOException {
        String name = file.name();
        String extension = Names.extension(name);
        if (options.overridesTypeOf(name)) {
            return new Detected(options.typeOf(name).toString(), null);
        }
        if (extension.equals("svgz")) {
            // Some editors save plain SVG under this extension.
            return new Detected("image/svg+xml", gunzippedSample(file).isPresent() ? ContentCoding.GZIP : null);
        }
        Optional<Detected> encoded = options.encodedFiles() ? detectEncoded(file) : Optional.empty();
        return encoded.isPresent() ? encoded.get() : new Detected(plainType(file, extension), null);
    }

    private String plainType(FileEntry file, String extension) throws IOException {
        MediaType type = MediaType.ofFileName(file.name());
        if (type.essence().startsWith("text/")) {
            return withCharset(type.essence(), file.read(0, SAMPLE_SIZE));
        }
        if (MAYBE_TEXT.contains(type.essence())
                && !NEVER_TEXT.contains(extension)
                && TextSniffer.isText(file.read(0, PROBE_SIZE))) {
            // Content never selects any other type, or an upload with a harmless name could run as a page.
            return withCharset("text/plain", file.read(0, SAMPLE_SIZE));
        }
        return type.toString();
    }

    /** Recognizes a compressed web asset, such as {@code a.js.gz}. */
    private Optional<Detected> detectEncoded(FileEntry file) throws IOException {
        String suffix = "." + Names.extension(file.name());
        for (ContentCoding coding : ContentCoding.values()) {
            if (coding.suffix().equals(suffix)) {
                String inner = file.name().substring(0, file.name().length() - suffix.length());
                return isWebAsset(inner)
                        ? innerType(file, inner, coding).map(type -> new Detected(type, coding))
                        : Optional.empty();
            }
        }
        return Optional.empty();
    }

    private Optional<String> innerType(FileEntry file, String inner, ContentCoding coding) throws IOException {
        MediaType type = options.typeOf(inner);
        boolean needsCharset = type.essence().startsWith("text/") && !options.overridesTypeOf(inner);
        if (coding != ContentCoding.GZIP) {
            // The JDK cannot decode the other codings, so their charset is left to the browser.
            return Optional.of(needsCharset ? type.essence() : type.toString());
        }
        return gunzippedSample(file)
                .map(sample -> needsCharset ? withCharset(type.essence(), sample) : type.toString());
    }

    private static String withCharset(String essence, byte[] sample) {
        return essence
                + TextSniffer.charset(sample, essence)
                        .map(name -> "; charset=" + name)
                        .orElse("");
    }

    /** Returns the start of the decoded content, or nothing if the file is not gzip. */
    private static Optional<byte[]> gunzippedSample(FileEntry file) throws IOException {
        try (var in = new GZIPInputStream(new EntryInputStream(file))) {
            return Optional.of(in.readNBytes(SAMPLE_SIZE));
        } catch (ZipException | EOFException e) {
            return Optional.empty();
        }
    }
}
