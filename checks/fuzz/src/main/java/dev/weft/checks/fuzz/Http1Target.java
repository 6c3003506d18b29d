package dev.weft.checks.fuzz;

import static dev.weft.checks.fuzz.Checks.pieces;
import static dev.weft.checks.fuzz.Checks.require;
import static dev.weft.checks.fuzz.Checks.requireSame;
import static dev.weft.checks.fuzz.Checks.text;
import static dev.weft.checks.fuzz.Checks.whole;

import dev.weft.protocol.Headers;
import dev.weft.protocol.RequestHead;
import dev.weft.protocol.http1.Http1Connection;
import java.util.Arrays;
import java.util.List;

/** The HTTP/1 machine. An input is a byte of {@link Conversation} options, one that chooses the pieces, and the wire. */
final class Http1Target implements FuzzTarget {
    @Override
    public List<byte[]> seeds() {
        String host = " HTTP/1.1\r\nHost: a\r\n";
        String chunked = host + "Transfer-Encoding: chunked\r\n\r\n";
        return Checks.seedsOf(
                "\0\0GET /?a=b" + host + "\r\nHEAD /big" + host + "Connection: close\r\n\r\n",
                "\0\3POST /late" + host + "Content-Length: 3\r\n\r\nabc\r\nGET /big" + host + "\r\n",
                "\0\0POST /stream" + chunked + "2;a=\"b\\\"\" ; c\r\nab\r\n0\r\nSum: 1\r\n\r\n",
                "\1\5PUT /ignore" + chunked + "a\r\n0123456789\r\n0\r\n\r\nGET /" + host + "\r\n",
                "\2\7POST /hint" + host + "Expect: 100-continue\r\nContent-Length: 1\r\n\r\nx",
                "\4\2GET /stream HTTP/1.0\r\nConnection: keep-alive\r\n\r\n",
                "\1\1GET http://[::1]:80/x" + host + "\r\nOPTIONS *" + host + "\r\nCONNECT a:1" + host + "\r\n",
                "\0\1POST /" + host + "Transfer-Encoding: gzip, chunked\r\n\r\n");
    }

    @Override
    public void check(byte[] input) {
        if (input.length < 2) {
            return;
        }
        byte[] wire = Arrays.copyOfRange(input, 2, input.length);
        Conversation atOnce = start(input[0]).run(wire, whole(), whole());
        Conversation split = start(input[0]).run(wire, pieces(input[1]), whole());
        requireSame(atOnce.events(), split.events(), "the same requests at any split");
        requireSame(text(atOnce.output()), text(split.output()), "the same responses at any split");
        start(input[0]).run(wire, pieces(input[1]), pieces(input[1]));
        atOnce.received().forEach(Http1Target::requireRoundTrip);
    }

    private static Conversation start(int options) {
        return new Conversation(Http1Connection::of, options);
    }

    /** A proxy that writes out what it has read must give the next server that one request. */
    private static void requireRoundTrip(App.Received request) {
        RequestHead head = request.head();
        Headers headers = head.headers();
        String body = request.body();
        if (headers.contains("transfer-encoding")) {
            require(!headers.contains("content-length"), "a body is framed in one way");
            String chunk = body.isEmpty() ? "" : Integer.toHexString(body.length()) + "\r\n" + body + "\r\n";
            body = chunk + "0\r\n" + App.lines(request.trailers()) + "\r\n";
        }
        String wire = head.method() + " " + head.target() + " " + head.version() + "\r\n" + App.lines(headers) + "\r\n";
        List<App.Received> again =
                start(0).run(Checks.bytes(wire + body), whole(), whole()).received();
        requireSame(
                List.of(parts(request)), again.stream().map(Http1Target::parts).toList(), "a round trip");
    }

    private static List<Object> parts(App.Received request) {
        RequestHead head = request.head();
        return List.of(
                head.method(), head.target(), head.version(), head.headers(), request.body(), request.trailers());
    }
}
