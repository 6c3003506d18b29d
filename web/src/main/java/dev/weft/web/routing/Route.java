package dev.weft.web.routing;

import dev.weft.server.Request;
import dev.weft.server.Response;
import java.util.List;

/**
 * A path with up to four typed captures. Immutable. A route matches requests for a {@link Router}, and writes its own
 * URLs.
 *
 * {@snippet :
 * Route2<String, Long> post = Route.path("/users").string("name").literal("/posts").longValue("id");
 * builder.get(post, (request, name, id) -> Response.text(name + " " + id));
 * post.url("Zoë", 7L); // "/users/Zo%C3%AB/posts/7"
 * }
 *
 * <table>
 *   <caption>Captures</caption>
 *   <tr><th>Method</th><th>Matches</th></tr>
 *   <tr><td>{@code string}</td><td>any one segment that is not empty</td></tr>
 *   <tr><td>{@code intValue}, {@code longValue}</td><td>ASCII digits, maybe after a minus, that fit the type</td></tr>
 *   <tr><td>{@code uuid}</td><td>the usual 36 characters, in any letter case</td></tr>
 *   <tr><td>{@code value}</td><td>a segment that the {@link TextConverter} accepts</td></tr>
 *   <tr><td>{@code rest}</td><td>all remaining segments, which may be none</td></tr>
 * </table>
 *
 * <p>Captures are decoded, and are the client's text: one may be {@code ..} or hold a slash. A URL is encoded, and is
 * relative to the {@linkplain Request#mountPath mount}. Writing one that would not lead back to the route, as for an
 * empty string or {@code ..}, is an {@link IllegalArgumentException}.
 *
 * @param <H> the type of handler that takes this route's captures
 */
public abstract class Route<H> {
    /** A handler whose captures have lost their static types. */
    interface Action {
        Response handle(Request request, Object[] values) throws Exception;
    }

    final PathPattern pattern;

    Route(PathPattern pattern) {
        this.pattern = pattern;
    }

    /**
     * Starts a route with literal segments, written as plain text and not encoded. A trailing slash counts.
     *
     * @throws IllegalArgumentException if the path does not start with a slash, or looks like a template
     */
    public static Route0 path(String path) {
        return new Route0(PathPattern.ROOT.literal(path));
    }

    public final List<RoutePart> parts() {
        return pattern.parts();
    }

    /** Returns the pattern, such as {@code /users/{name}/posts/{id:long}}. */
    @Override
    public final String toString() {
        return pattern.toString();
    }

    abstract Action bind(H handler);
}
