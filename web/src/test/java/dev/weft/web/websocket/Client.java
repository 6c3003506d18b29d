package dev.weft.web.websocket;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketException;

/** A client that answers nothing by itself. Payloads have a character for each byte. */
final class Client implements AutoCloseable {
    static final int TEXT = 0x81;
    static final int BINARY = 0x82;
    static final int CLOSE = 0x88;
    static final int PING = 0x89;
    static final int PONG = 0x8a;

    private static final String HANDSHAKE = """
            GET / HTTP/1.1\r
            Host: a\r
            Upgrade: WebSocket\r
            Connection: keep-alive, Upgrade\r
            Sec-WebSocket-Version: 13\r
            Sec-WebSocket-Key: dGhlIHNhbXBsZSBub25jZQ==\r
            \r
            """;

    record Frame(int first, String payload) {
        /** A mask of zeros leaves the payload as it is. */
        byte[] encode() throws IOException {
            var bytes = new ByteArrayOutputStream();
            var out = new DataOutputStream(bytes);
            out.write(first);
            if (payload.length() < 126) {
                out.write(0x80 | payload.length());
            } else {
                out.write(0xff);
                out.writeLong(payload.length());
            }
            out.writeInt(0);
            out.write(payload.getBytes(ISO_8859_1));
            return bytes.toByteArray();
        }
    }

    final Socket socket;
    final String head;
    private final DataInputStream in;

    /** Sends a handshake, with those frames in the same write, and reads the response's head. */
    Client(int port, Frame... early) throws IOException {
        socket = new Socket(InetAddress.getLoopbackAddress(), port);
        socket.setSoTimeout(30_000);
        in = new DataInputStream(socket.getInputStream());
        var request = new ByteArrayOutputStream();
        request.write(HANDSHAKE.getBytes(ISO_8859_1));
        for (Frame frame : early) {
            request.write(frame.encode());
        }
        request.writeTo(socket.getOutputStream());
        var text = new StringBuilder();
        while (text.indexOf("\r\n\r\n") < 0) {
            text.append((char) in.readUnsignedByte());
        }
        head = text.toString();
    }

    static Frame text(String text) {
        return new Frame(TEXT, text);
    }

    static Frame closing(int code) {
        return new Frame(CLOSE, "" + (char) (code >> 8) + (char) (code & 0xff));
    }

    void send(Frame... frames) throws IOException {
        for (Frame frame : frames) {
            socket.getOutputStream().write(frame.encode());
        }
    }

    Frame read() throws IOException {
        int first = in.readUnsignedByte();
        int small = in.readUnsignedByte();
        long length = small == 127 ? in.readLong() : small == 126 ? in.readUnsignedShort() : small;
        return new Frame(first, new String(in.readNBytes((int) length), ISO_8859_1));
    }

    /** Reads a Close frame, and returns its code. */
    int readClose() throws IOException {
        Frame frame = read();
        assertThat(frame.first()).isEqualTo(CLOSE);
        return frame.payload().charAt(0) << 8 | frame.payload().charAt(1);
    }

    void expectOrderlyEnd() throws IOException {
        assertThat(in.read()).isEqualTo(-1);
    }

    void expectAnyEnd() throws IOException {
        try {
            expectOrderlyEnd();
        } catch (SocketException reset) {
            assertThat(reset).hasMessageContaining("reset");
        }
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
