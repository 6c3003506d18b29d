package dev.weft.web.compression;

import dev.weft.protocol.Headers;
import dev.weft.protocol.Status;
import dev.weft.server.Filter;
import dev.weft.server.Handler;
import dev.weft.server.HttpException;
import dev.weft.server.Request;
import dev.weft.server.internal.text.ContentCodings;
import dev.weft.web.filters.Bodies;
import java.io.InputStream;
import java.util.List;

/** Undoes the Content-Encoding of requests. */
final class Inflation implements Filter {
    private static final String ENCODING = "Content-Encoding";
    private static final int MOST_LAYERS = 2;

    private final List<Coding> codings;
    private final List<String> names;
    private final int maxRatio;

    Inflation(List<Coding> codings, int maxRatio) {
        this.codings = codings;
        this.names = codings.stream().map(Coding::name).toList();
        this.maxRatio = maxRatio;
    }

    @Override
    public Handler apply(Handler next) {
        return request -> {
            if (!request.headers().contains(ENCODING) || request.bodyLength().orElse(1) == 0) {
                return next.handle(request);
            }
            List<String> layers = layers(request);
            Handler decoding = layers.isEmpty() ? next : next.with(Bodies.wrapRequest(in -> decode(in, layers)));
            return decoding.handle(request.withHeaders(request.headers().without(ENCODING)));
        };
    }

    /** Returns the names of the codings in the order in which the client applied them. */
    private List<String> layers(Request request) {
        List<String> layers = request.headers().elements(ENCODING).stream()
                .map(AcceptEncoding::canonical)
                .filter(name -> names.contains(name) || !ContentCodings.isIdentity(name))
                .toList();
        if (layers.size() > MOST_LAYERS || !names.containsAll(layers)) {
            String known = String.join(", ", names);
            throw new HttpException(
                    Status.UNSUPPORTED_MEDIA_TYPE,
                    "The Content-Encoding '" + String.join(", ", layers) + "' is not supported: send none, or one of "
                            + known + ".",
                    Headers.of("Accept-Encoding", known));
        }
        return layers;
    }

    private InputStream decode(InputStream sent, List<String> layers) {
        InputStream body = sent;
        for (String name : layers.reversed()) {
            body = new DecodedBody(body, codings.get(names.indexOf(name)), maxRatio);
        }
        return body;
    }
}
