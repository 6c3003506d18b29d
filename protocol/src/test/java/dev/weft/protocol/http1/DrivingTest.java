package dev.weft.protocol.http1;

import static dev.weft.protocol.http1.Messages.CHUNKED;
import static dev.weft.protocol.http1.Messages.CLOSE;
import static dev.weft.protocol.http1.Messages.CONTINUE;
import static dev.weft.protocol.http1.Messages.head;
import static dev.weft.protocol.http1.Messages.ok;
import static dev.weft.protocol.http1.Messages.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.BodyWriter;
import dev.weft.protocol.BodyWriter.FlushResult;
import dev.weft.protocol.Driver;
import dev.weft.protocol.Driver.Pace;
import dev.weft.protocol.Exchange;
import dev.weft.protocol.Handlers;
import dev.weft.protocol.Headers;
import dev.weft.protocol.Limits;
import dev.weft.protocol.Responder;
import dev.weft.protocol.ServerConnection.ReadOperation;
import dev.weft.protocol.ServerConnection.WriteOperation;
import dev.weft.protocol.Status;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** The machine's contracts with a driver, and with a handler that acts later than its call. */
@ParameterizedClass
@MethodSource("paces")
class DrivingTest {
    private static final String STREAM_HEAD = head("HTTP/1.1 200 OK", CHUNKED);

    private final List<Exchange> exchanges = new ArrayList<>();
    private final List<FlushResult> flushes = new ArrayList<>();
    private final List<String> wakeUps = new ArrayList<>();
    private final Handlers.Recorder reads = new Handlers.Recorder();
    private final Http1Connection machine = Http1Connection.of(exchanges::add);
    private final Pace pace;
    private final Driver driver;

    DrivingTest(Pace pace) {
        this.pace = pace;
        this.driver = new Driver(machine, pace);
    }

    static Stream<Pace> paces() {
        return Pace.all();
    }

    private Exchange begin(String input) {
        assertThat(driver.send(input)).isEmpty();
        return exchanges.getLast();
    }

    private BodyWriter stream(String input, String... fields) {
        return begin(input).respondStreaming(Status.OK, Headers.of(fields));
    }

    @Test
    void aLateResponseWakesTheWriterAndThenTheReaderOnceEach() {
        Exchange first = begin(request("GET /1") + request("GET /2"));
        assertThat(machine.nextRead()).isEqualTo(ReadOperation.YIELD);
        assertThat(machine.nextWrite()).isEqualTo(WriteOperation.YIELD);
        machine.yieldReader(() -> wakeUps.add("reader"));
        machine.yieldWriter(() -> wakeUps.add("writer"));
        assertThat(wakeUps).isEmpty();

        Handlers.text(first, "1");
        assertThat(driver.run()).isEqualTo(ok("1"));
        Handlers.text(exchanges.get(1), "2");

        assertThat(driver.run()).isEqualTo(ok("2"));
        assertThat(wakeUps).containsExactly("writer", "reader");
    }

    @Test
    void aWakeUpThatIsAlreadyDueRunsAtOnce() {
        machine.yieldReader(() -> wakeUps.add("reader"));

        assertThat(wakeUps).containsExactly("reader");
    }

    @Test
    void aWakeUpMayDriveTheMachine() {
        Exchange first = begin(request("GET /1") + request("GET /2"));
        machine.yieldReader(() -> wakeUps.add(driver.run()));

        Handlers.text(first, "1");

        assertThat(wakeUps).containsExactly(ok("1"));
        assertThat(exchanges).hasSize(2);
    }

    @Test
    void aBodyIsTakenOnlyWhileAReadWaitsAndEachReadFiresOnce() {
        Exchange exchange = begin(request("PUT /", CHUNKED) + "1\r\na\r\n1\r\nb\r\n0\r\n\r\n");
        assertThat(driver.unread()).startsWith("1\r\na");

        for (var expected : List.of(List.of("a"), List.of("a", "b"), List.of("a", "b", "end"))) {
            exchange.body().read(reads);
            driver.run();
            assertThat(reads.events).isEqualTo(expected);
            assertThat(machine.nextRead()).isEqualTo(ReadOperation.YIELD);
        }
        assertThat(exchange.body().isClosed()).isTrue();
        assertThat(exchange.body().length()).isEmpty();
    }

    @Test
    void continueGoesOutOnTheFirstReadAndOnlyThen() {
        Exchange exchange = begin(request("PUT /", "Expect: 100-continue", "Content-Length: 2"));

        exchange.body().read(reads);
        assertThat(driver.send("a")).isEqualTo(CONTINUE);
        exchange.body().read(reads);
        assertThat(driver.send("b")).isEmpty();
    }

    @Test
    void aStreamedSuccessInvitesTheBodyThatItMayStillRead() {
        stream(request("PUT /", "Expect: 100-continue", "Content-Length: 2")).flush();

        assertThat(driver.run()).isEqualTo(CONTINUE + STREAM_HEAD);
    }

    @Test
    void aClosedReaderDiscardsTheRestAndTellsAWaitingRead() {
        Exchange exchange = begin(request("PUT /", "Content-Length: 2"));
        exchange.body().read(reads);
        exchange.body().close();
        driver.send("ab");
        Handlers.text(exchange, "");

        assertThat(reads.events).singleElement().asString().startsWith("error");
        assertThat(driver.send(request("GET /"))).isEqualTo(ok(""));
        assertThat(exchanges).hasSize(2);
    }

    @Test
    void writesAreGatheredIntoOneChunkAndOnlySharedOnesAreNotCopied() {
        BodyWriter body = stream(request("GET /"));
        byte[] copied = {'b'};
        byte[] shared = {'c'};
        body.write((byte) 'a');
        body.write(Bytes.wrap(copied));
        body.writeShared(Bytes.wrap(shared));
        body.write("é");
        assertThat(driver.run()).isEmpty();
        assertThat(body.buffered()).isEqualTo(5);

        body.flush();
        body.flush();
        copied[0] = 'X';
        shared[0] = 'Y';

        assertThat(driver.run()).isEqualTo(STREAM_HEAD + "5\r\nabY\u00c3\u00a9\r\n");
    }

    @Test
    void aFlushReportsWrittenOnlyAfterItsLastByte() {
        BodyWriter body = stream(request("GET /"));
        body.write("abc");
        body.flush(flushes::add);

        machine.wrote(machine.output().byteCount() - 1);
        assertThat(flushes).isEmpty();
        machine.wrote(1);
        assertThat(flushes).containsExactly(FlushResult.WRITTEN);
    }

    @Test
    void aPeerThatLeavesClosesFlushesAndReadsButIsNoError() {
        BodyWriter body = stream(request("PUT /", "Content-Length: 1"));
        exchanges.getFirst().body().read(reads);
        body.flush(flushes::add);

        machine.endOutput();
        body.write("nowhere");
        body.flush(flushes::add);

        assertThat(flushes).containsExactly(FlushResult.CLOSED, FlushResult.CLOSED);
        assertThat(reads.events).containsExactly("error: The connection is closed.");
        assertThat(body.isClosed()).isTrue();
        assertThat(machine.nextRead()).isEqualTo(ReadOperation.CLOSE);
        assertThat(machine.nextWrite()).isEqualTo(WriteOperation.CLOSE);
        assertThat(machine.error()).isEmpty();
    }

    @Test
    void aHalfCloseStillGetsItsResponse() {
        Exchange exchange = begin(request("GET /"));
        machine.endInput();
        assertThat(machine.isClosed()).isFalse();
        Handlers.text(exchange, "late");

        assertThat(machine.isClosed()).isTrue();
        assertThat(driver.run()).isEqualTo(ok("late", CLOSE));
    }

    @Test
    void inputThatEndsInsideABodyIsAnErrorAndNeverAnEnd() {
        begin(request("PUT /", "Content-Length: 2")).body().read(reads);
        machine.endInput();

        assertThat(reads.events).containsExactly("error: The connection ended before the request did.");
        assertThat(driver.run()).startsWith("HTTP/1.1 400");
    }

    @Test
    void inputThatEndsInsideAHeadIsA400() {
        driver.send("GET / HT");
        machine.endInput();

        assertThat(driver.run()).startsWith("HTTP/1.1 400");
    }

    @Test
    void anErrorTakesThePlaceOfAResponseThatWasNotFlushed() {
        BodyWriter body = stream(request("GET /"));
        body.write("half");
        var error = new IOException("secret");

        machine.fail(error);
        body.close();

        assertThat(driver.run()).startsWith("HTTP/1.1 500").doesNotContain("half", "secret", "200");
        assertThat(machine.error()).containsSame(error);
    }

    @Test
    void anErrorCutsAChunkedResponseBeforeItsLastChunk() {
        BodyWriter body = stream(request("GET /"));
        body.write("a");
        body.flush();

        machine.fail(new IOException());
        body.close();

        assertThat(driver.run()).isEqualTo(STREAM_HEAD + "1\r\na\r\n");
        assertThat(machine.nextWrite()).isEqualTo(WriteOperation.CLOSE);
    }

    @Test
    void anErrorAbortsWhereACloseWouldLookLikeTheEnd() {
        stream(head("GET / HTTP/1.0")).flush();
        machine.fail(new IOException());
        driver.run();

        assertThat(machine.nextWrite()).isEqualTo(WriteOperation.ABORT);
    }

    @Test
    void anErrorHandlerCanStreamItsOwnResponseLater() {
        var responders = new ArrayList<Responder>();
        var custom = Http1Connection.of(Limits.defaults(), exchanges::add, (error, request, responder) -> {
            wakeUps.add(request.target().toString());
            responders.add(responder);
        });
        var own = new Driver(custom, pace);
        assertThat(own.send(head("GET /x HTTP/1.1"))).isEmpty();

        BodyWriter body = responders.getFirst().respondStreaming(Status.of(499, "Mine"), Headers.empty());
        body.write("no");
        body.close();

        assertThat(own.run()).isEqualTo(head("HTTP/1.1 499 Mine", CHUNKED, CLOSE) + "2\r\nno\r\n0\r\n\r\n");
        assertThat(wakeUps).containsExactly("/x");
        assertThat(custom.isClosed()).isTrue();
    }

    @Test
    void anErrorHandlerThatThrowsClosesTheConnection() {
        var custom = Http1Connection.of(Limits.defaults(), exchanges::add, (error, request, responder) -> {
            throw new IOException("second");
        });

        assertThat(new Driver(custom, pace).send("?")).isEmpty();
        assertThat(custom.nextWrite()).isEqualTo(WriteOperation.CLOSE);
        assertThat(custom.error().orElseThrow()).hasMessageContaining("line like");
    }

    @Test
    void aDeclaredLengthIsEnforcedBothWays() {
        BodyWriter body = stream(request("GET /"), "Content-Length", "2");
        body.write("a");

        assertThatIllegalStateException().isThrownBy(() -> body.write("bc")).withMessageContaining("longer");
        assertThatIllegalStateException().isThrownBy(body::close).withMessageContaining("1 of its 2");
        assertThat(driver.run()).startsWith("HTTP/1.1 500");
    }

    @Test
    void bytesWrittenDirectlyCountTowardsTheLength() {
        BodyWriter body = stream(request("GET /"), "Content-Length", "3");
        assertThatIllegalStateException().isThrownBy(() -> body.wroteDirectly(2));
        body.flush();
        assertThat(driver.run()).isEqualTo(head("HTTP/1.1 200 OK", "Content-Length: 3"));

        body.wroteDirectly(2);
        body.write("c");
        body.close();

        assertThat(driver.run()).isEqualTo("c");
        assertThat(machine.nextRead()).isEqualTo(ReadOperation.READ);
    }

    @Test
    void theMachineOwnsFramingButHonoursAWishToClose() {
        var headers = Headers.of("Transfer-Encoding", "chunked", "Connection", "Upgrade, CLOSE", "content-length", "1");
        begin(request("GET /")).respond(Status.OK, headers, Bytes.utf8("a"));

        assertThat(driver.run()).isEqualTo(ok("a", "Connection: Upgrade", CLOSE));
        assertThat(machine.isClosed()).isTrue();
    }

    @Test
    void interimResponsesComeFirst() {
        Exchange exchange = begin(request("GET /"));
        exchange.inform(Status.EARLY_HINTS, Headers.of("Link", "</a>"));
        Handlers.text(exchange, "");

        assertThat(driver.run()).isEqualTo(head("HTTP/1.1 103 Early Hints", "Link: </a>") + ok(""));
    }

    @Test
    void misuseIsTheCallersErrorAndLeavesTheConnectionWell() {
        Exchange exchange = begin(request("PUT /", "Content-Length: 1"));
        exchange.body().read(reads);

        assertThatIllegalStateException().isThrownBy(() -> exchange.body().read(reads));
        assertThatIllegalArgumentException().isThrownBy(() -> exchange.inform(Status.OK, Headers.empty()));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> exchange.respondStreaming(Status.CONTINUE, Headers.empty()));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> exchange.respond(Status.OK, Headers.of("Content-Length", "1"), Bytes.empty()));
        BodyWriter body = exchange.respondStreaming(Status.OK, Headers.empty());
        body.close();
        assertThatIllegalStateException().isThrownBy(() -> body.write("more"));
        assertThatIllegalStateException().isThrownBy(() -> Handlers.text(exchange, "again"));
        assertThat(driver.run()).isEqualTo(STREAM_HEAD + "0\r\n\r\n");
        assertThat(machine.error()).isEmpty();
    }

    @Test
    void anUpgradePassesBytesAsTheyAreBothWaysStartingWithTheEarlyOnes() {
        Exchange exchange = begin(request("GET /", "Connection: Upgrade", "Upgrade: x") + "e");
        BodyWriter out = exchange.upgrade(Headers.of("Upgrade", "x"));
        exchange.body().read(reads);
        out.write("raw");
        out.flush();

        assertThat(driver.run())
                .isEqualTo(head("HTTP/1.1 101 Switching Protocols", "Upgrade: x", "Connection: Upgrade") + "raw");
        exchange.body().read(reads);
        machine.endInput();
        out.close();
        assertThat(reads.events).containsExactly("e", "end");
        assertThat(machine.nextWrite()).isEqualTo(WriteOperation.CLOSE);
    }

    @Test
    void writingFromAFlushCallbackNeverNestsAndStopsForHead() {
        BodyWriter body = stream(request("HEAD /"));
        body.flush(new Consumer<>() {
            @Override
            public void accept(FlushResult result) {
                if (flushes.add(result) && flushes.size() < 20_000) {
                    body.flush(this);
                }
            }
        });
        driver.run();

        assertThat(flushes).hasSize(20_000).containsOnly(FlushResult.CLOSED);
        assertThat(machine.error()).isEmpty();
    }

    @Test
    void aContinueOfTheHandlersOwnIsNotSentAgain() {
        Exchange exchange = begin(request("PUT /", "Expect: 100-continue", "Content-Length: 1"));
        exchange.inform(Status.CONTINUE, Headers.empty());
        exchange.body().read(reads);

        assertThat(driver.run()).isEqualTo(CONTINUE);
    }

    @Test
    void aStalledBodyIsLeftForTheDriverToTime() {
        assertThat(machine.isReadingBody()).isFalse();
        begin(request("PUT /", "Content-Length: 1")).body().read(reads);
        machine.checkStalls(0, Duration.ofNanos(1));
        machine.checkStalls(2, Duration.ofNanos(1));

        assertThat(machine.isReadingBody()).isTrue();
        assertThat(driver.run()).isEmpty();
    }

    @Test
    void halfAnEmptyLineIsNotTheStartOfAHead() {
        driver.send("\r");

        assertThat(machine.isIdle()).isTrue();
    }

    @Test
    void aGracefulCloseFinishesTheRequestThatHasBegun() {
        driver.send("GE");
        machine.closeGracefully();
        Handlers.text(begin(request("T /") + request("GET /")), "last");

        assertThat(driver.run()).isEqualTo(ok("last", CLOSE));
        assertThat(exchanges).hasSize(1);
    }

    @Test
    void aGracefulCloseOfAnIdleConnectionIsImmediate() {
        machine.closeGracefully();

        assertThat(machine.nextWrite()).isEqualTo(WriteOperation.CLOSE);
    }

    @Test
    void pipeliningWithoutReadingStopsAtABoundedBacklog() {
        var eager = Http1Connection.of(Handlers::route);
        Bytes flood = Bytes.utf8(request("GET /").repeat(10_000));

        assertThat(eager.read(flood)).isLessThan(flood.length());
        assertThat(eager.nextRead()).isEqualTo(ReadOperation.YIELD);
        assertThat(eager.output().byteCount()).isLessThan(17 * 1024);
    }
}
