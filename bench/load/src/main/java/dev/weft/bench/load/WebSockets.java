package dev.weft.bench.load;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.Socket;

/** The client's side of the echo at {@code /ws}, for one text message of 64 bytes. */
final class WebSockets {
    static final String OFFER_COMPRESSION = "Sec-WebSocket-Extensions: permessage-deflate\r\n";

    private static final String HANDSHAKE = """
            GET /ws HTTP/1.1\r
            Host: localhost\r
            Upgrade: websocket\r
            Connection: Upgrade\r
            Sec-WebSocket-Version: 13\r
            Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r
            """;
    private static final String TEXT = "0123456789abcdef".repeat(4);
    private static final String MASK = "weft";
    private static final String PING = "\u0089\0";

    private WebSockets() {}

    /** Returns the frame that a client sends. */
    static byte[] message() {
        var frame = new StringBuilder("\u0081\u00c0" + MASK);
        for (int i = 0; i < TEXT.length(); i++) {
            frame.append((char) (TEXT.charAt(i) ^ MASK.charAt(i % 4)));
        }
        return frame.toString().getBytes(ISO_8859_1);
    }

    /** Returns the frame that must come back. */
    static byte[] echo() {
        return ("\u0081@" + TEXT).getBytes(ISO_8859_1);
    }

    static void open(Socket socket, String moreFields) throws IOException {
        socket.getOutputStream().write((HANDSHAKE + moreFields + "\r\n").getBytes(ISO_8859_1));
        String head = Http.readThrough(socket, "\r\n\r\n");
        if (!head.startsWith("HTTP/1.1 101")) {
            throw new IOException("the handshake was refused: " + head);
        }
    }

    static void exchange(Socket socket) throws IOException {
        socket.getOutputStream().write(message());
        String head = read(socket, 2);
        while (head.equals(PING)) {
            head = read(socket, 2);
        }
        if (!(head + read(socket, TEXT.length())).equals(new String(echo(), ISO_8859_1))) {
            throw new IOException("a message did not come back as it was sent");
        }
    }

    private static String read(Socket socket, int count) throws IOException {
        var bytes = new byte[count];
        new DataInputStream(socket.getInputStream()).readFully(bytes);
        return new String(bytes, ISO_8859_1);
    }
}
