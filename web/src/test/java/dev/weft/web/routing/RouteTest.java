package dev.weft.web.routing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RouteTest {
    @Test
    void aRouteWritesEncodedUrls() {
        assertThat(Route.path("/").url()).isEqualTo("/");
        assertThat(Route.path("/café/").url()).isEqualTo("/caf%C3%A9/");
        assertThat(Route.path("/a/").string("s").literal("/b").url("x/y +?")).isEqualTo("/a/x%2Fy%20%2B%3F/b");
        assertThat(Route.path("/f").rest("path").url(List.of("a", "b#", ""))).isEqualTo("/f/a/b%23/");
        assertThat(Route.path("/f").rest("path").url(List.of())).isEqualTo("/f/");
    }

    @Test
    void noUrlIsWrittenThatWouldLeadElsewhere() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Route.path("/a").string("s").url(".."));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Route.path("/a").string("s").url(""));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Route.path("/").rest("p").url(List.of("", "example.org")));
    }

    @ParameterizedTest
    @CsvSource({
        "todos, write \"/todos\"",
        "/todos/{id}, .string(\"name\")",
        "/todos/:id, .string(\"name\")",
        "/files/*, .rest(\"path\")",
        "/a//b, remove one",
        "/a?b=1, leave out queries"
    })
    void aBadPathFailsAtOnceAndNamesTheFix(String path, String fix) {
        assertThatIllegalArgumentException().isThrownBy(() -> Route.path(path)).withMessageContaining(fix);
    }

    @Test
    void capturesHaveNamesOfTheirOwnAndNothingFollowsTheRest() {
        var rest = Route.path("/a").string("s").rest("path");

        assertThatIllegalArgumentException()
                .isThrownBy(() -> rest.literal("/b"))
                .withMessageContaining("/a/{s}/{path...}");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Route.path("/a").string("s").intValue("s"))
                .withMessageContaining("another name");
    }
}
