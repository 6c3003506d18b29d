package dev.weft.checks.conformance;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.List;

/** Clients with no manners. */
final class Rude {
    private static final String HTTP2 = "PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n" + "\0\0\0\4\0\0\0\0\0";

    /** A HEADERS frame for POST /echo that leaves its stream open. */
    private static final String HTTP2_ECHO = "\0\0\f\1\4\0\0\0\1" + "\u0083\u0086\1\1a\4\5/echo";

    /** Conversations to cut short at any byte. */
    static final List<String> SCRIPTS = List.of(
            request("POST /", "Transfer-Encoding: chunked") + "2\r\nab\r\n0\r\nA: 1\r\n\r\n",
            request("POST /echo", "Expect: 100-continue\r\nContent-Length: 4") + "abcd",
            request("GET /sleep/2", "A: 1") + request("GET /compressed/300000", "Accept-Encoding: gzip"),
            request("GET /events/50", "A: 1"),
            request("GET /bytes/9000000", "A: 1"),
            HTTP2 + HTTP2_ECHO + "\0\0\2\0\0\0\0\0\1ab");

    private Rude() {}

    static String request(String methodAndTarget, String fields) {
        return methodAndTarget + " HTTP/1.1\r\nHost: a\r\n" + fields + "\r\n\r\n";
    }

    /** Connects with a tiny receive buffer, and sends the text. */
    static Socket open(InetSocketAddress address, String text) throws IOException {
        var socket = new Socket();
        socket.setReceiveBufferSize(4096);
        socket.setSoTimeout(60_000);
        socket.connect(address);
        send(socket, text);
        return socket;
    }

    static void send(Socket socket, String text) throws IOException {
        socket.getOutputStream().write(text.getBytes(ISO_8859_1));
    }

    /** Resets a connection after each byte of each script, and once more in the middle of its response. */
    static void resetEverywhere(InetSocketAddress address) throws IOException {
        for (String script : SCRIPTS) {
            for (int cut = 0; cut <= script.length() + 1; cut++) {
                try (Socket socket = open(address, script.substring(0, Math.min(cut, script.length())))) {
                    if (cut > script.length()) {
                        socket.getInputStream().readNBytes(20);
                    }
                    socket.setSoLinger(true, 0);
                }
            }
        }
    }
}
