package dev.weft.web.routing;

import dev.weft.protocol.Headers;
import dev.weft.protocol.HttpMethod;
import dev.weft.protocol.Status;
import dev.weft.server.Filter;
import dev.weft.server.Handler;
import dev.weft.server.Request;
import dev.weft.server.Response;
import dev.weft.web.headers.CacheControl;
import java.time.Duration;
import java.util.List;

/**
 * The seven usual actions on a collection, with their paths and cache policies.
 *
 * {@snippet :
 * var todos = Route.path("/todos");
 * var todo = todos.longValue("id");
 * builder.mount("/", Resource.builder(todos, todo).index(pages::list).show(pages::one).build());
 * }
 *
 * <pre>
 * index     GET          /todos
 * create    POST         /todos             no-store
 * newForm   GET          /todos/new         public, for a week; private with credentials or Set-Cookie
 * show      GET          /todos/{id}
 * edit      GET          /todos/{id}/edit
 * update    PUT, PATCH   /todos/{id}        no-store
 * destroy   DELETE       /todos/{id}        no-store
 * </pre>
 *
 * <p>An action that is not set answers 404. Each GET also takes a trailing slash. A response's own Cache-Control stands.
 */
public final class Resource {
    private static final Route.Action NOT_FOUND = (request, values) -> Response.text(Status.NOT_FOUND);

    private static final Duration FORM_LIFETIME = Duration.ofDays(7);

    private Resource() {}

    /**
     * Starts a resource. The collection may have captures of its own, as a nested resource does.
     *
     * @throws IllegalArgumentException unless the member's route is the collection's and one capture more
     */
    public static <C, M> Builder<C, M> builder(Route<C> collection, Route<M> member) {
        List<RoutePart> parts = member.parts();
        if (parts.isEmpty()
                || parts.getLast().kind() == Kind.LITERAL
                || parts.getLast().isRest()
                || !collection.pattern.plus(parts.getLast()).toString().equals(member.toString())) {
            throw new IllegalArgumentException(member + " is not a member of " + collection
                    + ": add one capture to the collection's route, as in todos.longValue(\"id\")");
        }
        return new Builder<>(collection, member);
    }

    /**
     * Collects the actions. Not thread-safe.
     *
     * @param <C> the type of handler for the collection
     * @param <M> the type of handler for a member
     */
    public static final class Builder<C, M> {
        private final Route<C> collection;
        private final Route<M> member;
        private Route.Action index = NOT_FOUND;
        private Route.Action create = NOT_FOUND;
        private Route.Action newForm = NOT_FOUND;
        private Route.Action show = NOT_FOUND;
        private Route.Action edit = NOT_FOUND;
        private Route.Action update = NOT_FOUND;
        private Route.Action destroy = NOT_FOUND;

        private Builder(Route<C> collection, Route<M> member) {
            this.collection = collection;
            this.member = member;
        }

        public Builder<C, M> index(C handler) {
            index = collection.bind(handler);
            return this;
        }

        public Builder<C, M> create(C handler) {
            create = collection.bind(handler);
            return this;
        }

        /**
         * Sets the page for making a member. Shared caches keep it, unless the request has credentials or the handler sets a
         * cookie. A page that differs by user for another reason needs a policy of its own.
         */
        public Builder<C, M> newForm(C handler) {
            newForm = collection.bind(handler);
            return this;
        }

        public Builder<C, M> show(M handler) {
            show = member.bind(handler);
            return this;
        }

        /** Sets the page for changing a member. */
        public Builder<C, M> edit(M handler) {
            edit = member.bind(handler);
            return this;
        }

        /** Sets the handler of both PUT and PATCH, which {@link Request#method} tells apart. */
        public Builder<C, M> update(M handler) {
            update = member.bind(handler);
            return this;
        }

        public Builder<C, M> destroy(M handler) {
            destroy = member.bind(handler);
            return this;
        }

        /** Returns a router, to serve as it is or to {@linkplain Router.Builder#mount mount} in another. */
        public Router build() {
            PathPattern all = collection.pattern.withoutTrailingSlash();
            PathPattern one = member.pattern;
            Router.Builder routes = Router.builder();
            get(routes, all, index);
            get(routes, one, show);
            get(routes, one.literal("/edit"), edit);
            routes.group(Resource::cacheForm, forms -> get(forms, all.literal("/new"), newForm));
            routes.group(
                    CacheControl.noStore(),
                    changes -> changes.add(HttpMethod.POST, all, create)
                            .add(HttpMethod.PUT, one, update)
                            .add(HttpMethod.PATCH, one, update)
                            .add(HttpMethod.DELETE, one, destroy));
            return routes.build();
        }
    }

    /** Lets shared caches keep a form only if nothing shows that it was made for one user. */
    private static Handler cacheForm(Handler next) {
        Handler personal = next.with(CacheControl.privateFor(FORM_LIFETIME));
        Handler anonymous = next.with(Filter.mapResponse(Resource::privateIfCookieIsSet))
                .with(CacheControl.publicFor(FORM_LIFETIME));
        return request -> (hasCredentials(request) ? personal : anonymous).handle(request);
    }

    private static Response privateIfCookieIsSet(Request request, Response response) {
        Headers headers = response.headers();
        if (!headers.contains("Set-Cookie") || headers.contains("Cache-Control")) {
            return response;
        }
        return CacheControl.privateFor(response.status().isSuccess() ? FORM_LIFETIME : Duration.ZERO)
                .applyTo(response);
    }

    private static boolean hasCredentials(Request request) {
        return request.headers().contains("Authorization")
                || request.headers().contains("Cookie")
                || !request.clientCertificates().isEmpty();
    }

    private static void get(Router.Builder routes, PathPattern path, Route.Action action) {
        routes.add(HttpMethod.GET, path, action);
        if (!path.parts().isEmpty()) {
            routes.add(HttpMethod.GET, path.literal("/"), action);
        }
    }
}
