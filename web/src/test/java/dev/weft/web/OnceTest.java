package dev.weft.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.protocol.HttpMethod;
import dev.weft.protocol.Status;
import dev.weft.server.Extractor;
import dev.weft.server.Handler;
import dev.weft.server.HttpException;
import dev.weft.server.Request;
import dev.weft.server.Response;
import dev.weft.web.testing.Reply;
import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

class OnceTest {
    private static final Request GET = Request.of(HttpMethod.GET, "/a");

    private final AtomicInteger runs = new AtomicInteger();

    private static <T> Extractor<T> once(Extractor<T> source) {
        return source.once();
    }

    @Test
    void derivedRequestsShareOneRunAndTheNextRequestHasItsOwn() {
        Extractor<Integer> counter = once(_ -> runs.incrementAndGet());
        Handler app = request -> {
            int inner = request.withHeader("A", "1").withBody("x").withMount(1).get(counter);
            return Response.text(inner + " " + request.get(counter));
        };

        assertThat(Reply.of(app, GET).text()).isEqualTo("1 1");
        assertThat(Reply.of(app, GET).text()).isEqualTo("2 2");
    }

    @Test
    void requestsThatATestBuildsFromOneShareNothing() throws Exception {
        Extractor<String> user = once(request -> request.header("User").orElse("nobody"));

        assertThat(GET.get(user)).isEqualTo("nobody");
        assertThat(GET.withHeader("User", "ann").get(user)).isEqualTo("ann");
    }

    @Test
    void aRefusalIsRememberedButAnInterruptIsNot() {
        var refusal = new HttpException(Status.FORBIDDEN, "no");
        Extractor<String> refusing = once(_ -> {
            throw runs.incrementAndGet() == 1 ? new InterruptedException() : refusal;
        });

        assertThatThrownBy(() -> GET.get(refusing)).isInstanceOf(InterruptedException.class);
        assertThatThrownBy(() -> GET.get(refusing)).isSameAs(refusal);
        assertThatThrownBy(() -> GET.get(refusing)).isSameAs(refusal);
        assertThat(runs).hasValue(2);
    }

    @Test
    void threadsThatAskTogetherGetOneValue() throws Exception {
        var allAsked = new CountDownLatch(8);
        Extractor<Integer> slow = once(_ -> {
            allAsked.await();
            return runs.incrementAndGet();
        });
        Callable<Integer> ask = () -> {
            allAsked.countDown();
            return GET.get(slow);
        };
        try (var threads = Executors.newVirtualThreadPerTaskExecutor()) {
            assertThat(threads.invokeAll(Collections.nCopies(8, ask))).allMatch(answer -> answer.resultNow() == 1);
        }
    }

    @Test
    void anExtractorThatAsksForItselfIsToldSo() {
        var self = new AtomicReference<Extractor<String>>();
        self.set(once(request -> request.get(self.get())));

        assertThatThrownBy(() -> GET.get(self.get())).hasMessageContaining("its own value");
    }
}
