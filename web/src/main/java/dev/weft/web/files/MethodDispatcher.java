package dev.weft.web.files;

import dev.weft.protocol.HttpMethod;
import dev.weft.protocol.Status;
import dev.weft.server.Request;
import dev.weft.server.Response;
import java.io.IOException;

/** Passes a request to the handler for its method, or answers that the method is not allowed. */
final class MethodDispatcher {
    private final StaticFilesOptions options;
    private final AccessRules rules;
    private final ReadHandler reads;
    private final WriteHandler writes;

    MethodDispatcher(StaticFilesOptions options) {
        this.options = options;
        this.rules = new AccessRules(options);
        this.reads = new ReadHandler(options, rules);
        this.writes = new WriteHandler(options, rules);
    }

    Response dispatch(Request request) throws IOException {
        var path = RequestPath.of(request);
        HttpMethod method = request.method();
        boolean reading = method.equals(HttpMethod.GET) || method.equals(HttpMethod.HEAD);
        boolean uploading = method.equals(HttpMethod.PUT) || method.equals(HttpMethod.POST);
        if (reading && options.download()) {
            return reads.respond(request, path);
        }
        if ((uploading && options.upload()) || (method.equals(HttpMethod.DELETE) && options.delete())) {
            return writes.respond(request, path);
        }
        if (reading
                && path.meansFolder()
                && options.upload()
                && options.listing()
                && Preferences.asksForHtml(request)) {
            // The upload page is the same for every path, so it does not reveal which folders exist.
            return ListingPage.respond(options, request, path.names(), Listing.EMPTY)
                    .plusVary("Accept");
        }
        return method.equals(HttpMethod.OPTIONS)
                ? Response.of(Status.NO_CONTENT).withHeader("Allow", rules.allowedMethods())
                : rules.methodNotAllowed(method).toResponse();
    }
}
