package dev.weft.web.routing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.protocol.HttpMethod;
import dev.weft.protocol.Status;
import dev.weft.server.Request;
import dev.weft.server.Response;
import dev.weft.web.testing.Reply;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResourceTest {
    private static final Route0 TODOS = Route.path("/todos");

    private static Router all(Route0 collection) {
        return Resource.builder(collection, collection.string("id"))
                .index(request -> Response.text("index"))
                .create(request -> Response.text("create"))
                .newForm(request -> Response.text("new"))
                .show((request, id) -> Response.text("show " + id))
                .edit((request, id) -> Response.text("edit " + id))
                .update((request, id) -> Response.text(request.method() + " " + id))
                .destroy((request, id) -> Response.text("destroy " + id))
                .build();
    }

    @ParameterizedTest
    @CsvSource({
        "GET, /todos, index,",
        "GET, /todos/, index,",
        "POST, /todos, create, no-store",
        "GET, /todos/new, new, 'public, max-age=604800'",
        "GET, /todos/new/, new, 'public, max-age=604800'",
        "GET, /todos/7, show 7,",
        "GET, /todos/7/, show 7,",
        "GET, /todos/7/edit, edit 7,",
        "GET, /todos/7/edit/, edit 7,",
        "PUT, /todos/7, PUT 7, no-store",
        "PATCH, /todos/7, PATCH 7, no-store",
        "DELETE, /todos/7, destroy 7, no-store"
    })
    void eachActionHasItsPathAndPolicyAndIsA404UntilSet(String method, String path, String text, String policy) {
        Request request = Request.of(HttpMethod.of(method), path);
        for (Router router : List.of(
                Router.builder().mount("/", all(TODOS)).build(),
                Router.builder().mount("/todos", all(Route.path("/"))).build())) {
            Reply reply = Reply.of(router, request);
            assertThat(reply.text()).isEqualTo(text);
            assertThat(reply.header("Cache-Control")).isEqualTo(Optional.ofNullable(policy));
        }
        Reply unset = Reply.of(Resource.builder(TODOS, TODOS.string("id")).build(), request);
        assertThat(unset.status()).isEqualTo(Status.NOT_FOUND);
        assertThat(unset.header("Cache-Control").orElse("")).doesNotContain("max-age");
    }

    @Test
    void aNestedResourceGetsAllCaptures() {
        var posts = Route.path("/users").string("name").literal("/posts");
        Router router = Resource.builder(posts, posts.longValue("id"))
                .destroy((request, name, id) -> Response.text(name + (id + 1)))
                .build();
        assertThat(Reply.of(router, Request.of(HttpMethod.DELETE, "/users/zoe/posts/1"))
                        .text())
                .isEqualTo("zoe2");
    }

    @Test
    void aMemberMustExtendItsCollection() {
        assertThatThrownBy(() -> Resource.builder(TODOS, Route.path("/other").string("id")))
                .hasMessageStartingWith("/other/{id} is not a member of /todos");
    }

    @Test
    void aFormThatMayBeForOneUserIsPrivate() {
        var notes = Route.path("/notes");
        Router forms = Resource.builder(notes, notes.longValue("id"))
                .newForm(request -> request.query().get("cookie").isPresent()
                        ? Response.html("form").withHeader("Set-Cookie", "a=b")
                        : Response.html("form"))
                .build();
        Request get = Request.of(HttpMethod.GET, "/notes/new");

        for (Request personal : List.of(
                get.withHeader("Cookie", "a=b"),
                get.withHeader("Authorization", "Bearer x"),
                get.withTarget("/notes/new?cookie=1"))) {
            assertThat(Reply.of(forms, personal).header("Cache-Control")).hasValue("private, max-age=604800");
        }
    }
}
