package dev.weft.protocol.websocket;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.bytes.Bytes;
import dev.weft.bytes.BytesBuilder;
import dev.weft.bytes.Utf;
import dev.weft.protocol.internal.Grammar;
import org.jspecify.annotations.Nullable;

/** Why a socket closed: a code, and a reason that may be empty. Immutable. Two are equal if their codes are. */
public final class CloseStatus {
    public static final CloseStatus NORMAL = new CloseStatus(1000, "");
    public static final CloseStatus GOING_AWAY = new CloseStatus(1001, "");
    public static final CloseStatus PROTOCOL_ERROR = new CloseStatus(1002, "");
    public static final CloseStatus UNSUPPORTED_DATA = new CloseStatus(1003, "");

    /** Stands for a Close frame with no code, and is sent as one. */
    public static final CloseStatus NO_STATUS = new CloseStatus(1005, "");

    /** The connection ended with no Close frame. This cannot be sent. */
    public static final CloseStatus ABNORMAL = new CloseStatus(1006, "");

    public static final CloseStatus INVALID_DATA = new CloseStatus(1007, "");
    public static final CloseStatus POLICY_VIOLATION = new CloseStatus(1008, "");
    public static final CloseStatus MESSAGE_TOO_BIG = new CloseStatus(1009, "");
    public static final CloseStatus INTERNAL_ERROR = new CloseStatus(1011, "");
    public static final CloseStatus SERVICE_RESTART = new CloseStatus(1012, "");
    public static final CloseStatus TRY_AGAIN_LATER = new CloseStatus(1013, "");

    private static final int MAX_REASON = Frames.MAX_CONTROL_PAYLOAD - Short.BYTES;

    private final int code;
    private final String reason;

    private CloseStatus(int code, String reason) {
        this.code = code;
        this.reason = reason;
    }

    /**
     * Returns a status with no reason. Codes from 4000 to 4999 are for applications to define.
     *
     * @throws IllegalArgumentException if no Close frame may carry the code
     */
    public static CloseStatus of(int code) {
        if (!fitsFrame(code)) {
            throw new IllegalArgumentException(
                    "a close code is from 1000 to 1003, 1007 to 1014 or 3000 to 4999, unlike " + code);
        }
        return new CloseStatus(code, "");
    }

    public int code() {
        return code;
    }

    public String reason() {
        return reason;
    }

    /** Sets the reason. A frame has room for 123 bytes of it in UTF-8, so a longer one is sent cut short. */
    public CloseStatus withReason(String reason) {
        return new CloseStatus(code, reason);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof CloseStatus that && code == that.code;
    }

    @Override
    public int hashCode() {
        return code;
    }

    /** Returns the code and the reason, on one printable line. */
    @Override
    public String toString() {
        return reason.isEmpty() ? Integer.toString(code) : code + " " + Grammar.printable(reason);
    }

    static CloseStatus parse(Bytes payload) throws ProtocolViolation {
        if (payload.isEmpty()) {
            return NO_STATUS;
        }
        if (payload.length() < Short.BYTES) {
            throw new ProtocolViolation(PROTOCOL_ERROR, "A Close frame has half a code.");
        }
        int code = payload.getUnsignedShort(0, BIG_ENDIAN);
        if (!fitsFrame(code)) {
            throw new ProtocolViolation(PROTOCOL_ERROR, "A Close frame may not have the code " + code + ".");
        }
        Bytes reason = payload.slice(Short.BYTES);
        if (!Utf.UTF_8.isValid(reason)) {
            throw new ProtocolViolation(INVALID_DATA, "A Close frame's reason is not UTF-8.");
        }
        return new CloseStatus(code, reason.toString(UTF_8));
    }

    Bytes payload() {
        if (equals(NO_STATUS)) {
            return Bytes.empty();
        }
        Bytes text = Bytes.utf8(reason);
        long end = text.length() <= MAX_REASON
                ? text.length()
                : text.lastIndexOf(value -> !Payload.continuesCharacter(value), 0, MAX_REASON + 1);
        return BytesBuilder.onHeap(Short.BYTES + (int) end)
                .appendShort((short) code, BIG_ENDIAN)
                .append(text.slice(0, end))
                .view();
    }

    private static boolean fitsFrame(int code) {
        return (code >= 1000 && code <= 1003) || (code >= 1007 && code <= 1014) || (code >= 3000 && code <= 4999);
    }
}
