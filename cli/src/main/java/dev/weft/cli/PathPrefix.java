package dev.weft.cli;

import dev.weft.protocol.PercentEncoding;
import dev.weft.protocol.Status;
import dev.weft.server.Filter;
import dev.weft.server.Handler;
import dev.weft.server.Response;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Mounts a handler below {@code --prefix}. Any other path gets a plain 404, because the prefix may be a secret. */
record PathPrefix(List<String> names) implements Filter {
    static PathPrefix parse(String prefix) {
        List<String> names =
                Stream.of(prefix.split("/")).filter(name -> !name.isEmpty()).toList();
        if (names.contains(".") || names.contains("..")) {
            throw new IllegalArgumentException("--prefix must be a path without dots, not '" + prefix + "'");
        }
        return new PathPrefix(names);
    }

    /** Returns the encoded path, with a slash at each end. */
    String urlPath() {
        return names.stream().map(name -> PercentEncoding.encode(name) + "/").collect(Collectors.joining("", "/", ""));
    }

    @Override
    public Handler apply(Handler next) {
        return request -> {
            OptionalInt length = lengthIn(request.segments());
            return length.isPresent()
                    ? next.handle(request.withMount(length.getAsInt()))
                    : Response.text(Status.NOT_FOUND);
        };
    }

    /** Returns how many leading segments spell the prefix. A single dot is skipped, as in the paths that apt sends. */
    private OptionalInt lengthIn(List<String> segments) {
        int at = 0;
        for (String name : names) {
            while (at < segments.size() && segments.get(at).equals(".")) {
                at++;
            }
            if (at == segments.size() || !segments.get(at).equals(name)) {
                return OptionalInt.empty();
            }
            at++;
        }
        return OptionalInt.of(at);
    }
}
