package dev.weft.protocol.websocket;

import dev.weft.bytes.Bytes;
import org.jspecify.annotations.Nullable;

/** Reads a client's {@link Frames}, split anywhere, and joins fragments. It refuses a head at the byte that spoils it. */
final class FrameReader {
    /** Hears of each message and control frame, once it is whole. */
    interface Listener {
        void onMessage(Message message);

        void onControl(int opcode, Bytes payload) throws ProtocolViolation;
    }

    private final int maxMessageSize;
    private final @Nullable DeflateCodec codec;

    // The frame being read.
    private int headRead;
    private int headLength = 2;
    private int firstByte;
    private long remaining;
    private int mask;

    /** Where the frame's payload goes. It is null until the head is whole. */
    private @Nullable Payload target;

    // The message being read.
    private @Nullable Payload message;
    private @Nullable DeflateCodec decoder;

    FrameReader(int maxMessageSize, @Nullable DeflateCodec codec) {
        this.maxMessageSize = maxMessageSize;
        this.codec = codec;
    }

    /** Takes input up to the end of one frame, and returns how much. */
    long read(Bytes input, Listener listener) throws ProtocolViolation {
        long at = 0;
        while (target == null) {
            if (at == input.length()) {
                return at;
            }
            readHead(input.getUnsigned(at++));
        }
        Payload payload = target;
        long count = Math.min(remaining, input.length() - at);
        readPayload(input.slice(at, at + count), payload);
        if (remaining == 0) {
            endFrame(payload, listener);
        }
        return at + count;
    }

    /** Drops what has come of a message. */
    void release() {
        target = null;
        message = null;
    }

    private void readHead(int value) throws ProtocolViolation {
        int index = headRead++;
        if (index == 0) {
            firstByte = value;
            checkFirstByte();
        } else if (index == 1) {
            readLength(value);
        } else if (index < headLength - Integer.BYTES) {
            remaining = remaining << Byte.SIZE | value;
        } else {
            mask = mask << Byte.SIZE | value;
        }
        if (headRead == headLength) {
            target = beginPayload();
        }
    }

    private void checkFirstByte() throws ProtocolViolation {
        int opcode = opcode();
        switch (opcode) {
            case Frames.CONTINUATION -> require(message != null, "A continuation frame has no message to continue.");
            case Frames.TEXT, Frames.BINARY -> require(message == null, "A message began inside another.");
            case Frames.CLOSE, Frames.PING, Frames.PONG -> require(isFinal(), "A control frame is fragmented.");
            default ->
                throw new ProtocolViolation(CloseStatus.PROTOCOL_ERROR, "The opcode " + opcode + " is reserved.");
        }
        int allowed = codec != null && (opcode == Frames.TEXT || opcode == Frames.BINARY) ? Frames.COMPRESSED : 0;
        require((firstByte & Frames.RESERVED & ~allowed) == 0, "A frame has a reserved bit set.");
    }

    private void readLength(int value) throws ProtocolViolation {
        require((value & Frames.MASKED) != 0, "A client's frame is not masked.");
        int length = value & ~Frames.MASKED;
        require(!isControl() || length <= Frames.MAX_CONTROL_PAYLOAD, "A control frame is longer than 125 bytes.");
        int extra = length == Frames.LENGTH_64 ? Long.BYTES : length == Frames.LENGTH_16 ? Short.BYTES : 0;
        remaining = extra == 0 ? length : 0;
        headLength = 2 + extra + Integer.BYTES;
    }

    private Payload beginPayload() throws ProtocolViolation {
        require(remaining >= 0, "A frame's length has its top bit set.");
        if (isControl()) {
            return new Payload(false, Frames.MAX_CONTROL_PAYLOAD);
        }
        if (message == null) {
            message = new Payload(opcode() == Frames.TEXT, maxMessageSize);
            decoder = (firstByte & Frames.COMPRESSED) != 0 ? codec : null;
        }
        // Deflate makes noise a little longer, so only a frame far past the limit is known to inflate past it.
        message.expect(decoder == null ? remaining : remaining / 2 - Frames.MAX_CONTROL_PAYLOAD);
        return message;
    }

    private void readPayload(Bytes masked, Payload payload) throws ProtocolViolation {
        remaining -= masked.length();
        if (decoder == null || isControl()) {
            payload.append(masked, mask, isFinal() ? remaining : Integer.MAX_VALUE);
        } else {
            byte[] compressed = masked.toArray();
            Frames.unmask(compressed, 0, compressed.length, mask);
            decoder.inflate(compressed, payload);
        }
        mask = Integer.rotateLeft(mask, (int) (masked.length() % Integer.BYTES) * Byte.SIZE);
    }

    private void endFrame(Payload payload, Listener listener) throws ProtocolViolation {
        target = null;
        headRead = 0;
        if (isControl()) {
            listener.onControl(opcode(), payload.view());
        } else if (isFinal()) {
            if (decoder != null) {
                decoder.endMessage(payload);
            }
            message = null;
            listener.onMessage(payload.finish());
        }
    }

    private int opcode() {
        return firstByte & Frames.OPCODE;
    }

    private boolean isControl() {
        return opcode() >= Frames.CLOSE;
    }

    private boolean isFinal() {
        return (firstByte & Frames.FIN) != 0;
    }

    private static void require(boolean rule, String otherwise) throws ProtocolViolation {
        if (!rule) {
            throw new ProtocolViolation(CloseStatus.PROTOCOL_ERROR, otherwise);
        }
    }
}
