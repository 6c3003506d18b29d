package dev.weft.web.events;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.protocol.HttpMethod;
import dev.weft.server.Handler;
import dev.weft.server.Request;
import dev.weft.server.Server;
import dev.weft.web.filters.AccessLog;
import dev.weft.web.testing.Reply;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

class EventStreamTest {
    private static final Request GET = Request.of(HttpMethod.GET, "/");

    private final BlockingQueue<String> steps = new LinkedBlockingQueue<>();

    private static Handler streaming(EventStream.Producer producer) {
        return request -> EventStream.response(request, producer);
    }

    @Test
    void eachFieldHasItsLineAndNoTextCanStartAnother() {
        Reply reply = Reply.of(
                streaming(events -> {
                    events.retry(Duration.ofSeconds(2));
                    events.comment("a\rdata: b");
                    events.send(Event.of(" é\r\n\rid: 9\n").withName("tick").withId("1"));
                    events.send("");
                }),
                GET);
        assertThat(reply.header("Content-Type")).hasValue("text/event-stream");
        assertThat(reply.text()).isEqualTo("""
                retry: 2000

                : a
                : data: b

                event: tick
                id: 1
                data:  é
                data:\s
                data: id: 9
                data:\s

                data:\s

                """);
        assertThat(reply.events())
                .containsExactly(Event.of(" é\n\nid: 9\n").withName("tick").withId("1"), Event.of(""));
        assertThatIllegalArgumentException().isThrownBy(() -> Event.of("").withId("1\rdata: x"));
        assertThatIllegalArgumentException().isThrownBy(() -> Event.of("").withName("a\n"));
    }

    @Test
    void theLastIdIsUtf8() {
        assertThat(EventStream.lastEventId(GET.withHeader("Last-Event-ID", "Ã©")))
                .hasValue("é");
        assertThat(EventStream.lastEventId(GET)).isEmpty();
    }

    @Test
    void aQuietStreamSendsHeartbeats() {
        Handler quiet = request -> EventStream.response(request, Duration.ofMillis(1), EventStream::awaitClose);
        assertThat(Reply.firstBytes(quiet, GET, 6).text()).isEqualTo(":\n\n:\n\n");
    }

    @Test
    void aProducerThatSendsNothingLearnsOnceThatTheClientLeft() throws Exception {
        Handler waiting = request -> EventStream.response(request, Duration.ZERO, events -> {
            events.onClose(() -> steps.add("closed"));
            events.comment("ready");
            new CountDownLatch(1).await();
        });
        try (var server = Server.builder().port(0).start(waiting.with(AccessLog.to(_ -> steps.add("logged"))))) {
            try (var socket = new Socket(server.address().getAddress(), server.port())) {
                socket.getOutputStream().write("GET / HTTP/1.1\r\nHost: a\r\n\r\n".getBytes(UTF_8));
                var in = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
                assertThat(in.lines().filter(": ready"::equals).findFirst()).isPresent();
            }
            assertThat(List.of(steps.take(), steps.take())).containsExactly("closed", "logged");
        }
        assertThat(steps).isEmpty();
    }

    @Test
    void aStopEndsTheStreamInGoodOrder() throws Exception {
        Handler waiting = streaming(events -> {
            events.onClose(() -> steps.add("closed"));
            events.send("last");
            steps.add("sent");
            new CountDownLatch(1).await();
        });
        try (var server = Server.builder().port(0).start(waiting);
                var socket = new Socket(server.address().getAddress(), server.port())) {
            socket.getOutputStream().write("GET / HTTP/1.1\r\nHost: a\r\n\r\n".getBytes(UTF_8));
            assertThat(steps.take()).isEqualTo("sent");
            Thread.startVirtualThread(() -> server.stop(Duration.ofHours(1)));
            assertThat(socket.getInputStream().readAllBytes()).asString(UTF_8).endsWith("data: last\n\n\r\n0\r\n\r\n");
        }
        assertThat(steps).containsExactly("closed");
    }

    @Test
    void eventsFromManyThreadsStayWhole() {
        Reply reply = Reply.of(
                streaming(events -> {
                    try (var threads = Executors.newVirtualThreadPerTaskExecutor()) {
                        threads.invokeAll(Collections.nCopies(200, () -> {
                            events.send("a\nb");
                            return null;
                        }));
                    }
                }),
                GET);
        assertThat(reply.events()).hasSize(200).containsOnly(Event.of("a\nb"));
    }

    @Test
    void aStreamIsClosedOnceItsProducerReturns() {
        var kept = new AtomicReference<EventStream>();
        Reply.of(
                streaming(events -> {
                    kept.set(events);
                    events.onClose(() -> steps.add("closed"));
                }),
                GET);
        kept.get().onClose(() -> steps.add("late"));
        assertThat(steps).containsExactly("closed", "late");
        assertThatThrownBy(() -> kept.get().send("x")).hasMessage("the event stream is closed");
    }

    @Test
    void aProducersOwnFailureIsNotTakenForTheClientLeaving() {
        Handler failing = streaming(events -> {
            events.onClose(() -> steps.add("closed"));
            throw new IOException("disk");
        });
        assertThatThrownBy(() -> Reply.of(failing, GET)).hasRootCauseMessage("disk");
        assertThat(steps).containsExactly("closed");
    }

    @Test
    void anInterruptThatComesBeforeTheNewsOfAStopIsNoFailure() {
        Handler interrupted = streaming(events -> {
            events.onClose(() -> steps.add("closed"));
            events.send("last");
            Thread.currentThread().interrupt();
            events.awaitClose();
        });
        assertThat(Reply.of(interrupted, GET).events()).containsExactly(Event.of("last"));
        assertThat(steps).containsExactly("closed");
    }

    @Test
    void anInterruptWhileTheCloseActionsRunIsNoFailure() {
        var replied = new CompletableFuture<Boolean>();
        Handler lingering = streaming(events -> {
            Thread producer = Thread.currentThread();
            events.onClose(() -> {
                producer.interrupt();
                replied.join();
            });
            events.send("last");
        });
        try {
            assertThat(Reply.of(lingering, GET).events()).containsExactly(Event.of("last"));
        } finally {
            replied.complete(true);
        }
    }
}
