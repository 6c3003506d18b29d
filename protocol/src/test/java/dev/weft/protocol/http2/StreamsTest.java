package dev.weft.protocol.http2;

import static dev.weft.protocol.http2.Peer.END;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.BodyWriter;
import dev.weft.protocol.BodyWriter.FlushResult;
import dev.weft.protocol.Driver.Pace;
import dev.weft.protocol.ErrorHandler;
import dev.weft.protocol.Exchange;
import dev.weft.protocol.Handlers;
import dev.weft.protocol.Headers;
import dev.weft.protocol.Limits;
import dev.weft.protocol.ServerConnection.WriteOperation;
import dev.weft.protocol.Status;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** What a well-behaved client sees, at every pace. A request for /hold is left for the test to answer. */
@ParameterizedClass
@MethodSource("paces")
class StreamsTest {
    private static final int INITIAL_WINDOW = 4;
    private static final long SECOND = 1_000_000_000;

    private final List<Exchange> held = new ArrayList<>();
    private final List<Object> events = new ArrayList<>();
    private final Handlers.Recorder reads = new Handlers.Recorder();
    private final Peer peer;

    StreamsTest(Pace pace) {
        peer = new Peer(
                Http2Connection.of(Limits.defaults().withMaxStreams(3), this::route, ErrorHandler.plainText()), pace);
    }

    static Stream<Pace> paces() {
        return Pace.all().limit(6);
    }

    private void route(Exchange exchange) {
        if (exchange.request().target().path().equals("/hold")) {
            held.add(exchange);
        } else {
            Handlers.route(exchange);
        }
    }

    private BodyWriter stream(int id) {
        peer.get(id, "/hold").run();
        return held.getLast().respondStreaming(Status.OK, Headers.empty());
    }

    private void passTime(long seconds) {
        peer.machine.checkStalls(0, Duration.ofSeconds(30));
        peer.machine.checkStalls(seconds * SECOND, Duration.ofSeconds(30));
    }

    @Test
    void aRequestLooksAsItWouldInHttp1() {
        assertThat(peer.get(1, "/head?q", "te", "trailers").run().getLast())
                .isEqualTo("DATA 1 END GET /head?q HTTP/2.0 [host: a, te: trailers]");
    }

    @Test
    void paddingPriorityContinuationsAndUnknownFramesChangeNothing() {
        Bytes head = peer.head("POST", "/");
        peer.frame(
                        Frame.HEADERS,
                        Frame.PADDED | Frame.HAS_PRIORITY,
                        1,
                        Bytes.concat(Bytes.fromHex("020000000010"), head.slice(0, 2), Bytes.fromHex("0000")))
                .frame(Frame.CONTINUATION, Frame.END_HEADERS, 1, head.slice(2))
                .frame(0x42, 0xff, 1, Bytes.utf8("?"))
                .frame(Frame.PRIORITY, 0, 9, Bytes.fromHex("0000000110"))
                .frame(Frame.DATA, Frame.PADDED | END, 1, Bytes.fromHex("0168690a"));

        assertThat(peer.run()).containsExactly("HEADERS 1 :status=200 content-length=2", "DATA 1 END hi");
    }

    @Test
    void trailersGoBothWays() {
        peer.post(1, "/").data(1, 0, "x").block(1, END, peer.encode("sum", "1"));

        assertThat(peer.run()).endsWith("DATA 1 END x[sum: 1]");
        assertThat(peer.get(3, "/stream").run())
                .containsExactly("HEADERS 3 :status=200", "DATA 3 abcde", "HEADERS 3 END sum=5");
    }

    @Test
    void aResponseWithNoBodyEndsInItsHead() {
        assertThat(peer.block(1, END, peer.head("HEAD", "/status?200"))
                        .get(3, "/status?204")
                        .run())
                .containsExactly("HEADERS 1 END :status=200 content-length=4", "HEADERS 3 END :status=204");
    }

    @Test
    void splitCookiesAreJoinedAndSetCookieNeverIs() {
        peer.get(1, "/hold", "cookie", "a=1", "accept", "x", "cookie", "b=2").run();
        held.getFirst()
                .respond(
                        Status.OK,
                        Headers.of("Set-Cookie", "a=1", "Set-Cookie", "b=2", "Connection", "close"),
                        Bytes.empty());

        assertThat(held.getFirst().request().headers().all("cookie")).containsExactly("a=1; b=2");
        assertThat(peer.run())
                .containsExactly("HEADERS 1 END :status=200 set-cookie=a=1 set-cookie=b=2 content-length=0");
    }

    @Test
    void aLargeHeadGoesOutInContinuations() {
        peer.get(1, "/hold").run();
        held.getFirst().respond(Status.NO_CONTENT, Headers.of("A", "~".repeat(20_000)), Bytes.empty());

        assertThat(peer.run())
                .containsExactly("HEADERS 1 END ...", "CONTINUATION 1 :status=204 a=" + "~".repeat(20_000));
    }

    @Test
    void earlyHintsAndContinueComeBeforeTheResponse() {
        assertThat(peer.post(1, "/hold", "expect", "100-continue").run()).isEmpty();
        held.getFirst().inform(Status.EARLY_HINTS, Headers.of("Link", "</a>"));
        held.getFirst().body().read(reads);

        assertThat(peer.run()).containsExactly("HEADERS 1 :status=103 link=</a>", "HEADERS 1 :status=100");
    }

    @Test
    void aBodyOf70000BytesIsNotCutAtTheFirstWindow() {
        peer.get(1, "/hold").run();
        Handlers.text(held.getFirst(), "x".repeat(70_000));

        assertThat(peer.run()).endsWith("DATA 1 16384", "DATA 1 16383").hasSize(5);
        assertThat(peer.window(1, 10_000).run()).isEmpty();
        assertThat(peer.window(0, 10_000).run()).containsExactly("DATA 1 END 4465");
    }

    @Test
    void anUnknownSettingDoesNotSpoilTheOnesAfterIt() {
        peer.settings(0x4242, 7, INITIAL_WINDOW, 3).get(1, "/status?200");

        assertThat(peer.run()).containsExactly("SETTINGS ACK", "HEADERS 1 :status=200 content-length=4", "DATA 1 bod");
        assertThat(peer.settings(INITIAL_WINDOW, 1).window(1, 2).run()).containsExactly("SETTINGS ACK");
        assertThat(peer.settings(INITIAL_WINDOW, 2).run()).containsExactly("SETTINGS ACK", "DATA 1 END y");
    }

    @Test
    void streamsTakeTurns() {
        peer.settings(INITIAL_WINDOW, 0)
                .window(0, 1_000_000)
                .get(1, "/hold")
                .get(3, "/hold")
                .run();
        held.forEach(exchange -> Handlers.text(exchange, "x".repeat(2 * 16_384)));
        peer.run();

        assertThat(peer.settings(INITIAL_WINDOW, 1_000_000).run())
                .containsExactly(
                        "SETTINGS ACK", "DATA 1 16384", "DATA 3 16384", "DATA 1 END 16384", "DATA 3 END 16384");
    }

    @Test
    void aStreamWhoseWindowIsShutStallsNoNeighbour() {
        peer.window(0, 1_000_000).get(1, "/hold").run();
        Handlers.text(held.getFirst(), "x".repeat(100_000));
        peer.run();

        assertThat(peer.get(3, "/status?200").run()).endsWith("DATA 3 END body");
    }

    @Test
    void aHandlerThatDoesNotReadStallsNoNeighbourAndReturnsCreditWhenItDoes() {
        assertThat(peer.post(1, "/hold").fill(1, 16).run()).isEmpty();
        assertThat(peer.post(3, "/").data(3, END, "hi").run()).endsWith("DATA 3 END hi");

        held.getFirst().body().read(reads);

        assertThat(reads.events).singleElement().asString().hasSize(262_144);
        assertThat(peer.run()).containsExactly("WINDOW 0 262146", "WINDOW 1 262144");
    }

    @Test
    void uploadsToAHandlerThatNeverReadsReturnTheirCredit() {
        peer.post(1, "/hold")
                .fill(1, 4)
                .data(1, END, "")
                .post(3, "/hold")
                .fill(3, 4)
                .run();

        Handlers.text(held.getFirst(), "");
        assertThat(peer.run()).contains("WINDOW 0 65536");
        assertThat(peer.reset(3).run()).containsExactly("WINDOW 0 65536");
    }

    @Test
    void aClientThatSendsOnAfterItsResponseIsAskedToStopAndItsCreditReturned() {
        assertThat(peer.post(1, "/ignore").run()).containsExactly("HEADERS 1 END :status=401 content-length=0");
        assertThat(peer.fill(1, 32).run()).allMatch(line -> line.startsWith("WINDOW"));

        assertThat(peer.fill(1, 4).run()).containsExactly("RESET 1 NO_ERROR", "WINDOW 0 65536");
    }

    @Test
    void aClientMayEndItsBodyShortOnceItHasItsResponse() {
        peer.post(1, "/ignore", "content-length", "9").run();

        assertThat(peer.data(1, END, "").run()).containsExactly("PING all done");
        assertThat(peer.machine.isIdle()).isTrue();
    }

    @Test
    void aFlushReportsWrittenOnlyOnceTheWindowHasLetItThrough() {
        peer.settings(INITIAL_WINDOW, 1);
        BodyWriter body = stream(1);
        body.write("ab");
        body.flush(events::add);

        assertThat(peer.run()).endsWith("DATA 1 a");
        assertThat(events).isEmpty();
        peer.window(1, 1).run();
        assertThat(events).containsExactly(FlushResult.WRITTEN);
    }

    @Test
    void aResetTellsTheHandlerAndClosesItsFlush() {
        peer.settings(INITIAL_WINDOW, 0);
        BodyWriter body = stream(1);
        held.getFirst().onDisconnect(() -> events.add("left"));
        body.write("a");
        body.flush(events::add);

        peer.reset(1).run();

        assertThat(events).containsExactly("left", FlushResult.CLOSED);
        assertThat(body.isClosed()).isTrue();
    }

    @Test
    void aResetStreamCountsAgainstTheLimitUntilItsHandlerEnds() {
        peer.get(1, "/hold").reset(1).get(3, "/hold").reset(3).get(5, "/hold").reset(5);
        assertThat(peer.get(7, "/hold").run()).containsExactly("RESET 7 REFUSED_STREAM");

        Handlers.text(held.get(0), "late");
        held.get(1).fail(new IOException());

        assertThat(peer.get(9, "/hold").get(11, "/hold").get(13, "/hold").run())
                .containsExactly("RESET 13 REFUSED_STREAM");
    }

    @Test
    void aFailureEndsOnlyItsOwnStream() {
        BodyWriter body = stream(1);
        body.flush();
        held.getFirst().fail(new IOException("secret"));

        assertThat(peer.run()).containsExactly("HEADERS 1 :status=200", "RESET 1 INTERNAL_ERROR");
        assertThat(peer.get(3, "/throw").run()).endsWith("DATA 3 END Internal Server Error\n");
        assertThat(peer.get(5, "/status?200").run()).endsWith("DATA 5 END body");
    }

    @Test
    void the408ForAStalledHeadRequestHasNoBody() {
        peer.block(1, 0, peer.head("HEAD", "/")).run();
        assertThat(peer.machine.isReadingBody()).isFalse();
        passTime(30);

        assertThat(peer.run())
                .anyMatch(line -> line.contains(":status=408"))
                .noneMatch(line -> line.startsWith("DATA"));
    }

    @Test
    void aStalledBodyIsA408AndAShutWindowAReset() {
        peer.post(1, "/").get(3, "/hold").window(0, 1_000_000).run();
        Handlers.text(held.getFirst(), "x".repeat(100_000));
        peer.run();

        passTime(29);
        assertThat(peer.run()).isEmpty();
        passTime(30);
        assertThat(peer.run()).contains("RESET 3 CANCEL").anyMatch(line -> line.startsWith("HEADERS 1 :status=408"));
    }

    @Test
    void aGracefulCloseSendsTwoGoAwaysAndLosesNoRequestInFlight() {
        peer.get(1, "/hold").run();
        peer.machine.closeGracefully();
        assertThat(peer.run()).containsExactly("GOAWAY 2147483647 NO_ERROR", "PING shutdown");

        peer.get(3, "/hold")
                .frame(Frame.PING, Frame.ACK, 0, Bytes.utf8("shutdown"))
                .get(5, "/hold");
        assertThat(peer.run()).containsExactly("GOAWAY 3 NO_ERROR", "RESET 5 REFUSED_STREAM");
        held.forEach(exchange -> Handlers.text(exchange, "ok"));

        assertThat(peer.run()).contains("DATA 1 END ok", "DATA 3 END ok").endsWith("PING shutdown");
        assertThat(peer.machine.isClosed()).isFalse();
        peer.frame(Frame.PING, Frame.ACK, 0, Bytes.utf8("shutdown")).run();
        assertThat(peer.machine.nextWrite()).isEqualTo(WriteOperation.CLOSE);
    }

    @Test
    void aGracefulCloseDoesNotWaitLongForItsPing() {
        peer.machine.closeGracefully();
        passTime(2);

        assertThat(peer.run()).endsWith("GOAWAY 0 NO_ERROR");
        assertThat(peer.machine.isClosed()).isTrue();
    }

    @Test
    void aGracefulCloseWaitsForAClientThatMayHaveMuchLeftToRead() {
        peer.get(1, "/hold").run();
        Handlers.text(held.getFirst(), "x".repeat(60_000));
        peer.machine.closeGracefully();
        peer.run();

        passTime(29);
        assertThat(peer.machine.isClosed()).isFalse();
        passTime(30);
        assertThat(peer.machine.isClosed()).isTrue();
    }

    @Test
    void incomingDataDoesNotExcuseAShutWindow() {
        peer.settings(INITIAL_WINDOW, 0).post(1, "/hold").run();
        BodyWriter body = held.getFirst().respondStreaming(Status.OK, Headers.empty());
        body.write("a");
        body.flush();
        passTime(29);

        peer.data(1, 0, "x").run();
        peer.machine.checkStalls(30 * SECOND, Duration.ofSeconds(30));

        assertThat(peer.run()).containsExactly("RESET 1 CANCEL");
    }

    @Test
    void aControlCharacterInAHeaderBecomesASpace() {
        peer.get(1, "/hold").run();
        held.getFirst().respond(Status.NO_CONTENT, Headers.of("A", "\u0001a\u0002b"), Bytes.empty());

        assertThat(peer.run()).containsExactly("HEADERS 1 END :status=204 a=a b");
    }

    @Test
    void theEndOfInputCancelsHalfARequestButNotAWholeOne() {
        peer.get(1, "/hold").post(3, "/hold").run();
        held.getLast().body().read(reads);
        peer.machine.endInput();
        Handlers.text(held.getFirst(), "late");

        assertThat(reads.events).containsExactly("error: The connection ended before the request did.");
        assertThat(peer.run()).contains("RESET 3 CANCEL").endsWith("DATA 1 END late");
        assertThat(peer.machine.isClosed()).isTrue();
    }

    @Test
    void aLateResponseWakesTheWriter() {
        peer.get(1, "/hold").run();
        peer.machine.yieldWriter(() -> events.addAll(peer.run()));

        Handlers.text(held.getFirst(), "a");

        assertThat(events).endsWith("DATA 1 END a");
    }
}
