package dev.weft.web.files;

import dev.weft.server.Request;
import java.util.List;

/**
 * The path of a request, below the mount. Empty segments and {@code .} are dropped, since apt and rclone send paths
 * such as {@code /./Packages}. A {@code ..} is kept, and {@link AccessRules} refuses it.
 *
 * @param meansFolder whether the path ends in a slash, or in {@code /.}
 */
record RequestPath(List<String> names, boolean meansFolder) {
    static RequestPath of(Request request) {
        List<String> segments = request.segments();
        boolean endsInSlash = request.target().path().endsWith("/");
        if (!segments.contains("") && !segments.contains(".")) {
            return new RequestPath(segments, endsInSlash);
        }
        List<String> names = segments.stream()
                .filter(name -> !name.isEmpty() && !name.equals("."))
                .toList();
        return new RequestPath(names, endsInSlash || segments.getLast().equals("."));
    }

    /** Returns this path's URL, from the root of the host. */
    String toUrl(Request request) {
        return request.mountPath() + Names.encode(names) + (meansFolder ? "/" : "");
    }
}
