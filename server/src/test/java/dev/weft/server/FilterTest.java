package dev.weft.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.protocol.HttpMethod;
import dev.weft.protocol.Status;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class FilterTest {
    private static final Request GET = Request.of(HttpMethod.GET, "/");
    private final IOException broken = new IOException("secret");
    private final Handler failing = request -> {
        throw broken;
    };

    private static Filter stamp(String value) {
        return Filter.mapResponse((request, response) -> response.plusHeader("Stamp", value));
    }

    @Test
    void anExceptionCarriesEachChangeOutInOrderAndKeepsItsCauseForTheLog() {
        assertThatThrownBy(() -> failing.with(stamp("a")).with(stamp("b")).handle(GET))
                .hasCause(broken)
                .hasMessage("Internal Server Error")
                .isInstanceOfSatisfying(
                        HttpException.class,
                        e -> assertThat(e.toResponse().headers().all("Stamp")).containsExactly("a", "b"));
    }

    @Test
    void aSharedExceptionGathersNothing() {
        var refusal = new HttpException(Status.GONE, "gone");
        Handler refusing = request -> {
            throw refusal;
        };
        assertThatThrownBy(() -> refusing.with(stamp("a")).handle(GET))
                .hasMessage("gone")
                .hasNoCause();
        assertThat(refusal.toResponse().headers().contains("Stamp")).isFalse();
    }

    @Test
    void aRecoveryGetsTheOriginalAndItsResponseGetsTheChanges() throws Exception {
        Response response = failing.with(stamp("a"))
                .with(Filter.recover((request, failure) -> {
                    throw new IllegalStateException(failure);
                }))
                .with(stamp("b"))
                .with(Filter.recover(
                        (request, failure) -> Response.text(failure.getCause().getMessage())))
                .handle(GET);
        assertThat(response.body().text()).isEqualTo("secret");
        assertThat(response.headers().all("Stamp")).containsExactly("a", "b");
    }

    @Test
    void whatARecoveryRethrowsStaysItself() {
        Handler handler = failing.with(Filter.recover((request, failure) -> {
            throw failure;
        }));
        assertThatThrownBy(() -> handler.handle(GET)).isSameAs(broken);
    }

    @Test
    void aChangeThatFailsClosesTheBody() {
        var closed = new AtomicBoolean();
        Handler handler = request -> Response.of("a/b", Body.empty().onClose(() -> closed.set(true)));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> handler.with(stamp("\n")).handle(GET));
        assertThat(closed).isTrue();
    }
}
