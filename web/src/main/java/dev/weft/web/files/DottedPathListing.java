package dev.weft.web.files;

import dev.weft.protocol.PercentEncoding;
import dev.weft.server.Request;
import dev.weft.server.Response;
import dev.weft.web.html.Html;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A bare page of links, for a folder whose URL has a {@code .} segment. Browsers remove such segments, so only programs
 * get this page.
 *
 * <p>rclone asks for a top folder named {@code 10:00} as {@code /./10:00/}, and then ignores every link that does not
 * lead below that very path. An ordinary relative link loses the dot when it is resolved, so rclone would take the
 * folder for empty. These links go up to the mount and down again, with the dot written as {@code %2E}, which survives.
 */
final class DottedPathListing {
    private DottedPathListing() {}

    static Response respond(Request request, List<String> path, Listing listing) {
        String folder = "../".repeat(path.size())
                + request.segments().stream()
                        .filter(segment -> !segment.isEmpty())
                        .map(segment -> segment.equals(".") ? "%2E/" : PercentEncoding.encode(segment) + "/")
                        .collect(Collectors.joining());
        Html links = Html.each(
                listing.entries(),
                entry -> Html.of(
                        Html.raw("<li><a href=\"" + folder + Listing.link(entry) + "\">"),
                        Html.escaped(entry.name()),
                        Html.raw("</a></li>\n")));
        return Html.of(Html.raw("<!doctype html>\n<title>Files</title>\n<ul>\n"), links, Html.raw("</ul>\n"))
                .toStreamedResponse();
    }
}
