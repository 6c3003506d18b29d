package dev.weft.web.filters;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.protocol.HttpMethod;
import dev.weft.protocol.Status;
import dev.weft.server.Filter;
import dev.weft.server.Handler;
import dev.weft.server.HttpException;
import dev.weft.server.Request;
import dev.weft.server.Response;
import dev.weft.web.ServerLog;
import dev.weft.web.compression.Compression;
import dev.weft.web.testing.Reply;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What becomes of the response that is made for an exception while the exception is still on its way out. */
class ThrownResponseTest {
    private static final Request GET = Request.of(HttpMethod.GET, "/").withHeader("Accept-Encoding", "gzip");
    private static final Filter CORS = Cors.builder().anyOrigin().build();

    @RegisterExtension
    final ServerLog log = new ServerLog();

    private final IOException broken = new IOException("secret");
    private final IllegalStateException bug = new IllegalStateException("no template");
    private final Handler failing = _ -> {
        throw broken;
    };
    private final Filter buggyRenderer = Errors.render((_, _, _) -> {
        throw bug;
    });
    private final AtomicInteger opened = new AtomicInteger();
    private final AtomicInteger closed = new AtomicInteger();
    private final Filter opening = Filter.mapResponse((_, response) -> {
        opened.incrementAndGet();
        return response.withBody(response.body().onClose(closed::incrementAndGet));
    });

    private static Filter catching(Filter.Recovery<Exception> recovery) {
        return next -> request -> {
            try {
                return next.handle(request);
            } catch (Exception e) {
                try {
                    return recovery.recover(request, e);
                } catch (Throwable unexpected) {
                    throw new AssertionError(unexpected);
                }
            }
        };
    }

    @Test
    void aRendererThatThrowsIsLoggedAndItsErrorGetsTheOuterChanges() {
        Handler refusing = _ -> {
            throw new HttpException(Status.GONE, "gone");
        };
        for (Handler handler : List.of(refusing, _ -> Response.text(Status.GONE))) {
            Reply reply = Reply.of(handler.with(buggyRenderer).with(CORS), GET);

            assertThat(reply.status()).isEqualTo(Status.INTERNAL_SERVER_ERROR);
            assertThat(reply.header("Access-Control-Allow-Origin")).hasValue("*");
        }
        assertThat(log.failures()).containsExactly(bug, bug);
    }

    @Test
    void aRendererThatThrowsDoesNotHideTheFirstException() {
        assertThat(Reply.of(failing.with(buggyRenderer), GET).failure()).containsSame(broken);
        assertThat(log.failures()).containsExactly(bug, broken);
    }

    @Test
    void aChangeThatThrowsOnARecoverysResponseLeavesTheLaterChangesInForce() {
        Filter picky = Filter.mapResponse((_, response) -> {
            if (response.status().isSuccess()) {
                throw bug;
            }
            return response;
        });
        Handler app = failing.with(picky).with(CORS).with(Filter.recover((_, _) -> Response.text("fine")));

        assertThat(Reply.of(app, GET).header("Access-Control-Allow-Origin")).hasValue("*");
        assertThat(log.failures()).containsExactly(bug);
    }

    @Test
    void eachBodyIsClosedOnceWhateverAFilterFurtherOutDoes() {
        List<Filter> outcomes = List.of(
                next -> next,
                buggyRenderer,
                Filter.recover((_, _) -> Response.text("recovered")),
                Filter.recover((_, failure) -> {
                    throw failure;
                }),
                Filter.recover((_, _) -> {
                    throw bug;
                }),
                catching((_, _) -> Response.text("caught")),
                catching((_, failure) -> HttpException.from(failure).toResponse()));
        for (Filter outer : outcomes) {
            opened.set(0);
            closed.set(0);
            Reply.of(
                    failing.with(opening)
                            .with(Compression.builder().minSize(0).build())
                            .with(outer),
                    GET);

            assertThat(opened).hasPositiveValue();
            assertThat(closed).hasValue(opened.get());
        }
    }

    @Test
    void aRecoveryClosesTheFirstBodyWhenThereIsNoServer() throws Exception {
        Handler app = failing.with(opening).with(Filter.recover((_, _) -> Response.text("recovered")));

        assertThat(app.handle(GET).body().text()).isEqualTo("recovered");
        assertThat(opened).hasValue(2);
        assertThat(closed).hasValue(2);
    }

    @Test
    void aRecoveryThatDeclinesKeepsTheResponseThatWasMadeInContext() {
        ScopedValue<String> id = ScopedValue.newInstance();
        Handler app = failing.with(Errors.render((_, _, _) -> Response.html(id.get())))
                .with(next -> request -> ScopedValue.where(id, "7").call(() -> next.handle(request)))
                .with(Errors.on(ArithmeticException.class, (_, _) -> Response.text("other")));

        assertThat(Reply.of(app, GET).text()).isEqualTo("7");
    }

    @Test
    void aCatchClauseOutsideCompressionSeesTheExceptionsOwnType() {
        Handler app = failing.with(Compression.defaults())
                .with(catching((_, failure) -> Response.text(failure.getClass().getSimpleName())));

        assertThat(Reply.of(app, GET).text()).isEqualTo("IOException");
    }
}
