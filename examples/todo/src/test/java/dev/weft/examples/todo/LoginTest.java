package dev.weft.examples.todo;

import static dev.weft.protocol.HttpMethod.GET;
import static dev.weft.protocol.HttpMethod.POST;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.protocol.Status;
import dev.weft.server.Request;
import dev.weft.web.testing.Reply;
import java.nio.file.Files;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LoginTest extends ServiceFixture {
    private static Request form(String path, String fields) {
        return Request.of(POST, path)
                .withHeader("Content-Type", "application/x-www-form-urlencoded")
                .withBody(fields);
    }

    @Test
    void aNameIsTheSameHoweverItIsTyped() {
        service.enter("/users", "Zoë", "café au lait");
        assertThat(service.enter("/session", " ZOE\\u0308 ", "cafe\\u0301 au lait")
                        .status())
                .isEqualTo(Status.CREATED);
        assertThat(service.enter("/users", "ZOË", "long enough").status()).isEqualTo(Status.CONFLICT);
    }

    @Test
    void aNewAccountNeedsAFitNameAndPassword() {
        assertThat(service.enter("/users", "a b", "short").text())
                .contains("422", "The name must", "The password must");
    }

    @Test
    void theFileHoldsNoSecretAndEqualPasswordsHashApart() throws Exception {
        service.signUp("bob");
        assertThat(Files.readString(file, ISO_8859_1))
                .contains("pbkdf2-sha256:")
                .doesNotContain("long enough", ada);
        assertThat(service.database.number("SELECT count(DISTINCT password_hash) FROM users"))
                .isEqualTo(2);
    }

    @Test
    void guessingStopsForAMinute() {
        assertThat(service.enter("/session", "nobody", "long enough").status()).isEqualTo(Status.FORBIDDEN);
        for (int i = 0; i < Attempts.MOST_PER_MINUTE; i++) {
            assertThat(service.enter("/session", "ada", "long enough").status()).isEqualTo(Status.CREATED);
            assertThat(service.enter("/session", "ada", "guess").status()).isEqualTo(Status.FORBIDDEN);
        }
        assertThat(service.enter("/session", "ada", "long enough").status()).isEqualTo(Status.TOO_MANY_REQUESTS);
        service.pass(Duration.ofMinutes(1));
        assertThat(service.enter("/session", "ada", "long enough").status()).isEqualTo(Status.CREATED);
    }

    @Test
    void aSessionExpires() {
        service.pass(Accounts.SESSION_LIFE.minusSeconds(1));
        assertThat(service.get(ada, "/todos").status()).isEqualTo(Status.OK);
        service.pass(Duration.ofSeconds(1));
        assertThat(service.get(ada, "/todos").status()).isEqualTo(Status.UNAUTHORIZED);
    }

    @Test
    void aBrowserSignsInWithTheFormAndOutForGood() {
        String cookie = Reply.of(service.app, form("/sign-in", "name=ada&password=long+enough"))
                .header("Set-Cookie")
                .orElseThrow();
        assertThat(cookie).contains("; Secure", "; HttpOnly", "; SameSite=Lax");
        Request home = Request.of(GET, "/").withHeader("Cookie", cookie.substring(0, cookie.indexOf(';')));
        Reply page = Reply.of(service.app, home);
        assertThat(page.text()).contains("<span>ada</span>");
        assertThat(page.header("Cache-Control")).hasValue("no-store");

        Reply.of(service.app, home.withMethod(POST).withTarget("/sign-out"));
        assertThat(Reply.of(service.app, home).header("Location")).hasValue("/sign-in");
        assertThat(service.get(ada, "/todos").status()).isEqualTo(Status.OK);
    }

    @Test
    void aRefusedFormShowsTheNameAsTextAndNotThePassword() {
        assertThat(Reply.of(service.app, form("/sign-in", "name=%22%3E%3Cb%3E&password=hunter2"))
                        .text())
                .contains("is wrong", "&lt;b&gt;")
                .doesNotContain("<b>", "hunter2");
    }

    @ParameterizedTest
    @CsvSource({"/sign-in", "/sign-up", "/sign-out", "/api/todos"})
    void anotherSiteCannotActForAVisitor(String path) {
        Request forged = form(path, "name=ada&password=long+enough")
                .withHeader("Cookie", "todo_session=" + ada)
                .withHeader("Sec-Fetch-Site", "same-site");
        assertThat(Reply.of(service.app, forged).text()).contains("Forbidden", "another origin");
        assertThat(service.get(ada, "/todos").text()).isEqualTo("[]");
    }
}
