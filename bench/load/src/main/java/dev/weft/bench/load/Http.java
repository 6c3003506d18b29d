package dev.weft.bench.load;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.net.Socket;

/** Single requests on a bare socket, where a client's own time and connections must not count. */
final class Http {
    private static final byte[] REQUEST = "GET /plaintext HTTP/1.1\r\nHost: localhost\r\n\r\n".getBytes(ISO_8859_1);

    private Http() {}

    static void exchange(Socket socket) throws IOException {
        socket.getOutputStream().write(REQUEST);
        String response = readThrough(socket, Call.PLAINTEXT.body());
        if (!response.startsWith("HTTP/1.1 200")) {
            throw new IOException("the response is not a 200: " + response);
        }
    }

    /** Reads all that the server has to say, which must end with this text. */
    static String readThrough(Socket socket, String end) throws IOException {
        var buffer = new byte[512];
        String text = "";
        while (!text.endsWith(end)) {
            int count = socket.getInputStream().read(buffer);
            if (count < 0) {
                throw new EOFException("the server closed a connection after: " + text);
            }
            text += new String(buffer, 0, count, ISO_8859_1);
        }
        return text;
    }
}
