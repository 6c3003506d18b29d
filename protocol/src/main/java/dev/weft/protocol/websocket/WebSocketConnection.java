package dev.weft.protocol.websocket;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.weft.bytes.Bytes;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayDeque;
import java.util.Base64;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The server's side of a WebSocket after its opening handshake, as a machine that does no I/O. Not thread-safe.
 *
 * <p>Its driver passes input to {@link #read}, takes each {@link #nextMessage}, and writes each {@link #nextOutput}. It
 * closes the connection once the machine {@link #isClosed} and has no output. The machine answers pings and Close frames.
 *
 * <pre>
 * open     close()                         closing   a Close frame goes out; messages still come in
 * open     a Close frame comes             closed    its code is sent back
 * open     the peer breaks a rule          closed    a Close frame says which: 1002, 1007 or 1009
 * closing  a Close frame, or a broken rule closed
 * any      abort()                         closed    output is dropped
 * </pre>
 *
 * <p>Native memory is released on becoming closed, so a driver that gives up sooner calls {@link #abort}.
 */
public final class WebSocketConnection {
    private static final Pattern KEY = Pattern.compile("[A-Za-z0-9+/]{22}==");
    private static final String KEY_SUFFIX = "258EAFA5-E914-47DA-95CA-C5AB0DC85B11";

    /** With so many pieces of output waiting, only the latest ping is answered, as RFC 6455 allows. */
    private static final int BACKLOG = 64;

    private final FrameReader reader;
    private final FrameReader.Listener frameHandler = new FrameHandler();
    private final @Nullable DeflateCodec codec;
    private final ArrayDeque<Bytes> output = new ArrayDeque<>(2);
    private @Nullable Bytes deferredPong;
    private @Nullable Message message;
    private @Nullable CloseStatus status;
    private boolean closed;

    private WebSocketConnection(int maxMessageSize, @Nullable DeflateCodec codec) {
        if (maxMessageSize < 1) {
            throw new IllegalArgumentException("the limit on a message is not positive: " + maxMessageSize);
        }
        this.reader = new FrameReader(maxMessageSize, codec);
        this.codec = codec;
    }

    /** Returns an open machine that takes messages of up to so many bytes. */
    public static WebSocketConnection of(int maxMessageSize) {
        return new WebSocketConnection(maxMessageSize, null);
    }

    /** Returns an open machine that compresses. The limit counts bytes after inflation. */
    public static WebSocketConnection of(int maxMessageSize, PerMessageDeflate compression) {
        return new WebSocketConnection(maxMessageSize, new DeflateCodec(compression));
    }

    /** Returns the Sec-WebSocket-Accept for a Sec-WebSocket-Key, or nothing if that is not 16 bytes in Base64. */
    public static Optional<String> acceptKey(String key) {
        if (!KEY.matcher(key).matches()) {
            return Optional.empty();
        }
        try {
            byte[] digest = MessageDigest.getInstance("SHA-1").digest((key + KEY_SUFFIX).getBytes(US_ASCII));
            return Optional.of(Base64.getEncoder().encodeToString(digest));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("this JVM has no SHA-1, which the WebSocket handshake needs", e);
        }
    }

    /**
     * Takes input up to the end of one frame, or none while a message waits to be taken. A closed machine discards it
     * all. The driver keeps what is left, and offers it again first. The machine keeps no reference to the input.
     *
     * @return how many bytes were taken
     */
    public long read(Bytes input) {
        try {
            if (!closed) {
                return message == null ? reader.read(input, frameHandler) : 0;
            }
        } catch (ProtocolViolation violation) {
            close(violation.status());
            end();
        }
        return input.length();
    }

    /** Takes the message that input has completed, if any. */
    public Optional<Message> nextMessage() {
        Message next = message;
        message = null;
        return Optional.ofNullable(next);
    }

    /**
     * Adds a message to the output, which may share its bytes.
     *
     * @throws IllegalStateException unless the machine is open
     */
    public void send(Message message) {
        checkOpen();
        int opcode = message.isText() ? Frames.TEXT : Frames.BINARY;
        Bytes compressed = codec == null ? null : codec.deflate(message.bytes());
        Bytes payload = compressed == null ? message.bytes() : compressed;
        output.add(Frames.head(compressed == null ? opcode : opcode | Frames.COMPRESSED, payload.length()));
        if (!payload.isEmpty()) {
            output.add(payload);
        }
    }

    /**
     * Adds a ping to the output.
     *
     * @throws IllegalArgumentException if the payload is longer than 125 bytes
     * @throws IllegalStateException unless the machine is open
     */
    public void ping(Bytes payload) {
        if (payload.length() > Frames.MAX_CONTROL_PAYLOAD) {
            throw new IllegalArgumentException("a ping holds at most 125 bytes, unlike " + payload.length());
        }
        checkOpen();
        output.add(Frames.control(Frames.PING, payload));
    }

    /**
     * Begins the closing handshake, if the machine is open.
     *
     * @throws IllegalArgumentException for 1006, which no frame may carry
     */
    public void close(CloseStatus status) {
        if (status.equals(CloseStatus.ABNORMAL)) {
            throw new IllegalArgumentException("1006 stands for the lack of a Close frame, and cannot be sent");
        }
        if (isOpen()) {
            this.status = status;
            deferredPong = null;
            output.add(Frames.control(Frames.CLOSE, status.payload()));
        }
    }

    /** Reports that the connection is lost or given up. If the machine was open, its status is 1006 with this reason. */
    public void abort(String reason) {
        if (isOpen()) {
            status = CloseStatus.ABNORMAL.withReason(reason);
        }
        output.clear();
        deferredPong = null;
        end();
    }

    public boolean hasOutput() {
        return !output.isEmpty() || deferredPong != null;
    }

    /** Takes the next piece of output. The driver must write all of it, before any later piece. */
    public Optional<Bytes> nextOutput() {
        Bytes next = output.poll();
        if (next == null) {
            next = deferredPong;
            deferredPong = null;
        }
        return Optional.ofNullable(next);
    }

    /** Whether messages can be sent. */
    public boolean isOpen() {
        return status == null;
    }

    /** Whether the machine will neither take input nor add output. Output may still wait to be written. */
    public boolean isClosed() {
        return closed;
    }

    /** Returns, once the machine is not open, the status of the first Close frame in either direction, or else 1006. */
    public Optional<CloseStatus> closeStatus() {
        return Optional.ofNullable(status);
    }

    boolean holdsNativeMemory() {
        return codec != null && codec.holdsNativeMemory();
    }

    private void checkOpen() {
        if (!isOpen()) {
            throw new IllegalStateException("the WebSocket is closed: " + status);
        }
    }

    private void end() {
        closed = true;
        reader.release();
        if (codec != null) {
            codec.release();
        }
    }

    private final class FrameHandler implements FrameReader.Listener {
        @Override
        public void onMessage(Message whole) {
            message = whole;
        }

        @Override
        public void onControl(int opcode, Bytes payload) throws ProtocolViolation {
            if (opcode == Frames.CLOSE) {
                close(CloseStatus.parse(payload));
                end();
            } else if (opcode == Frames.PING && isOpen()) {
                deferredPong = Frames.control(Frames.PONG, payload);
                if (output.size() < BACKLOG) {
                    output.add(deferredPong);
                    deferredPong = null;
                }
            }
        }
    }
}
