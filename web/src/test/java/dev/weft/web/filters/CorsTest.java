package dev.weft.web.filters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.protocol.Headers;
import dev.weft.protocol.HttpMethod;
import dev.weft.protocol.Status;
import dev.weft.server.Handler;
import dev.weft.server.HttpException;
import dev.weft.server.Request;
import dev.weft.server.Response;
import dev.weft.web.testing.Reply;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CorsTest {
    private static final String APP = "https://app.example";
    private static final String ALLOW = "Access-Control-Allow-Origin";
    private static final Handler REFUSING = request -> {
        throw new HttpException(Status.UNAUTHORIZED, "Log in.", Headers.of("Vary", "Cookie"));
    };

    private final Handler app = REFUSING.with(Cors.builder()
            .origins("HTTPS://App.Example:443/")
            .methods(HttpMethod.PUT)
            .headers("Content-Type", "X-Key")
            .exposeHeaders("ETag")
            .credentials(true)
            .build());

    private static Request from(String origin, HttpMethod method) {
        return Request.of(method, "/").withHeader("Origin", origin);
    }

    private static Request preflight(String origin, String method, String headers) {
        return from(origin, HttpMethod.OPTIONS)
                .withHeader("Access-Control-Request-Method", method)
                .withHeader("Access-Control-Request-Headers", headers);
    }

    @Test
    void aPreflightIsAnsweredWithoutTheHandler() {
        Reply reply = Reply.of(app, preflight(APP, "PUT", "content-type,x-key"));
        assertThat(reply.status()).isEqualTo(Status.NO_CONTENT);
        assertThat(reply.header(ALLOW)).hasValue(APP);
        assertThat(reply.header("Access-Control-Allow-Methods")).hasValue("PUT");
        assertThat(reply.header("Access-Control-Allow-Headers")).hasValue("content-type, x-key");
        assertThat(reply.header("Access-Control-Max-Age")).hasValue("3600");
        assertThat(reply.header("Vary"))
                .hasValue("Origin, Access-Control-Request-Method, Access-Control-Request-Headers");
    }

    @ParameterizedTest
    @CsvSource({
        "https://app.example.org, PUT, x-key, origin https://app.example.org",
        "null, PUT, x-key, origin null",
        "https://app.example, DELETE, x-key, method DELETE",
        "https://app.example, POST, x-other, header x-other"
    })
    void aRefusedPreflightSaysWhy(String origin, String method, String headers, String cause) {
        Reply reply = Reply.of(app, preflight(origin, method, headers));
        assertThat(reply.status()).isEqualTo(Status.FORBIDDEN);
        assertThat(reply.text()).contains(cause);
        assertThat(reply.header(ALLOW)).isEmpty();
    }

    @Test
    void aThrownRefusalIsSharedAndAPlainOptionsReachesTheHandler() {
        Reply reply = Reply.of(app, from(APP, HttpMethod.OPTIONS));
        assertThat(reply.status()).isEqualTo(Status.UNAUTHORIZED);
        assertThat(reply.header(ALLOW)).hasValue(APP);
        assertThat(reply.header("Access-Control-Allow-Credentials")).hasValue("true");
        assertThat(reply.header("Access-Control-Expose-Headers")).hasValue("ETag");
    }

    @Test
    void aResponseThatIsNotSharedStillVariesByOrigin() {
        for (Reply reply : List.of(Reply.get(app, "/"), Reply.of(app, from("https://other.example", HttpMethod.GET)))) {
            assertThat(reply.header(ALLOW)).isEmpty();
            assertThat(reply.header("Vary")).hasValue("Cookie, Origin");
        }
    }

    @Test
    void withAnyOriginAllResponsesAreAlike() {
        Reply reply = Reply.get(REFUSING.with(Cors.builder().anyOrigin().build()), "/");
        assertThat(reply.header(ALLOW)).hasValue("*");
        assertThat(reply.header("Vary")).hasValue("Cookie");
    }

    @Test
    void aPolicyThatCannotWorkIsRefused() {
        assertThatThrownBy(Cors.builder()::build).hasMessageContaining("anyOrigin");
        assertThatThrownBy(Cors.builder().anyOrigin().credentials(true)::build)
                .hasMessageContaining("name the origins");
        for (String origin : List.of("*", "example.com", "https://example.com/path", "https://*.example.com")) {
            assertThatIllegalArgumentException().isThrownBy(() -> Cors.builder().origins(origin));
        }
    }

    @Test
    void aStarMeansAnyMethodOrHeaderEvenWithCredentials() {
        Handler handler = _ -> Response.text("ok").withHeader("X-Total", "3");
        Handler starred = handler.with(Cors.builder()
                .origins("https://a.example")
                .credentials(true)
                .methods(HttpMethod.of("*"))
                .headers("*")
                .exposeHeaders("*")
                .build());
        Request get = Request.of(HttpMethod.GET, "/").withHeader("Origin", "https://a.example");
        Reply allowed = Reply.of(
                starred,
                get.withMethod(HttpMethod.OPTIONS)
                        .withHeader("Access-Control-Request-Method", "PURGE")
                        .withHeader("Access-Control-Request-Headers", "x-key"));

        assertThat(allowed.header("Access-Control-Allow-Methods")).hasValue("PURGE");
        assertThat(allowed.header("Access-Control-Allow-Headers")).hasValue("x-key");
        assertThat(Reply.of(starred, get).headers().elements("Access-Control-Expose-Headers"))
                .contains("X-Total");
    }
}
