package dev.weft.protocol.http2;

import static dev.weft.protocol.http2.Peer.END;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.protocol.Driver.Pace;
import dev.weft.protocol.ErrorHandler;
import dev.weft.protocol.Handlers;
import dev.weft.protocol.Limits;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A malformed request gets the error handler's 400, which names the cause, and only then a reset. */
class MalformedRequestsTest {
    private final List<String> refusedHeads = new ArrayList<>();
    private final Peer peer = peer(Pace.whole());

    private Peer peer(Pace pace) {
        ErrorHandler recording = (error, request, responder) -> {
            refusedHeads.add(String.valueOf(request));
            ErrorHandler.plainText().handle(error, request, responder);
        };
        return new Peer(Http2Connection.of(Limits.defaults(), Handlers::route, recording), pace);
    }

    private static Arguments row(String cause, Consumer<Peer> script) {
        return Arguments.argumentSet(cause, script, cause);
    }

    private static Arguments withHeaders(String cause, String... headers) {
        return row(cause, p -> p.get(1, "/", headers));
    }

    /** The block is written as names and values with spaces between them. */
    private static Arguments block(String cause, String block) {
        return row(cause, p -> p.block(1, END, p.encode(block.split(" "))));
    }

    static Stream<Arguments> malformed() {
        return Stream.of(
                withHeaders("'Accept' must have a name in lower case", "Accept", "a"),
                withHeaders("'a:b' must have a name that is a token", "a:b", "a"),
                withHeaders("'' must have a name that is a token", "", "a"),
                withHeaders("'a\\x0d\\x0ab' must have a name", "a\r\nb", "a"),
                withHeaders("'" + "A".repeat(64) + "...' must", "A".repeat(5000), "a"),
                withHeaders("'a' cannot hold a CR", "a", "b\r\nc: d"),
                withHeaders("'a' cannot hold a CR, LF or NUL", "a", "b\0"),
                withHeaders("'a' cannot start or end with a blank", "a", " b"),
                withHeaders("'user-agent' cannot start or end with a blank", "user-agent", "b "),
                withHeaders("'cookie' cannot start or end with a blank", "cookie", "a=1\t", "cookie", "b=2"),
                withHeaders("'transfer-encoding' is not allowed", "transfer-encoding", "chunked"),
                withHeaders("'connection' is not allowed", "connection", "keep-alive"),
                withHeaders("'te' can only say trailers", "te", "gzip"),
                withHeaders("':path' cannot repeat", ":path", "/"),
                withHeaders("':status' is not a pseudo-header of requests", ":status", "200"),
                withHeaders("'host' must name the same host", "host", "b"),
                withHeaders("'host' cannot repeat", "host", "a", "host", "a"),
                withHeaders("'host' must be a host", "host", "a/b"),
                withHeaders("'content-length' must be one decimal number", "content-length", "+1"),
                withHeaders("content-length declares", "content-length", "1"),
                block("':path' must come before", ":method GET :scheme http :authority a b c :path /"),
                block("':method' is missing", ":scheme http :authority a :path /"),
                block("':scheme' is missing", ":method GET :authority a :path /"),
                block("':path' is missing", ":method GET :scheme http :authority a"),
                block("':authority' is missing", ":method GET :scheme http :path /"),
                block("':authority' must be a host", ":method GET :scheme http :authority u@a :path /"),
                block("':scheme' must be a scheme", ":method GET :scheme http://b/ :authority a :path /"),
                block("':path' is not allowed with CONNECT", ":method CONNECT :authority a:1 :path /"),
                block("':authority' must be a host and a port", ":method CONNECT :authority *"),
                row("':path' must start with /", p -> p.get(1, "http://b/")),
                row("':path' holds a blank", p -> p.get(1, "/a b")),
                row("':method' must be a token", p -> p.block(1, END, p.head("GET /x", "/"))),
                row(
                        "length that content-length",
                        p -> p.post(1, "/", "content-length", "1")
                                .data(1, 0, "ab")
                                .data(1, END, "")),
                row(
                        "The body does not",
                        p -> p.post(1, "/", "content-length", "3").data(1, END, "ab")),
                row("Trailers must end their stream", p -> p.post(1, "/").block(1, 0, p.encode("a", "b"))),
                row("':path' cannot be in trailers", p -> p.post(1, "/").block(1, END, p.encode(":path", "/"))),
                row("'Sum' must have a name", p -> p.post(1, "/").block(1, END, p.encode("Sum", "1"))));
    }

    @ParameterizedTest
    @MethodSource("malformed")
    void theResponseNamesTheCauseAndTheConnectionGoesOn(Consumer<Peer> script, String cause) {
        Pace.all().limit(4).forEach(pace -> {
            Peer client = peer(pace);
            refusedHeads.clear();
            script.accept(client);

            List<String> frames = client.run();

            assertThat(frames.getFirst()).as(pace.name()).startsWith("HEADERS 1 :status=400");
            assertThat(frames.get(1)).startsWith("DATA 1 END").contains(cause);
            assertThat(frames.getLast()).isEqualTo("RESET 1 PROTOCOL_ERROR");
            assertThat(refusedHeads).hasSize(1);
            assertThat(client.get(3, "/status?200").run()).endsWith("DATA 3 END body");
            assertThat(client.machine.isIdle()).isTrue();
        });
    }

    @Test
    void theErrorHandlerGetsTheHeadWithoutItsMalformedHeaders() {
        peer.get(1, "/a?q", "accept", "x", "Bad", "y", "user-agent", "z")
                .get(3, "/b", "accept", "x", "large", "~".repeat(100_000))
                .get(5, "/c", "expect", "more")
                .get(7, "no path")
                .run();

        assertThat(refusedHeads)
                .containsExactly(
                        "GET /a?q HTTP/2.0 [host: a, accept: x, user-agent: z]",
                        "GET /b HTTP/2.0 [host: a, accept: x]",
                        "GET /c HTTP/2.0 [host: a, expect: more]",
                        "null");
    }

    @Test
    void aRefusalOfHeadHasNoBodyEvenIfTheMethodComesAfterTheFault() {
        peer.block(1, END, peer.encode(":path", "/" + "a".repeat(20_000), ":method", "HEAD", ":scheme", "http"));

        assertThat(peer.run()).singleElement().asString().startsWith("HEADERS 1 END :status=414");
    }

    @Test
    void aClientThatIsStillUploadingGetsTimeToReadItsResponseBeforeTheReset() {
        assertThat(peer.post(1, "/", "a", "b ").fill(1, 2).run()).noneMatch(line -> line.startsWith("RESET"));

        peer.machine.checkStalls(0, Duration.ofSeconds(30));
        peer.machine.checkStalls(1_000_000_000, Duration.ofSeconds(30));

        assertThat(peer.run()).containsExactly("RESET 1 PROTOCOL_ERROR");
        assertThat(peer.data(1, END, "late").run()).isEmpty();
    }

    @Test
    void aClientThatResetsTheStreamItselfIsSentNoReset() {
        peer.post(1, "/", "a", "b ").run();

        assertThat(peer.reset(1).run()).isEmpty();
        assertThat(peer.machine.isIdle()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "http, h:80, h, 200",
        "http, h, h:80, 200",
        "HTTPS, H.example:443, h.EXAMPLE, 200",
        "http, h:, h:080, 200",
        "http, h:08080, h:8080, 200",
        "https, [::A]:443, [::a], 200",
        "https, h:80, h, 400",
        "http, h:443, h, 400",
        "http, h:81, h:82, 400",
        "http, [::1:80], [::1], 400"
    })
    void authorityAndHostAreComparedAfterNormalisation(String scheme, String authority, String host, int status) {
        peer.block(
                1,
                END,
                peer.encode(":method", "GET", ":scheme", scheme, ":authority", authority, ":path", "/", "host", host));

        assertThat(peer.run().getFirst()).contains(":status=" + status);
    }

    @Test
    void aDefaultPortThatAgreedUnderOneSchemeIsCheckedAgainUnderAnother() {
        for (int id : new int[] {1, 3}) {
            String scheme = id == 1 ? "http" : "https";
            peer.block(
                    id,
                    END,
                    peer.encode(":method", "GET", ":scheme", scheme, ":authority", "h:80", ":path", "/", "host", "h"));
        }

        assertThat(peer.run()).contains("HEADERS 1 END :status=200 content-length=0", "RESET 3 PROTOCOL_ERROR");
    }
}
