package dev.weft.web.filters;

import dev.weft.server.AttributeKey;
import dev.weft.server.Body;
import dev.weft.server.Filter;
import dev.weft.server.Request;
import dev.weft.server.Response;
import java.io.IOException;
import java.io.InputStream;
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
     * Sets the most bytes that a request's body may have, however it is read, in place of the server's limits. A longer
     * declared length gets its 413 before the handler runs. Of several such filters, the smallest holds.
     */
    public static Filter maxSize(long bytes) {
        if (bytes < 0) {
            throw new IllegalArgumentException("the size limit is negative: " + bytes);
        }
        return next -> request -> {
            long limit = Math.min(bytes, request.attribute(LIMIT).orElse(bytes));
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
                response = next.handle(request.withHeaders(request.headers().without("Content-Length"))
                        .withBody(body));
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
