package dev.weft.web.filters;

import dev.weft.server.AttributeKey;
import dev.weft.server.Body;
import dev.weft.server.Filter;
import dev.weft.server.Request;
import dev.weft.server.Response;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Filters that limit and wrap bodies. */
public final class Bodies {
    private static final AttributeKey<Long> LIMIT = AttributeKey.of("body size limit");

    /** Puts a stream of its own, such as a decoder, behind another. */
    @FunctionalInterface
    public interface RequestWrapper {
        InputStream wrap(InputStream in) throws IOException;
    }

    private Bodies() {}

    /**
     * Sets the most bytes that a request's body may have, however it is read, in place of the server's limits. A limit that is
     * set further in takes the place of this one, even if it is larger. So the 413 comes only when the body is read, which for
     * a declared length is still before {@code 100 Continue}.
     */
    public static Filter defaultMaxSize(long bytes) {
        checkLimit(bytes);
        return next -> request -> next.handle(request.withMaxBodySize(belowOuterLimit(request, bytes)));
    }

    /**
     * Sets the most bytes that a request's body may have, however it is read, in place of the server's limits. A longer
     * declared length gets its 413 before the handler runs. Of several such filters, the smallest holds. If some routes need a
     * larger limit, use {@link #defaultMaxSize} instead.
     */
    public static Filter maxSize(long bytes) {
        checkLimit(bytes);
        return next -> request -> {
            long limit = belowOuterLimit(request, bytes);
            Request limited = request.withMaxBodySize(limit).withAttribute(LIMIT, limit);
            // This reads nothing, but checks the declared length.
            limited.stream().close();
            return next.handle(limited);
        };
    }

    /**
     * Has handlers read the request's body through the wrapper's stream. That is made at the first read, so the body
     * stays lazy, and is closed with the response's body, or when the handler throws. Size limits count what it yields.
     * The request loses its Content-Length, which may no longer be true.
     */
    public static Filter wrapRequest(RequestWrapper wrapper) {
        return next -> request -> {
            var body = new LazyStream(request, wrapper);
            Response response;
            try {
                Request wrapped = request.withHeaders(request.headers().without("Content-Length"))
                        .withBody(body);
                response = Objects.requireNonNull(next.handle(wrapped), "the handler returned null");
            } catch (Throwable e) {
                try (body) {
                    throw e;
                }
            }
            return response.withBody(response.body().onClose(body)).withHeaders(response.headers());
        };
    }

    /** Sends each response's body {@linkplain Body#through through} the wrapper's stream, errors included. */
    public static Filter wrapResponse(Body.Wrapper wrapper) {
        return Filter.mapResponse(
                (request, response) -> response.withBody(response.body().through(wrapper)));
    }

    private static void checkLimit(long bytes) {
        if (bytes < 0) {
            throw new IllegalArgumentException("the size limit is negative: " + bytes);
        }
    }

    /** Returns the limit, or that of a {@link #maxSize} filter further out if it is smaller. */
    private static long belowOuterLimit(Request request, long bytes) {
        return Math.min(bytes, request.attribute(LIMIT).orElse(bytes));
    }

    private static final class LazyStream extends InputStream {
        private final Request request;
        private final RequestWrapper wrapper;
        private @Nullable InputStream opened;
        private boolean closed;

        LazyStream(Request request, RequestWrapper wrapper) {
            this.request = request;
            this.wrapper = wrapper;
        }

        @Override
        public int read() throws IOException {
            return open().read();
        }

        @Override
        public int read(byte[] target, int offset, int most) throws IOException {
            return open().read(target, offset, most);
        }

        @Override
        public int available() throws IOException {
            return opened == null ? 0 : opened.available();
        }

        @Override
        public void close() throws IOException {
            closed = true;
            if (opened != null) {
                opened.close();
            }
        }

        private InputStream open() throws IOException {
            if (closed) {
                throw new IOException("the request's body cannot be read after its response");
            }
            if (opened == null) {
                opened = wrapper.wrap(request.stream());
            }
            return opened;
        }
    }
}
