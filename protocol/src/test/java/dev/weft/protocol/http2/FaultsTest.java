package dev.weft.protocol.http2;

import static dev.weft.protocol.http2.Peer.END;
import static dev.weft.protocol.http2.Peer.ints;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.BadMessageException;
import dev.weft.protocol.Driver.Pace;
import dev.weft.protocol.Exchange;
import dev.weft.protocol.Handlers;
import dev.weft.protocol.Headers;
import dev.weft.protocol.Status;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What a faulty or hostile client gets. */
class FaultsTest {
    private static final Bytes EIGHT = Bytes.utf8("12345678");

    private static Peer peer(Pace pace) {
        return new Peer(Http2Connection.of(Handlers::route), pace);
    }

    private static Arguments row(String name, Consumer<Peer> script, String answer) {
        return Arguments.argumentSet(name, script, answer);
    }

    private static Arguments flood(String name, ObjIntConsumer<Peer> step) {
        return Arguments.argumentSet(name, step);
    }

    static Stream<Arguments> streamFaults() {
        return Stream.of(
                row("a stream window that grows by 0", p -> p.post(1, "/").window(1, 0), "RESET 1 PROTOCOL_ERROR"),
                row(
                        "a stream window that overflows",
                        p -> p.post(1, "/").window(1, Integer.MAX_VALUE),
                        "RESET 1 FLOW_CONTROL_ERROR"),
                row("data after a reset", p -> p.post(1, "/").reset(1).data(1, 0, "a"), "RESET 1 STREAM_CLOSED"),
                row("a strange expectation", p -> p.get(1, "/", "expect", "more"), "HEADERS 1 :status=417"),
                row("a long :path", p -> p.get(1, "/" + "a".repeat(16_384)), "HEADERS 1 :status=414"),
                row("100 KB of headers", p -> p.get(1, "/", "a", "~".repeat(100_000)), "HEADERS 1 :status=431"),
                row(
                        "100 KB of trailers",
                        p -> p.post(1, "/").block(1, END, p.encode("a", "~".repeat(100_000))),
                        "HEADERS 1 :status=431"),
                row(
                        "a list that inflates to 400 MB",
                        p -> p.block(
                                1,
                                END,
                                Bytes.concat(
                                        p.head("GET", "/", "a", "~".repeat(2000)),
                                        Bytes.fromHex("be".repeat(200_000)))),
                        "HEADERS 1 :status=431"));
    }

    @Test
    void aFaultAfterTheResponseHasBegunIsStillTheClients() {
        var machine = Http2Connection.of(exchange ->
                exchange.respondStreaming(Status.OK, Headers.empty()).flush());
        var peer = new Peer(machine, Pace.whole());
        assertThat(peer.post(1, "/").run()).containsExactly("HEADERS 1 :status=200");
        peer.block(1, END, peer.encode("a", "~".repeat(100_000)));
        assertThat(peer.run()).containsExactly("RESET 1 PROTOCOL_ERROR");
    }

    @ParameterizedTest
    @MethodSource("streamFaults")
    void aFaultOfOneStreamLeavesTheConnectionWell(Consumer<Peer> script, String answer) {
        Pace.all().limit(5).forEach(pace -> {
            Peer peer = peer(pace);
            script.accept(peer);

            assertThat(peer.run().getFirst()).as(pace.name()).startsWith(answer);
            assertThat(peer.get(3, "/status?200").run()).endsWith("DATA 3 END body");
            assertThat(peer.machine.isIdle()).isTrue();
        });
    }

    static Stream<Arguments> connectionFaults() {
        return Stream.of(
                row("an even stream", p -> p.get(2, "/"), "PROTOCOL_ERROR"),
                row("a lower stream", p -> p.post(5, "/").get(3, "/"), "PROTOCOL_ERROR"),
                row("data on an idle stream", p -> p.data(1, 0, "a"), "PROTOCOL_ERROR"),
                row("a reset of an idle stream", p -> p.reset(1), "PROTOCOL_ERROR"),
                row("a ping on a stream", p -> p.frame(Frame.PING, 0, 1, EIGHT), "PROTOCOL_ERROR"),
                row("a push", p -> p.post(1, "/").frame(Frame.PUSH_PROMISE, 4, 1, ints(2)), "PROTOCOL_ERROR"),
                row("a stray continuation", p -> p.frame(Frame.CONTINUATION, 4, 1, Bytes.empty()), "PROTOCOL_ERROR"),
                row(
                        "a ping inside a block",
                        p -> p.frame(Frame.HEADERS, 0, 1, Bytes.empty()).frame(Frame.PING, 0, 0, EIGHT),
                        "PROTOCOL_ERROR"),
                row(
                        "too much padding",
                        p -> p.post(1, "/").frame(Frame.DATA, Frame.PADDED, 1, Bytes.fromHex("0200")),
                        "PROTOCOL_ERROR"),
                row("a window that grows by 0", p -> p.window(0, 0), "PROTOCOL_ERROR"),
                row("a tiny frame size", p -> p.settings(5, 1), "PROTOCOL_ERROR"),
                row("a short ping", p -> p.frame(Frame.PING, 0, 0, ints(1)), "FRAME_SIZE_ERROR"),
                row("a large frame", p -> p.post(1, "/").data(1, 0, "x".repeat(16_385)), "FRAME_SIZE_ERROR"),
                row("a window that overflows", p -> p.window(0, Integer.MAX_VALUE), "FLOW_CONTROL_ERROR"),
                row("an index past the table", p -> p.block(1, END, Bytes.fromHex("be")), "COMPRESSION_ERROR"),
                row("an endless block", p -> p.block(1, END, Bytes.wrap(new byte[300_000])), "ENHANCE_YOUR_CALM"));
    }

    @ParameterizedTest
    @MethodSource("connectionFaults")
    void aFaultOfTheConnectionEndsItWithItsCode(Consumer<Peer> script, String code) {
        Pace.all().limit(5).forEach(pace -> {
            Peer peer = peer(pace);
            script.accept(peer);

            assertThat(peer.run())
                    .as(pace.name())
                    .singleElement()
                    .asString()
                    .startsWith("GOAWAY")
                    .endsWith(code);
            assertThat(peer.machine.error()).containsInstanceOf(BadMessageException.class);
            assertThat(peer.machine.isClosed()).isTrue();
        });
    }

    static Stream<Arguments> floods() {
        return Stream.of(
                flood("pings", (p, i) -> p.frame(Frame.PING, 0, 0, EIGHT)),
                flood("settings", (p, i) -> p.settings(4, i)),
                flood("empty data", (p, i) -> p.data(1, 0, "")),
                flood("priorities", (p, i) -> p.frame(Frame.PRIORITY, 0, 1, Bytes.fromHex("0000000010"))),
                flood("unknown frames", (p, i) -> p.frame(0x42, 0, 0, Bytes.empty())),
                flood("resets", (p, i) -> p.get(3 + 2 * i, "/").reset(3 + 2 * i)),
                flood("provoked resets", (p, i) -> p.post(3 + 2 * i, "/").window(3 + 2 * i, Integer.MAX_VALUE)),
                flood(
                        "empty continuations",
                        (p, i) -> p.frame(i == 0 ? Frame.HEADERS : Frame.CONTINUATION, 0, 3, Bytes.empty())));
    }

    @ParameterizedTest
    @MethodSource("floods")
    void aFloodIsSentAwayAfterBoundedWork(ObjIntConsumer<Peer> step) {
        var started = new ArrayList<Exchange>();
        var peer = new Peer(Http2Connection.of(started::add), Pace.whole()).post(1, "/");
        for (int i = 0; i < 50_000; i++) {
            step.accept(peer, i);
        }

        assertThat(peer.run()).hasSizeLessThan(2100).last().asString().endsWith("ENHANCE_YOUR_CALM");
        assertThat(started).hasSizeLessThanOrEqualTo(256);
    }

    @Test
    void aClientThatPingsNowAndThenIsNeverSentAway() {
        Peer peer = peer(Pace.whole());

        for (int i = 0; i < 10_000; i++) {
            assertThat(peer.frame(Frame.PING, 0, 0, EIGHT).run()).containsExactly("PONG 12345678");
        }
    }

    @Test
    void aPeerThatNeverReadsPinsLittleWhateverItAsksFor() {
        Bytes large = Bytes.wrap(new byte[10_000_000]);
        var peer = new Peer(
                Http2Connection.of(exchange -> exchange.respond(Status.OK, Headers.empty(), large)), Pace.whole());
        peer.settings(4, Integer.MAX_VALUE).window(0, 2_000_000_000);
        for (int id = 1; id < 400; id += 2) {
            peer.get(id, "/").sendOnly();
        }
        assertThat(peer.machine.output().byteCount()).isLessThan(100_000);

        for (int i = 0; i < 100_000 && !peer.machine.isClosed(); i++) {
            peer.frame(Frame.PING, 0, 0, EIGHT).sendOnly();
        }

        assertThat(peer.machine.error().orElseThrow()).hasMessageContaining("not been read");
        assertThat(peer.machine.output().byteCount()).isLessThan(1_100_000);
    }

    @Test
    void the257thStreamIsRefused() {
        var peer = new Peer(Http2Connection.of(exchange -> {}), Pace.whole());
        for (int id = 1; id <= 513; id += 2) {
            peer.get(id, "/");
        }

        assertThat(peer.run()).containsExactly("RESET 513 REFUSED_STREAM");
    }

    @Test
    void dataPastTheWindowResetsItsStream() {
        var peer = new Peer(Http2Connection.of(exchange -> {}), Pace.whole());

        assertThat(peer.post(1, "/").fill(1, 17).run()).contains("RESET 1 FLOW_CONTROL_ERROR");
    }

    @Test
    void aClientIsNotBlamedForOurOwnShutWindow() {
        var started = new ArrayList<Exchange>();
        var peer = new Peer(Http2Connection.of(started::add), Pace.whole());
        for (int id = 1; id < 32; id += 2) {
            peer.post(id, "/").fill(id, 16).run();
        }
        peer.post(33, "/").run();
        Handlers.echo(started.getLast());

        peer.machine.checkStalls(0, Duration.ofNanos(1));
        peer.machine.checkStalls(1, Duration.ofNanos(1));

        assertThat(peer.run()).isEmpty();
    }

    @Test
    void randomFramesNeverCauseAnInternalError() {
        var random = new Random(9);
        for (int round = 0; round < 2000; round++) {
            Peer peer = peer(Pace.whole());
            for (int i = 0, next = 1; i < 25; i++) {
                int id = Math.max(1, next - 2 - 2 * random.nextInt(3));
                switch (next == 1 ? 0 : random.nextInt(8)) {
                    case 0, 1 -> {
                        String path = new String[] {"/", "/ignore", "/stream", "/status?200"}[random.nextInt(4)];
                        peer.block(next, random.nextInt(2), peer.head("POST", path));
                        next += 2;
                    }
                    case 2 -> peer.data(id, random.nextInt(2), "x".repeat(random.nextInt(3)));
                    case 3 -> peer.reset(id);
                    case 4 -> peer.window(random.nextBoolean() ? 0 : id, 1 + random.nextInt(3));
                    case 5 -> peer.settings(4, random.nextInt(4));
                    case 6 -> peer.block(id, random.nextInt(2), peer.encode("a", "b"));
                    default ->
                        assertThat(peer.run()).noneMatch(line -> line.contains("INTERNAL") || line.contains("=500"));
                }
            }
            peer.machine.endOutput();
            assertThat(peer.machine.isIdle()).isTrue();
        }
    }
}
