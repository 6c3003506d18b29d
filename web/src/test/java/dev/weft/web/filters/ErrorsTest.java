package dev.weft.web.filters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.weft.protocol.Headers;
import dev.weft.protocol.HttpMethod;
import dev.weft.protocol.Status;
import dev.weft.server.Handler;
import dev.weft.server.HttpException;
import dev.weft.server.Request;
import dev.weft.server.Response;
import dev.weft.web.routing.Router;
import dev.weft.web.testing.Reply;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ErrorsTest {
    private static Handler throwing(RuntimeException failure) {
        return request -> {
            throw failure;
        };
    }

    @Test
    void anExceptionIsMappedByTypeAndKeepsTheHeadersOfFiltersThatItPassed() {
        Handler app = throwing(new NumberFormatException())
                .with(Cors.builder().anyOrigin().build())
                .with(Errors.on(IOException.class, (request, e) -> Response.text(Status.BAD_GATEWAY)))
                .with(Errors.on(IllegalArgumentException.class, (request, e) -> Response.text(Status.BAD_REQUEST)));
        Reply reply = Reply.get(app, "/");
        assertThat(reply.status()).isEqualTo(Status.BAD_REQUEST);
        assertThat(reply.header("Access-Control-Allow-Origin")).hasValue("*");
    }

    @Test
    void onlyAMappingThatNamesHttpExceptionTakesOne() {
        Handler gone = throwing(new HttpException(Status.GONE, "gone"));
        assertThat(Reply.get(gone.with(Errors.on(Exception.class, (_, _) -> Response.text("taken"))), "/")
                        .text())
                .isEqualTo("gone\n");
        assertThat(Reply.get(gone.with(Errors.on(HttpException.class, (_, _) -> Response.text("taken"))), "/")
                        .text())
                .isEqualTo("taken");
    }

    @Test
    void aRefusalBecomesAProblemWithItsChallenge() {
        var refusal =
                new HttpException(Status.UNAUTHORIZED, "No \"é\"\n\u0001.", Headers.of("WWW-Authenticate", "Bearer"));
        Reply reply = Reply.get(throwing(refusal).with(Errors.problemDetails()), "/");
        assertThat(reply.headers().all("Content-Type")).containsExactly("application/problem+json");
        assertThat(reply.header("WWW-Authenticate")).hasValue("Bearer");
        assertThat(reply.text()).isEqualTo("""
                {"type":"about:blank","title":"Unauthorized","status":401,"detail":"No \\"é\\"\\n\\u0001."}""");
    }

    @Test
    void anUnexpectedExceptionShowsNothingAndIsStillThrown() {
        Reply reply = Reply.get(throwing(new IllegalStateException("secret")).with(Errors.problemDetails()), "/");
        assertThat(reply.text()).isEqualTo("""
                {"type":"about:blank","title":"Internal Server Error","status":500}""");
        assertThat(reply.failure().orElseThrow()).hasMessage("secret");
    }

    @Test
    void plainAndEmptyErrorsAreRenderedAndOthersAreNot() {
        Handler app = Router.builder()
                .post("/post", request -> Response.text("ok"))
                .get("/empty", request -> Response.of(Status.GONE))
                .get("/page", request -> Response.html("mine").withStatus(Status.GONE))
                .build()
                .with(Errors.render((request, status, message) -> Response.html("[" + message + "]")));
        assertThat(Reply.get(app, "/post").header("Allow")).hasValue("OPTIONS, POST");
        assertThat(Reply.get(app, "/none").status()).isEqualTo(Status.NOT_FOUND);
        assertThat(Reply.get(app, "/empty").text()).isEqualTo("[Gone]");
        assertThat(Reply.get(app, "/page").text()).isEqualTo("mine");
        assertThat(Reply.of(app, Request.of(HttpMethod.POST, "/post")).text()).isEqualTo("ok");
    }

    @Test
    void aProblemCanBeThrownWithMembersOfItsOwn() {
        Problem problem = Problem.of(Status.CONFLICT)
                .withType("/stock", "Sold out")
                .withInstance("/orders/1")
                .withMember("left", Map.of("a", Arrays.asList(1, 2.5, true, null)));
        assertThat(Reply.get(throwing(problem.toException()), "/").text()).isEqualTo("""
                {"type":"/stock","title":"Sold out","status":409,"instance":"/orders/1","left":{"a":[1,2.5,true,null]}}""");
        assertThatIllegalArgumentException().isThrownBy(() -> problem.withMember("status", 200));
        assertThatIllegalArgumentException().isThrownBy(() -> problem.withMember("ratio", Double.NaN));
    }
}
