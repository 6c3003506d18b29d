package dev.weft.web.filters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.protocol.HttpMethod;
import dev.weft.server.Handler;
import dev.weft.server.HttpException;
import dev.weft.server.Request;
import dev.weft.server.Response;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntSupplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ConcurrencyLimitTest {
    private final Request request = Request.of(HttpMethod.GET, "/");
    private final CountDownLatch release = new CountDownLatch(1);
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final Handler slow = _ -> {
        release.await();
        return Response.text("done");
    };

    @AfterEach
    void stop() {
        release.countDown();
        threads.close();
    }

    private Future<Response> startUntilOne(Handler handler, IntSupplier count) {
        var response = threads.submit(() -> handler.handle(request));
        while (count.getAsInt() != 1 && !response.isDone()) {
            LockSupport.parkNanos(1_000_000);
        }
        return response;
    }

    private void assertRefuses(Handler handler, String retryAfter) {
        assertThatExceptionOfType(HttpException.class)
                .isThrownBy(() -> handler.handle(request))
                .satisfies(e -> {
                    assertThat(e.status().code()).isEqualTo(503);
                    assertThat(e.headers().get("Retry-After")).contains(retryAfter);
                });
    }

    @Test
    void aRequestWaitsItsTurnAndOnePastTheQueueIsRefusedAtOnce() throws Exception {
        var limit = ConcurrencyLimit.of(1).withQueue(1, Duration.ofHours(1));
        var first = startUntilOne(slow.with(limit), limit::running);
        var second = startUntilOne(slow.with(limit), limit::waiting);

        assertRefuses(slow.with(limit), "3600");
        release.countDown();

        assertThat(first.get().body().text() + second.get().body().text()).isEqualTo("donedone");
        assertThat(limit.running()).isZero();
    }

    @Test
    void aRequestThatWaitsTooLongIsRefusedAndLeavesTheQueue() {
        var limit = ConcurrencyLimit.of(1).withQueue(1, Duration.ofMillis(10));
        var first = startUntilOne(slow.with(limit), limit::running);

        assertRefuses(slow.with(limit), "1");

        assertThat(limit.waiting()).isZero();
        assertThat(first).isNotDone();
    }

    @Test
    void thePermitReturnsAfterAnErrorAndIsNotTakenByAnInterruptedRequest() {
        var limit = ConcurrencyLimit.of(1);
        Handler broken = _ -> {
            throw new StackOverflowError();
        };

        assertThatThrownBy(() -> broken.with(limit).handle(request)).isInstanceOf(StackOverflowError.class);
        Thread.currentThread().interrupt();
        assertThatThrownBy(() -> slow.with(limit).handle(request)).isInstanceOf(InterruptedException.class);

        assertThat(limit.running()).isZero();
    }
}
