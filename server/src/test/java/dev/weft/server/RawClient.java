package dev.weft.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.Headers;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.net.SocketAddress;

/** A client that sends exactly what it is told to. Text stands for bytes, as ISO-8859-1. */
final class RawClient implements AutoCloseable {
    record Reply(int status, Headers headers, String body) {}

    final Socket socket;
    private final InputStream in;

    RawClient(Server server, Socket unconnected) throws IOException {
        this(server.address(), unconnected);
    }

    RawClient(SocketAddress address, Socket unconnected) throws IOException {
        socket = unconnected;
        socket.setReceiveBufferSize(64 * 1024);
        socket.setTcpNoDelay(true);
        socket.setSoTimeout(30_000);
        socket.connect(address);
        in = new BufferedInputStream(socket.getInputStream());
    }

    static String request(String methodAndTarget, String... fields) {
        return methodAndTarget + " HTTP/1.1\r\nHost: a\r\n" + String.join("\r\n", fields)
                + (fields.length == 0 ? "\r\n" : "\r\n\r\n");
    }

    RawClient send(String text) throws IOException {
        socket.getOutputStream().write(text.getBytes(ISO_8859_1));
        return this;
    }

    Reply get(String target) throws IOException {
        return send(request("GET " + target)).reply();
    }

    Reply head() throws IOException {
        int status = Integer.parseInt(line().substring(9, 12));
        return new Reply(status, fields(), "");
    }

    Reply reply() throws IOException {
        Reply head = head();
        var body = new StringBuilder();
        Headers headers = head.headers();
        if (headers.contains("transfer-encoding")) {
            for (String chunk = chunk(); !chunk.isEmpty(); chunk = chunk()) {
                body.append(chunk);
            }
            headers = headers.plus(fields());
        } else if (headers.contains("content-length")) {
            body.append(take(Integer.parseInt(headers.get("content-length").orElseThrow())));
        } else if (head.status() >= 200 && head.status() != 204) {
            body.append(rest());
        }
        return new Reply(head.status(), headers, body.toString());
    }

    String chunk() throws IOException {
        int size = Integer.parseInt(line(), 16);
        return size == 0 ? "" : take(size + 2).substring(0, size);
    }

    String take(int count) throws IOException {
        byte[] bytes = in.readNBytes(count);
        if (bytes.length < count) {
            throw new EOFException("got " + bytes.length + " of " + count + " bytes");
        }
        return new String(bytes, ISO_8859_1);
    }

    /** Reads until the server closes. */
    String rest() throws IOException {
        return new String(in.readAllBytes(), ISO_8859_1);
    }

    void reset() throws IOException {
        socket.setSoLinger(true, 0);
        socket.close();
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }

    private Headers fields() throws IOException {
        var lines = new StringBuilder();
        for (String line = line(); !line.isEmpty(); line = line()) {
            lines.append(line).append("\r\n");
        }
        return Headers.parse(Bytes.of(lines.toString(), ISO_8859_1));
    }

    private String line() throws IOException {
        var line = new StringBuilder();
        for (int c = in.read(); c != '\n'; c = in.read()) {
            if (c < 0) {
                throw new EOFException("the connection closed after: " + line);
            }
            line.append((char) c);
        }
        return line.toString().stripTrailing();
    }
}
