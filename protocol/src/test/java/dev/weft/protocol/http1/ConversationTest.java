package dev.weft.protocol.http1;

import static dev.weft.protocol.http1.Messages.CHUNKED;
import static dev.weft.protocol.http1.Messages.CLOSE;
import static dev.weft.protocol.http1.Messages.CONTINUE;
import static dev.weft.protocol.http1.Messages.chunked;
import static dev.weft.protocol.http1.Messages.head;
import static dev.weft.protocol.http1.Messages.ok;
import static dev.weft.protocol.http1.Messages.request;
import static dev.weft.protocol.http1.Messages.response;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.protocol.Driver;
import dev.weft.protocol.Driver.Pace;
import dev.weft.protocol.Handlers;
import dev.weft.protocol.ServerConnection.WriteOperation;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Well-formed requests, and the exact bytes that answer them, at every pace and with another request trailing. */
class ConversationTest {
    private static final String NEXT = request("POST /", "Content-Length: 4") + "next";
    private static final String REFUSED = "401 Unauthorized";
    private static final String STREAMED = "2\r\nab\r\n3\r\ncde\r\n0\r\nSum: 5\r\n\r\n";

    private static Arguments row(String name, String input, String output) {
        return Arguments.argumentSet(name, input, output);
    }

    static Stream<Arguments> lasting() {
        return Stream.of(
                row("no body", request("GET /"), ok("")),
                row("pipelined", request("GET /") + NEXT + request("GET /"), ok("") + ok("next") + ok("")),
                row("empty lines first", "\r\n\r\n" + request("GET /"), ok("")),
                row("a length", request("PUT /", "cONTENT-lENGTH: \t 002 \t") + "hi", ok("hi")),
                row(
                        "a body that looks like a request",
                        request("PUT /", "Content-Length: " + NEXT.length()) + NEXT,
                        ok(NEXT)),
                row("chunks", chunked("2\r\nab\r\n00A\r\n0123456789\r\n000\r\n\r\n"), ok("ab0123456789")),
                row("chunks that hold line ends", chunked("5\r\n0\r\n\r\n\r\n0\r\n\r\n"), ok("0\r\n\r\n")),
                row("Chunked in any case", request("PUT /", "transfer-encoding: CHUNKED") + "0\r\n\r\n", ok("")),
                row("extensions", chunked("1;a;b=c ; d = \"x;\\\"y\"\r\nz\r\n0;e\r\n\r\n"), ok("z")),
                row("trailers", chunked("1\r\nz\r\n0\r\nA: 1\r\nHost: b\r\n\r\n"), ok("z[A: 1, Host: b]")),
                row("a custom method", request("PURGE /head"), ok("PURGE /head HTTP/1.1 [Host: a]")),
                row("QUERY with a body", request("QUERY /", "Content-Length: 1") + "q", ok("q")),
                row("OPTIONS *", request("OPTIONS *"), ok("")),
                row("a later minor version", head("GET /head HTTP/1.7", "Host: a"), ok("GET /head HTTP/1.1 [Host: a]")),
                row(
                        "an absolute target overrides Host",
                        request("GET HTTP://b:1/head"),
                        ok("GET HTTP://b:1/head HTTP/1.1 [Host: b:1]")),
                row("an IPv6 host", head("GET / HTTP/1.1", "Host: [::1]:80"), ok("")),
                row("an empty host", head("GET / HTTP/1.1", "Host:"), ok("")),
                row(
                        "raw UTF-8 in a target",
                        request("GET /head?\u00c3\u00a9|{}%"),
                        ok("GET /head?%C3%A9|{}% HTTP/1.1 [Host: a]")),
                row(
                        "odd values",
                        request("GET /head", "A:", "B:\u00e9\t1 "),
                        ok("GET /head HTTP/1.1 [Host: a, A: , B: \u00e9\\x091]")),
                row("an upgrade offer", request("GET /", "Connection: Upgrade", "Upgrade: h2c"), ok("")),
                row(
                        "HTTP/1.0 keep-alive",
                        head("GET / HTTP/1.0", "Connection: Keep-Alive"),
                        ok("", "Connection: keep-alive")),
                row(
                        "HTTP/1.0 has no expectations",
                        head("PUT / HTTP/1.0", "Connection: keep-alive", "Expect: 100-continue", "Content-Length: 1")
                                + "x",
                        ok("x", "Connection: keep-alive")),
                row(
                        "100 Continue",
                        request("PUT /", "Expect: 100-Continue", "Content-Length: 1") + "x",
                        CONTINUE + ok("x")),
                row("no 100 for no body", request("PUT /", "Expect: 100-continue", "Content-Length: 0"), ok("")),
                row(
                        "an unread length",
                        request("PUT /ignore", "Content-Length: 262144") + "x".repeat(262_144),
                        response(REFUSED, "")),
                row(
                        "unread chunks",
                        request("PUT /ignore", CHUNKED) + "1\r\nx\r\n0\r\nA: 1\r\n\r\n",
                        response(REFUSED, "")),
                row("a streamed response", request("GET /stream"), head("HTTP/1.1 200 OK", CHUNKED) + STREAMED),
                row("HEAD of a stream", request("HEAD /stream"), head("HTTP/1.1 200 OK")),
                row("HEAD with no body to measure", request("HEAD /"), head("HTTP/1.1 200 OK")),
                row(
                        "HEAD of a stream for HTTP/1.0",
                        head("HEAD /stream HTTP/1.0", "Connection: keep-alive"),
                        head("HTTP/1.1 200 OK", "Connection: keep-alive")),
                row("HEAD keeps the length", request("HEAD /status?200"), head("HTTP/1.1 200 OK", "Content-Length: 4")),
                row("204", request("GET /status?204"), head("HTTP/1.1 204 No Content")),
                row("205", request("GET /status?205"), response("205 Reset Content", "")),
                row("304", request("GET /status?304"), head("HTTP/1.1 304 Not Modified")),
                row("a custom status", request("GET /status?799"), response("799 ", "body")));
    }

    static Stream<Arguments> closing() {
        return Stream.of(
                row("Connection: close", request("GET /", "Connection: TE, Close"), ok("", CLOSE)),
                row("HTTP/1.0", head("GET / HTTP/1.0"), ok("", CLOSE)),
                row(
                        "a stream for HTTP/1.0",
                        head("GET /stream HTTP/1.0", "Connection: keep-alive"),
                        head("HTTP/1.1 200 OK", CLOSE) + "abcde"),
                row(
                        "a refusal in place of 100",
                        request("PUT /ignore", "Expect: 100-continue", "Content-Length: 1"),
                        response(REFUSED, "", CLOSE)),
                row(
                        "a long unread length",
                        request("PUT /ignore", "Content-Length: 262145"),
                        response(REFUSED, "", CLOSE)),
                row(
                        "long unread chunks",
                        request("PUT /ignore", CHUNKED) + "40000\r\n" + "x".repeat(262_144) + "\r\n0\r\n\r\n",
                        response(REFUSED, "")),
                row(
                        "unread chunks that are malformed",
                        request("PUT /ignore", CHUNKED) + "x\r\n",
                        response(REFUSED, "")),
                row("CONNECT", request("CONNECT a:443"), head("HTTP/1.1 200 OK", CLOSE)),
                row(
                        "a handler that throws",
                        request("GET /throw"),
                        response(
                                "500 Internal Server Error",
                                "Internal Server Error\n",
                                "Content-Type: text/plain; charset=utf-8",
                                CLOSE)));
    }

    @ParameterizedTest
    @MethodSource("lasting")
    void theConnectionAnswersAndGoesOn(String input, String output) {
        Pace.all().forEach(pace -> {
            var machine = Http1Connection.of(Handlers::route);
            assertThat(new Driver(machine, pace).send(input + NEXT))
                    .as(pace.name())
                    .isEqualTo(output + ok("next"));
            assertThat(machine.isClosed()).isFalse();
            assertThat(machine.needsLingeringClose()).isFalse();
        });
    }

    @ParameterizedTest
    @MethodSource("closing")
    void theConnectionAnswersAndCloses(String input, String output) {
        Pace.all().forEach(pace -> {
            var machine = Http1Connection.of(Handlers::route);
            assertThat(new Driver(machine, pace).send(input + NEXT))
                    .as(pace.name())
                    .isEqualTo(output);
            assertThat(machine.nextWrite()).isEqualTo(WriteOperation.CLOSE);
        });
    }
}
