package dev.weft.web.filters;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.protocol.HttpMethod;
import dev.weft.protocol.Status;
import dev.weft.server.Body;
import dev.weft.server.Filter;
import dev.weft.server.Handler;
import dev.weft.server.Request;
import dev.weft.server.Response;
import dev.weft.web.testing.Reply;
import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;

class BodiesTest {
    private static final Request POST = Request.of(HttpMethod.POST, "/");
    private static final Handler ECHO = request -> Response.of("text/plain", Body.stream(request.stream()));
    private static final Handler WHOLE = request -> Response.text(request.text());

    private final List<String> steps = new ArrayList<>();
    private final Filter decoding = Bodies.wrapRequest(in -> {
        steps.add("opened");
        return new FilterInputStream(Base64.getDecoder().wrap(in)) {
            @Override
            public void close() {
                steps.add("closed");
            }
        };
    });

    @Test
    void aDeclaredLengthPastTheLimitIsRefusedBeforeTheHandler() {
        Handler ignoring = request -> Response.text("ok");
        assertThat(Reply.of(ignoring.with(Bodies.maxSize(3)), POST.withBody("abc"))
                        .text())
                .isEqualTo("ok");
        assertThat(Reply.of(ignoring.with(Bodies.maxSize(3)), POST.withBody("abcd"))
                        .text())
                .contains("limit of 3 bytes");
    }

    @Test
    void theSmallestLimitHoldsForAnUndeclaredLength() {
        Handler app = WHOLE.with(Bodies.maxSize(100)).with(Bodies.maxSize(3));
        assertThat(Reply.of(app, POST.withBody(new ByteArrayInputStream(new byte[4])))
                        .status())
                .isEqualTo(Status.CONTENT_TOO_LARGE);
    }

    @Test
    void aRequestsWrapperLastsUntilTheResponseIsSent() {
        assertThat(Reply.of(ECHO.with(decoding), POST.withBody("aGk=")).text()).isEqualTo("hi");
        assertThat(steps).containsExactly("opened", "closed");
    }

    @Test
    void aRequestsWrapperIsClosedWhenTheHandlerThrows() {
        assertThat(Reply.of(WHOLE.with(decoding), POST.withBody("/w==")).status())
                .isEqualTo(Status.BAD_REQUEST);
        assertThat(steps).containsExactly("opened", "closed");
    }

    @Test
    void aBodyThatIsNotReadIsNotWrapped() {
        Handler ignoring = request -> Response.text("ok");
        assertThat(Reply.of(ignoring.with(decoding), POST.withBody("aGk=")).text())
                .isEqualTo("ok");
        assertThat(steps).isEmpty();
    }

    @Test
    void aResponseGoesThroughItsWrapper() {
        assertThat(Reply.of(WHOLE.with(Bodies.wrapResponse(Base64.getEncoder()::wrap)), POST.withBody("hi"))
                        .text())
                .isEqualTo("aGk=");
    }

    @Test
    void theInnermostLimitTakesThePlaceOfADefaultOneWhetherTheLengthIsDeclaredOrNot() {
        Handler raising = request -> WHOLE.handle(request.withMaxBodySize(5));
        for (Handler inner :
                List.of(raising, WHOLE.with(Bodies.maxSize(5)), raising.with(Bodies.wrapRequest(in -> in)))) {
            Handler app = inner.with(Bodies.defaultMaxSize(3));
            for (Request fitting : declaredAndNot(5)) {
                assertThat(Reply.of(app, fitting).status()).isEqualTo(Status.OK);
            }
            for (Request tooLong : declaredAndNot(6)) {
                assertThat(Reply.of(app, tooLong).text()).contains("limit of 5 bytes", "withMaxBodySize");
            }
        }
        for (Request tooLong : declaredAndNot(4)) {
            assertThat(Reply.of(WHOLE.with(Bodies.defaultMaxSize(3)), tooLong).text())
                    .contains("limit of 3 bytes");
        }
    }

    private static List<Request> declaredAndNot(int size) {
        return List.of(POST.withBody("x".repeat(size)), POST.withBody(new ByteArrayInputStream(new byte[size])));
    }
}
