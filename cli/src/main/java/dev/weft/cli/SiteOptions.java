package dev.weft.cli;

import dev.weft.web.files.StaticFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that say which files are served, and at which paths. */
final class SiteOptions {
    @Parameters(
            arity = "0..1",
            paramLabel = "DIR",
            description = "The folder, zip or single file (default: the current folder).")
    @Nullable
    Path rootParameter;

    @Option(names = "--dir", paramLabel = "DIR", description = "The folder, zip or single file, as an option.")
    @Nullable
    Path rootOption;

    @Option(names = "--as-file", description = "Share a zip as one file, instead of serving its content.")
    boolean asFile;

    @Option(
            names = "--download",
            negatable = true,
            defaultValue = "true",
            fallbackValue = "true",
            description = "Allow reading (default: on).")
    boolean download = true;

    @Option(
            names = "--auto-index",
            arity = "1",
            paramLabel = "true|false",
            description = "Show a folder's index.html in place of its listing (default: true).")
    boolean autoIndex = true;

    @Option(
            names = "--html-fallbacks",
            negatable = true,
            defaultValue = "true",
            fallbackValue = "true",
            description =
                    "Serve about.html for /about, index.htm for a folder, and 404.html for what is missing (default: on).")
    boolean htmlFallbacks = true;

    @Option(
            names = "--listing",
            negatable = true,
            defaultValue = "true",
            fallbackValue = "true",
            description = "Offer each folder as a page, as JSON and as a zip (default: on).")
    boolean listing = true;

    @Option(names = "--spa", description = "Answer for missing pages with /index.html, and list no folders.")
    boolean spa;

    @Option(names = "--hidden", description = "Also serve names that start with a dot.")
    boolean hidden;

    @Option(names = "--follow-links", description = "Follow symbolic links that lead out of the folder.")
    boolean followLinks;

    @Option(names = "--prefix", paramLabel = "PATH", description = "Serve below this path, such as /files.")
    String prefix = "";

    SiteRoot open() throws IOException {
        return SiteRoot.open(rootPath(), asFile, followLinks);
    }

    PathPrefix prefix() {
        return PathPrefix.parse(prefix);
    }

    SecretFileGuard secretFileGuard() {
        return new SecretFileGuard(rootPath(), hidden, followLinks);
    }

    void applyTo(StaticFiles.Builder files, SiteRoot root) throws IOException {
        if (root.kind() == SiteRoot.Kind.SINGLE_FILE) {
            // The user named the file, so a dot does not hide it.
            files.dotFiles(true).index(false);
            return;
        }
        files.download(download).index(autoIndex).listing(listing && !spa).dotFiles(hidden);
        if (htmlFallbacks) {
            files.cleanUrls(true).indexNames("index.html", "index.htm").notFoundPage("404.html");
        }
        if (spa) {
            if (root.source().find(List.of("index.html")).isEmpty()) {
                throw new IOException("--spa needs an index.html in " + root.path());
            }
            files.fallback("index.html");
        }
    }

    private Path rootPath() {
        if (rootParameter == null) {
            return Objects.requireNonNullElse(rootOption, Path.of("."));
        }
        if (rootOption != null && !rootOption.equals(rootParameter)) {
            throw new IllegalArgumentException(
                    "give one folder, not both " + rootParameter + " and --dir " + rootOption);
        }
        return rootParameter;
    }
}
