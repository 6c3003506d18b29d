package dev.weft.bench.load;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.Socket;
import java.util.List;
import java.util.Locale;

/** Measures the heap of the reference app's idle WebSockets. The system property {@code sockets} sets their number. */
public final class IdleSockets {
    private static final int SOCKETS = Integer.getInteger("sockets", 10_000);
    private static final String HANDSHAKE = """
            GET /ws HTTP/1.1\r
            Host: localhost\r
            Upgrade: websocket\r
            Connection: Upgrade\r
            Sec-WebSocket-Version: 13\r
            Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r
            Sec-WebSocket-Extensions: permessage-deflate\r
            \r
            """;
    private static final String TEXT = "x".repeat(64);
    private static final String PING = "\u0089\0";

    private IdleSockets() {}

    /** Takes the path of the reference app's jar. */
    public static void main(String[] args) throws IOException, InterruptedException {
        try (var weft = Contender.start("Weft", List.of(Commands.jdkTool("java"), "-jar", args[0], "--port"), "0,1")) {
            long bytes = IdleHeap.bytesPerConnection(weft, SOCKETS, IdleSockets::open, IdleSockets::echo);
            System.out.printf(Locale.ROOT, "%,d idle WebSockets: %,d bytes of heap each%n", SOCKETS, bytes);
        }
    }

    private static void open(Socket socket) throws IOException {
        socket.setSoTimeout(10_000);
        socket.getOutputStream().write(HANDSHAKE.getBytes(ISO_8859_1));
        String head = read(socket, 12);
        if (!head.equals("HTTP/1.1 101")) {
            throw new IOException("the handshake was refused: " + head);
        }
        while (!head.endsWith("\r\n\r\n")) {
            head += read(socket, 1);
        }
    }

    private static void echo(Socket socket) throws IOException {
        // A text frame of 64 bytes, with a mask of zeros.
        socket.getOutputStream().write(("\u0081\u00c0\0\0\0\0" + TEXT).getBytes(ISO_8859_1));
        String head = read(socket, 2);
        while (head.equals(PING)) {
            head = read(socket, 2);
        }
        if (!head.equals("\u0081@") || !read(socket, TEXT.length()).equals(TEXT)) {
            throw new IOException("a message did not come back as it was sent");
        }
    }

    private static String read(Socket socket, int count) throws IOException {
        var bytes = new byte[count];
        new DataInputStream(socket.getInputStream()).readFully(bytes);
        return new String(bytes, ISO_8859_1);
    }
}
