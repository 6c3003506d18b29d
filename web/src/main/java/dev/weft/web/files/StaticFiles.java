package dev.weft.web.files;

import dev.weft.protocol.MediaType;
import dev.weft.server.Handler;
import dev.weft.server.Request;
import dev.weft.server.Response;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Serves a {@link FileSource} below its mount, with validators, preconditions and ranges as in RFC 9110. Thread-safe.
 *
 * {@snippet :
 * Router.builder()
 *         .mount("/assets", StaticFiles.of(Path.of("public")))
 *         .mount("/inbox", StaticFiles.builder(FileSource.folder(inbox)).upload(true).build().with(login.asFilter()));
 * }
 *
 * <p>No path leads out of the source. The query {@code ?download} makes a browser save a file, or a folder as a zip.
 */
public final class StaticFiles implements Handler {
    private final MethodDispatcher dispatcher;

    private StaticFiles(StaticFilesOptions options) {
        this.dispatcher = new MethodDispatcher(options);
    }

    /**
     * Serves a {@linkplain FileSource#folder folder} with the builder's defaults: read-only, and with no listings.
     *
     * @throws IOException if the path is missing or is not a folder
     */
    public static StaticFiles of(Path folder) throws IOException {
        return builder(FileSource.folder(folder)).build();
    }

    /** Starts a builder. The handler never closes the source, so the caller does. */
    public static Builder builder(FileSource source) {
        return new Builder(source);
    }

    @Override
    public Response handle(Request request) throws IOException {
        return dispatcher.dispatch(request);
    }

    /** Collects options. Not thread-safe. */
    public static final class Builder {
        private final FileSource source;
        private final Map<String, MediaType> mediaTypes = new HashMap<>();
        private boolean index = true;
        private List<String> indexNames = List.of("index.html");
        private boolean listing;
        private boolean cleanUrls;
        private List<String> fallback = List.of();
        private List<String> notFoundPage = List.of();
        private boolean dotFiles;
        private boolean precompressed = true;
        private boolean encodedFiles;
        private boolean attachments;
        private boolean download = true;
        private boolean upload;
        private boolean delete;
        private @Nullable ConflictPolicy onConflict;
        private long maxUploadSize = 10 << 20;
        private long minFreeSpace;
        private BiConsumer<Request, List<String>> onStored = (_, _) -> {};

        private Builder(FileSource source) {
            this.source = source;
        }

        /** Whether a folder shows its {@linkplain #indexNames index file}. On by default. */
        public Builder index(boolean on) {
            index = on;
            return this;
        }

        /**
         * Sets the names that a folder's index file may have, in order of preference. The default is {@code
         * index.html}.
         *
         * @throws IllegalArgumentException if one is a path rather than a name
         */
        public Builder indexNames(String... names) {
            for (String name : names) {
                if (!Names.isPlain(name)) {
                    throw new IllegalArgumentException('"' + name + "\" is not the name of a file");
                }
            }
            indexNames = List.of(names);
            return this;
        }

        /**
         * Whether a folder with no index shows a listing, and any folder is available as JSON or a zip. Off by default.
         * A folder with neither an index nor a listing is a 403.
         */
        public Builder listing(boolean on) {
            listing = on;
            return this;
        }

        /** Whether {@code /about} serves {@code about.html}, if no file is named {@code about}. Off by default. */
        public Builder cleanUrls(boolean on) {
            cleanUrls = on;
            return this;
        }

        /**
         * Sets the page of a single-page app, such as {@code index.html}, which is served for missing paths. A missing
         * name with an extension, such as a script's, stays a 404 unless the client asks for HTML.
         */
        public Builder fallback(String path) {
            fallback = Names.parse(path);
            return this;
        }

        /**
         * Sets the file, such as {@code 404.html}, that is sent as the body of a 404. While that file is missing, the
         * body is plain text. A {@link #fallback} takes precedence.
         */
        public Builder notFoundPage(String path) {
            notFoundPage = Names.parse(path);
            return this;
        }

        /**
         * Whether names that start with a dot are listed, served and changed. By default only {@code .well-known} is.
         */
        public Builder dotFiles(boolean on) {
            dotFiles = on;
            return this;
        }

        /**
         * Whether {@code a.js.br}, {@code a.js.zst} or {@code a.js.gz} is sent for {@code a.js}, if the client accepts
         * that coding and the file is a copy of {@code a.js}. On by default.
         */
        public Builder precompressed(boolean on) {
            precompressed = on;
            return this;
        }

        /**
         * Whether web assets that exist only in compressed form, as in some game builds, are sent with their own type
         * and a Content-Encoding. {@code a.js.gz} is then a script, under that name and as {@code a.js}. The same goes
         * for {@code .br} and {@code .zst}. Archives such as {@code a.tar.gz} are not affected. Off by default.
         */
        public Builder encodedFiles(boolean on) {
            encodedFiles = on;
            return this;
        }

        /** Whether browsers save every file that is asked for by its name, rather than show it. Off by default. */
        public Builder attachments(boolean on) {
            attachments = on;
            return this;
        }

        /**
         * Sets the Content-Type for an extension. It is sent as given, whatever the file holds.
         *
         * @param ending such as {@code ts} or {@code .ts}, in any letter case
         */
        public Builder mediaType(String ending, String type) {
            String bare = ending.startsWith(".") ? ending.substring(1) : ending;
            if (bare.isEmpty() || bare.contains(".")) {
                throw new IllegalArgumentException("an ending is what follows the last dot, unlike \"" + ending + '"');
            }
            mediaTypes.put(
                    bare.toLowerCase(Locale.ROOT),
                    MediaType.parse(type)
                            .orElseThrow(() -> new IllegalArgumentException('"' + type + "\" is not a media type")));
            return this;
        }

        /**
         * Whether GET and HEAD are allowed. On by default. If they are off while uploads and listings are on, a browser
         * still gets a page to upload from.
         */
        public Builder download(boolean on) {
            download = on;
            return this;
        }

        /**
         * Whether clients can upload. PUT stores a file, or makes a folder if its path ends in a slash. POST to a
         * folder stores the files of a {@code multipart/form-data} body. Off by default.
         */
        public Builder upload(boolean on) {
            upload = on;
            return this;
        }

        /** Whether DELETE removes a file or an empty folder. Off by default. */
        public Builder delete(boolean on) {
            delete = on;
            return this;
        }

        /**
         * Sets what happens to an upload whose name is taken. The default is {@link ConflictPolicy#REPLACE}, or {@link
         * ConflictPolicy#RENAME} if downloads are off, since senders then cannot see each other's files.
         */
        public Builder onConflict(ConflictPolicy policy) {
            onConflict = Objects.requireNonNull(policy, "policy");
            return this;
        }

        /**
         * Limits the size of one uploaded file. A larger one is a 413. The default is 10 MiB. To take whatever fits on
         * the disk, pass {@link Long#MAX_VALUE} and set {@link #minFreeSpace}.
         */
        public Builder maxUploadSize(long bytes) {
            if (bytes < 0) {
                throw new IllegalArgumentException("maxUploadSize is negative: " + bytes);
            }
            maxUploadSize = bytes;
            return this;
        }

        /**
         * Sets how many bytes uploads must leave free on the disk of a {@linkplain FileSource#folder folder}. An upload
         * that would leave fewer is a 507. The default is 0.
         */
        public Builder minFreeSpace(long bytes) {
            if (bytes < 0) {
                throw new IllegalArgumentException("minFreeSpace is negative: " + bytes);
            }
            minFreeSpace = bytes;
            return this;
        }

        /**
         * Sets what to do after each uploaded file has been stored. The listener gets the request, and the file's path in the
         * source as a list of names. That is its real path, even if it was renamed and the client is not told so. The response
         * waits for the listener. If that throws, the request fails, but the file stays.
         */
        public Builder onStored(BiConsumer<Request, List<String>> listener) {
            onStored = Objects.requireNonNull(listener);
            return this;
        }

        /**
         * Returns the handler.
         *
         * @throws IllegalStateException if upload or delete is on, and the source is read-only
         */
        public StaticFiles build() {
            if ((upload || delete) && !source.isWritable()) {
                throw new IllegalStateException("upload and delete need a writable source, such as a folder");
            }
            return new StaticFiles(new StaticFilesOptions(
                    source,
                    index ? indexNames : List.of(),
                    listing,
                    cleanUrls,
                    fallback,
                    notFoundPage,
                    dotFiles,
                    precompressed,
                    encodedFiles,
                    attachments,
                    Map.copyOf(mediaTypes),
                    download,
                    upload,
                    delete,
                    Objects.requireNonNullElse(onConflict, download ? ConflictPolicy.REPLACE : ConflictPolicy.RENAME),
                    maxUploadSize,
                    minFreeSpace,
                    onStored));
        }
    }
}
