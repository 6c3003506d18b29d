package dev.weft.web.files;

import dev.weft.protocol.MediaType;
import dev.weft.server.Request;
import java.util.regex.Pattern;

/** Reads what a client asks for in its Accept header and its query. */
final class Preferences {
    private static final Pattern WEIGHT = Pattern.compile("[01](\\.\\d{0,3})?");

    private Preferences() {}

    /** Whether Accept names HTML, as it does when a browser opens a page. Wildcards do not count. */
    static boolean asksForHtml(Request request) {
        return weight(request, "text/html") > 0;
    }

    static boolean prefersJson(Request request) {
        return weight(request, "application/json") > weight(request, "text/html");
    }

    /** Whether the query has a parameter of that name, with any value or none. */
    static boolean hasFlag(Request request, String name) {
        return request.target().query().isPresent() && request.query().get(name).isPresent();
    }

    private static double weight(Request request, String type) {
        for (String element : request.headers().elements("Accept")) {
            MediaType range = MediaType.parse(element).orElse(null);
            if (range != null && range.essence().equals(type)) {
                return range.parameter("q")
                        .filter(WEIGHT.asMatchPredicate())
                        .map(Double::valueOf)
                        .orElse(1.0);
            }
        }
        return 0;
    }
}
