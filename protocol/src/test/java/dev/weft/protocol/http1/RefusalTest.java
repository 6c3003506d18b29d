package dev.weft.protocol.http1;

import static dev.weft.protocol.http1.Messages.CHUNKED;
import static dev.weft.protocol.http1.Messages.chunked;
import static dev.weft.protocol.http1.Messages.head;
import static dev.weft.protocol.http1.Messages.ok;
import static dev.weft.protocol.http1.Messages.request;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.protocol.BadMessageException;
import dev.weft.protocol.Driver;
import dev.weft.protocol.Driver.Pace;
import dev.weft.protocol.ErrorHandler;
import dev.weft.protocol.Handlers;
import dev.weft.protocol.HeadTooLargeException;
import dev.weft.protocol.Limits;
import dev.weft.protocol.ServerConnection.WriteOperation;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Malformed and oversized requests. Each gets one response that names its fault, and nothing after it is served. */
class RefusalTest {
    private static Arguments row(String name, String input, int status, String cause) {
        return Arguments.argumentSet(name, input, status, cause);
    }

    private static Arguments line(String line, int status, String cause) {
        return row("line '" + line + "'", head(line, "Host: a"), status, cause);
    }

    private static Arguments fields(int status, String cause, String... fields) {
        return row("fields " + String.join(" | ", fields), request("POST /", fields) + "0\r\n\r\n", status, cause);
    }

    static Stream<Arguments> malformed() {
        return Stream.of(
                line("GET /", 400, "line like"),
                line("GET  / HTTP/1.1", 400, "blank"),
                line("GET / HTTP/1.1 ", 400, "line like"),
                line(" GET / HTTP/1.1", 400, "line like"),
                line("GET\t/ HTTP/1.1", 400, "line like"),
                line("GET /a b HTTP/1.1", 400, "blank"),
                line("GET /a\rb HTTP/1.1", 400, "control"),
                line("GET /a#b HTTP/1.1", 400, "#"),
                line("G(T / HTTP/1.1", 400, "line like"),
                line("GET / http/1.1", 400, "line like"),
                line("GET / HTTP/1.10", 400, "line like"),
                line("GET a HTTP/1.1", 400, "starts with /"),
                line("GET ftp://a/ HTTP/1.1", 400, "starts with /"),
                line("GET http://u:p@a/ HTTP/1.1", 400, "user info"),
                line("GET http:///a HTTP/1.1", 400, "URL"),
                line("GET * HTTP/1.1", 400, "OPTIONS"),
                line("GET a:80 HTTP/1.1", 400, "CONNECT"),
                line("CONNECT / HTTP/1.1", 400, "CONNECT"),
                line("GET / HTTP/0.9", 505, "HTTP/1.x"),
                line("PRI * HTTP/2.0", 505, "HTTP/1.x"),
                row("a TLS hello", "\u0016\u0003\u0001", 400, "line like"),
                row("a bare LF after the line", "GET / HTTP/1.1\nHost: a\r\n\r\n", 400, "bare LF"),
                row("a bare LF after a field", "GET / HTTP/1.1\r\nHost: a\n\r\n", 400, "bare LF"),
                row("a bare LF as the empty line", "GET / HTTP/1.1\r\nHost: a\r\n\n", 400, "bare LF"),
                row("endless empty lines", "\r\n".repeat(40_000), 400, "line like"),
                row("no Host", head("GET / HTTP/1.1"), 400, "one Host"),
                row("two Hosts in HTTP/1.0", head("GET / HTTP/1.0", "Host: a", "Host: a"), 400, "one Host"),
                row("a path in Host", head("GET / HTTP/1.1", "Host: a/b"), 400, "a host"),
                row("a word as Host's port", head("GET / HTTP/1.1", "Host: a:b"), 400, "a host"),
                row("an open bracket in Host", head("GET / HTTP/1.1", "Host: [::1"), 400, "a host"),
                row("a blank before the first field", head("GET / HTTP/1.1", " Host: a"), 400, "folded"),
                fields(400, "folded", "A: 1", "\t2"),
                fields(400, "colon", "A : 1"),
                fields(400, "colon", ": 1"),
                fields(400, "colon", "A"),
                fields(400, "colon", "\u00e9: 1"),
                row("NUL in a value", request("GET /", "A: a\0b"), 400, "NUL"),
                row("CR in a value", request("GET /", "A: a\r"), 400, "CR"),
                fields(400, "one decimal", "Content-Length: 5", "Content-Length: 5"),
                fields(400, "one decimal", "Content-Length: 5, 5"),
                fields(400, "one decimal", "Content-Length: -5"),
                fields(400, "one decimal", "Content-Length: 0x5"),
                fields(400, "one decimal", "Content-Length:"),
                fields(400, "one decimal", "Content-Length: 9223372036854775808"),
                fields(400, "both", CHUNKED, "Content-Length: 5"),
                fields(400, "chunked, once", CHUNKED, CHUNKED),
                fields(400, "chunked, once", "Transfer-Encoding: chunked, gzip"),
                fields(400, "chunked, once", "Transfer-Encoding: identity"),
                fields(400, "chunked, once", "Transfer-Encoding: ,chunked"),
                fields(400, "chunked, once", "Transfer-Encoding:"),
                fields(501, "only supported", "Transfer-Encoding: gzip", CHUNKED),
                fields(417, "100-continue", "Expect: 100-continue, more"),
                row("chunks in HTTP/1.0", head("PUT / HTTP/1.0", CHUNKED) + "0\r\n\r\n", 400, "HTTP/1.0"),
                row("no chunk size", chunked("\r\n"), 400, "in hex"),
                row("a signed chunk size", chunked("+1\r\n"), 400, "in hex"),
                row("a chunk size with 0x", chunked("0x1\r\n"), 400, "in hex"),
                row("a blank after a chunk size", chunked("1 \r\n"), 400, "in hex"),
                row("a chunk size past 63 bits", chunked("8000000000000000\r\n"), 400, "2^63"),
                row("an extension with no name", chunked("1;\r\n"), 400, "extensions"),
                row("an open quote", chunked("1;a=\"b\r\nc\"\r\n"), 400, "extensions"),
                row("CR in an extension", chunked("1;a=\"\r\"\r\n"), 400, "extensions"),
                row("LF in an extension", chunked("1;a\nb\r\n"), 400, "bare LF"),
                row("an endless extension", chunked("1;" + "a".repeat(5000)), 400, "4096"),
                row(
                        "extensions that dwarf the data",
                        chunked(("1;" + "a".repeat(4000) + "\r\nx\r\n").repeat(17)),
                        400,
                        "longer than the data"),
                row("a chunk that is too long", chunked("1\r\nabc\r\n"), 400, "longer than"),
                row("LF after a chunk", chunked("1\r\na\n0\r\n\r\n"), 400, "bare LF"),
                row("a malformed trailer", chunked("0\r\nA : 1\r\n\r\n"), 400, "colon"),
                row("LF after a trailer", chunked("0\r\nA: 1\n\r\n"), 400, "bare LF"),
                row("LF at the end of the trailers", chunked("0\r\n\n"), 400, "bare LF"),
                row("two other bytes after the last chunk", chunked("0\r\nXX"), 400, "colon"),
                row("endless trailers", chunked("0\r\nA: " + "a".repeat(70_000)), 431, "maxHeadSize"));
    }

    @ParameterizedTest
    @MethodSource("malformed")
    void aMalformedRequestIsRefusedWithItsCause(String input, int status, String cause) {
        Pace.all().forEach(pace -> {
            var machine = Http1Connection.of(Handlers::route);
            String output = new Driver(machine, pace).send(request("GET /") + input + request("GET /"));

            assertThat(output).as(pace.name()).startsWith(ok("") + "HTTP/1.1 " + status + " ");
            assertThat(output.substring(ok("").length()))
                    .contains(Messages.CLOSE, cause)
                    .doesNotContain("200 OK");
            assertThat(machine.nextWrite()).isEqualTo(WriteOperation.CLOSE);
            assertThat(machine.error()).containsInstanceOf(BadMessageException.class);
            assertThat(machine.needsLingeringClose()).isTrue();
        });
    }

    static Stream<Arguments> limits() {
        int line = 16 * 1024 - "GET / HTTP/1.1".length();
        int value = 64 * 1024 - request("GET /", "A: ").length();
        return Stream.of(
                Arguments.argumentSet(
                        "line",
                        request("GET /" + "a".repeat(line)),
                        request("GET /" + "a".repeat(line + 1)),
                        414,
                        "16384"),
                Arguments.argumentSet(
                        "head",
                        request("GET /", "A: " + "a".repeat(value)),
                        request("GET /", "A: " + "a".repeat(value + 1)),
                        431,
                        "65536"),
                Arguments.argumentSet(
                        "fields",
                        request("GET /", "A: 1\r\n".repeat(198) + "B: 1"),
                        request("GET /", "A: 1\r\n".repeat(199) + "B: 1"),
                        431,
                        "200"));
    }

    @ParameterizedTest
    @MethodSource("limits")
    void aLimitAdmitsItsOwnSizeAndNamesItselfOneFurther(String at, String past, int status, String limit) {
        Pace.all().forEach(pace -> {
            var machine = Http1Connection.of(Handlers::route);
            var driver = new Driver(machine, pace);

            assertThat(driver.send(at + at)).as(pace.name()).isEqualTo(ok("") + ok(""));
            assertThat(driver.send(past))
                    .as(pace.name())
                    .startsWith("HTTP/1.1 " + status)
                    .contains(limit);
            assertThat(machine.error()).containsInstanceOf(HeadTooLargeException.class);
        });
    }

    @Test
    void anOversizedHeadIsRefusedWithoutReadingPastTheLimit() {
        var limits = Limits.defaults().withMaxHeadSize(100);
        var driver = new Driver(Http1Connection.of(limits, Handlers::route, ErrorHandler.plainText()), Pace.whole());

        assertThat(driver.send("GET / HTTP/1.1\r\nA: " + "a".repeat(981))).startsWith("HTTP/1.1 431");
        assertThat(driver.unread()).hasSize(900);
    }

    @Test
    void aHugeHeadThatComesByteByByteIsNotSearchedAgainAndAgain() {
        // Quadratic work on 4 MB would be 10^13 steps, and would never end.
        var limits = Limits.defaults().withMaxHeadSize(5_000_000);
        var machine = Http1Connection.of(limits, Handlers::route, ErrorHandler.plainText());

        assertThat(new Driver(machine, new Pace("bytes", () -> 1))
                        .send(request("GET /", "A: " + "a".repeat(4_000_000))))
                .isEqualTo(ok(""));
    }

    @ParameterizedTest
    @ValueSource(strings = {"No-Host: a", "Host : a", "Host: a\nB: c"})
    void theRefusalOfHeadHasNoBody(String headers) {
        var driver = new Driver(Http1Connection.of(Handlers::route), Pace.whole());

        assertThat(driver.send(head("HEAD / HTTP/1.1", headers)))
                .startsWith("HTTP/1.1 400")
                .endsWith("\r\n\r\n");
    }

    @Test
    void theErrorHandlerGetsAsMuchOfTheHeadAsCouldBeRead() {
        var heads = new ArrayList<String>();
        for (String input : List.of(
                request("GET /a", "Content-Length: x"),
                request("GET /b", "A : 1"),
                request("GET /c", "A: " + "a".repeat(70_000)),
                "GET /d HTTP/1.1\r\nHo",
                "GET /e HT")) {
            var machine = Http1Connection.of(
                    Limits.defaults(),
                    Handlers::route,
                    (error, request, responder) -> heads.add(String.valueOf(request)));
            new Driver(machine, Pace.whole()).send(input);
            machine.endInput();
        }

        assertThat(heads)
                .containsExactly(
                        "GET /a HTTP/1.1 [Host: a, Content-Length: x]",
                        "GET /b HTTP/1.1 []",
                        "GET /c HTTP/1.1 []",
                        "GET /d HTTP/1.1 []",
                        "null");
    }

    @Test
    void damagedInputGivesTheSameOutputAtEveryPaceAndNoInternalError() {
        String sound = chunked("2;a=\"b\"\r\nab\r\n0\r\nA: 1\r\n\r\n") + request("PUT http://a/?q", "Content-Length: 2")
                + "hi";
        var random = new Random(1);
        for (int i = 0; i < 1500; i++) {
            var damaged = new StringBuilder(sound);
            int at = random.nextInt(sound.length());
            damaged.replace(
                    at, at + random.nextInt(3), String.valueOf("\r\n\0 \t:;\"0a/\u00ff".charAt(random.nextInt(12))));
            var outputs = Pace.all()
                    .map(pace -> new Driver(Http1Connection.of(Handlers::route), pace).send(damaged.toString()))
                    .distinct();

            assertThat(outputs)
                    .as(damaged.toString())
                    .singleElement()
                    .asString()
                    .doesNotContain("HTTP/1.1 500");
        }
    }
}
