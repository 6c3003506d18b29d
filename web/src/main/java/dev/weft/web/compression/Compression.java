package dev.weft.web.compression;

import dev.weft.protocol.Headers;
import dev.weft.protocol.MediaType;
import dev.weft.protocol.Status;
import dev.weft.server.Filter;
import dev.weft.server.Handler;
import dev.weft.server.Request;
import dev.weft.server.Response;
import dev.weft.server.internal.exchange.ServerInternals;
import dev.weft.web.internal.NotModifiedHint;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Compresses responses as they are written, and inflates requests as they are read. Immutable.
 *
 * <p>A response is compressed if the client takes one of the codings, its media type is worth it, and it is not known to
 * be small. A flush reaches the client at once. Never compressed are a range, an event stream, a response that already
 * has a Content-Encoding, one with {@code Cache-Control: no-transform}, and a file with ranges that a browser will save.
 *
 * <p>A compressed response's ETag gains a mark, as in {@code "v1~gzip"}. The handler gets If-None-Match and If-Match
 * without it, and so needs to know nothing of this filter.
 *
 * <p>Size limits count a request's body after inflation, and so does {@linkplain Builder#maxInflationRatio one that
 * holds for streams too}. Corrupt data is a 400, and an unknown coding a 415.
 */
public final class Compression implements Filter {
    private static final String ENCODING = "Content-Encoding";
    private static final List<String> OF_PLAIN_BYTES =
            List.of("Content-Length", "Accept-Ranges", "Content-Digest", "Repr-Digest", "Digest", "Content-MD5");
    private static final Set<String> OTHER_COMPRESSIBLE = Set.of(
            "application/json",
            "application/x-ndjson",
            "application/jsonl",
            "application/xml",
            "application/yaml",
            "application/toml",
            "application/javascript",
            "application/x-javascript",
            "application/wasm",
            "application/rtf",
            "application/x-tar",
            "font/ttf",
            "font/otf",
            "image/bmp",
            "image/x-icon",
            "image/vnd.microsoft.icon");

    private final List<Coding> codings;
    private final List<String> names;
    private final long minSize;
    private final Predicate<MediaType> types;
    private final Filter inflation;

    private Compression(Builder builder) {
        this.codings = builder.codings;
        this.names = codings.stream().map(Coding::name).toList();
        this.minSize = builder.minSize;
        this.types = builder.types;
        this.inflation = builder.inflatesRequests ? new Inflation(codings, builder.maxInflationRatio) : next -> next;
    }

    /** Returns gzip and deflate at level 5, for {@linkplain #isCompressible compressible} types from 1 KiB up. */
    public static Compression defaults() {
        return builder().build();
    }

    public static Builder builder() {
        return new Builder();
    }

    /** Whether the type is text, JSON, XML or another common one that has no compression of its own. */
    public static boolean isCompressible(MediaType type) {
        String name = type.essence();
        return name.startsWith("text/")
                || name.endsWith("+json")
                || name.endsWith("+xml")
                || OTHER_COMPRESSIBLE.contains(name);
    }

    @Override
    public Handler apply(Handler next) {
        Handler inflating = next.with(inflation);
        return request -> {
            var accepted = AcceptEncoding.of(request);
            String coding = accepted.choose(names).orElse(null);
            Request plain = withPlainTags(request, coding);
            NotModifiedHint hint = EntityTags.asksOnlyByDate(request) ? new NotModifiedHint() : null;
            Response response;
            try {
                response = inflating.handle(hint == null ? plain : hint.askIn(plain));
                Objects.requireNonNull(response, "the handler returned null");
            } catch (Throwable failure) {
                // Filter.mapResponse would hide the failure's type from a catch clause further out.
                internals().changeResponseTo(request, failure, error -> encode(request, error, accepted, coding));
                throw failure;
            }
            if (hint != null
                    && response.status().equals(Status.NOT_MODIFIED)
                    && hint.full().isPresent()) {
                return EntityTags.notModifiedLike(
                        response, hint.full().get(), full -> encode(request, full, accepted, coding));
            }
            return encode(request, response, accepted, coding);
        };
    }

    private static ServerInternals<Request, Response, Handler> internals() {
        return ServerInternals.get();
    }

    private Response encode(Request request, Response plain, AcceptEncoding accepted, @Nullable String coding) {
        if (!isCandidate(plain)) {
            return plain;
        }
        Response response = plain.plusVary("Accept-Encoding");
        // The server cuts the ranges of Response.file later, and can only do so from the plain file.
        boolean awaitsRanges =
                request.headers().contains("Range") && internals().isWholeFile(response);
        if (coding == null || awaitsRanges || isRange(response) || Downloads.isResumable(request, response)) {
            return response;
        }
        long least = accepted.allowsIdentity() ? minSize : 0;
        if (response.status().equals(Status.NOT_MODIFIED)) {
            return notModified(request, response, coding, least);
        }
        return length(response) < least ? response : compress(response, coding);
    }

    private Request withPlainTags(Request request, @Nullable String coding) {
        // A copy in another coding is of no use to this client, but any copy shows which version it means to change.
        Request plain = coding == null ? request : EntityTags.unmark(request, "If-None-Match", coding);
        if (!request.headers().contains("Range")) {
            for (String name : names) {
                plain = EntityTags.unmark(plain, "If-Match", name);
            }
        }
        return plain;
    }

    /** Whether the content is of a kind that is compressed. A 304 seldom shows its type, and so may be. */
    private boolean isCandidate(Response response) {
        Headers headers = response.headers();
        boolean notModified = response.status().equals(Status.NOT_MODIFIED);
        return (notModified || response.status().allowsBody())
                && !headers.contains(ENCODING)
                && !headers.hasElement("Cache-Control", "no-transform")
                && headers.get("Content-Type")
                        .flatMap(MediaType::parse)
                        .map(type -> !type.essence().equals("text/event-stream") && types.test(type))
                        .orElse(notModified);
    }

    private Response compress(Response response, String coding) {
        Headers headers = response.headers().plus(ENCODING, coding);
        for (String name : OF_PLAIN_BYTES) {
            headers = headers.without(name);
        }
        return EntityTags.marked(
                response.withBody(response.body().through(codings.get(names.indexOf(coding))::encode))
                        .withHeaders(headers),
                coding);
    }

    /** Gives a 304 the tag of the copy that it confirms. */
    private Response notModified(Request request, Response response, String coding, long least) {
        String tag = response.headers().get("ETag").orElse("");
        Response compressed =
                EntityTags.marked(response.withHeaders(response.headers().without("Content-Length")), coding);
        if (EntityTags.isHeld(EntityTags.mark(tag, coding), request)) {
            return compressed;
        }
        if (EntityTags.isHeld(tag, request) || length(response) < least || namesPlainFile(request, response)) {
            return response;
        }
        // The client asked by date. Unless the 304 shows what a 200 would be, no tag is better than a wrong one.
        return response.headers().contains("Content-Type") && response.headers().contains("Content-Length")
                ? compressed
                : response.withHeaders(response.headers().without("ETag").without("Content-Length"));
    }

    /** Whether a response with no type is for a path such as {@code /logo.png}, whose type is not compressed. */
    private boolean namesPlainFile(Request request, Response response) {
        MediaType type = MediaType.ofFileName(request.target().path());
        return !response.headers().contains("Content-Type")
                && !type.essence().equals("application/octet-stream")
                && !types.test(type);
    }

    private static boolean isRange(Response response) {
        return response.status().equals(Status.PARTIAL_CONTENT)
                || response.headers().contains("Content-Range");
    }

    /** Returns the content's length, or the largest long if it is unknown. */
    private static long length(Response response) {
        Optional<String> declared = response.headers().get("Content-Length").filter(text -> text.matches("\\d{1,18}"));
        if (declared.isPresent()) {
            return Long.parseLong(declared.get());
        }
        return response.status().allowsBody() ? response.body().length().orElse(Long.MAX_VALUE) : Long.MAX_VALUE;
    }

    /** Collects settings. Not thread-safe. */
    public static final class Builder {
        private List<Coding> codings = List.of(Coding.gzip(5), Coding.deflate(5));
        private long minSize = 1024;
        private Predicate<MediaType> types = Compression::isCompressible;
        private boolean inflatesRequests = true;
        private int maxInflationRatio = 100;

        private Builder() {}

        /** Replaces the codings. Of those that a client likes equally, the first wins. */
        public Builder codings(Coding... codings) {
            var seen = new HashSet<String>();
            for (Coding coding : codings) {
                if (!coding.name().matches("[a-z0-9._+-]+") || !seen.add(coding.name())) {
                    throw new IllegalArgumentException(
                            "each coding needs its own name, in lower case, unlike \"" + coding.name() + "\"");
                }
            }
            if (seen.isEmpty()) {
                throw new IllegalArgumentException("compression needs at least one coding");
            }
            this.codings = List.of(codings);
            return this;
        }

        /** Leaves shorter bodies alone. One of unknown length is compressed, since its head cannot wait for its end. */
        public Builder minSize(long bytes) {
            if (bytes < 0) {
                throw new IllegalArgumentException("the least size is negative: " + bytes);
            }
            minSize = bytes;
            return this;
        }

        /** Says which media types to compress, in place of {@link #isCompressible}. */
        public Builder types(Predicate<MediaType> types) {
            this.types = types;
            return this;
        }

        /** With false, requests reach the handler as they came, as a proxy or a file store needs. */
        public Builder inflateRequests(boolean inflate) {
            inflatesRequests = inflate;
            return this;
        }

        /**
         * Limits a request's body, once it has inflated past 10 MiB, to so many times the bytes that were sent. More is a
         * 413. The default is 100, so that a small request cannot fill a disk.
         */
        public Builder maxInflationRatio(int ratio) {
            if (ratio < 1) {
                throw new IllegalArgumentException("maxInflationRatio must be at least 1, not " + ratio);
            }
            maxInflationRatio = ratio;
            return this;
        }

        public Compression build() {
            return new Compression(this);
        }
    }
}
