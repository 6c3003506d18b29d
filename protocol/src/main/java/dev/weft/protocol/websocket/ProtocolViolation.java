package dev.weft.protocol.websocket;

/** A fault of the peer, which ends the connection. */
final class ProtocolViolation extends Exception {
    private static final long serialVersionUID = 1;

    private final int code;
    private final String reason;

    ProtocolViolation(CloseStatus status, String reason) {
        super(reason, null, false, false);
        this.code = status.code();
        this.reason = reason;
    }

    CloseStatus status() {
        return CloseStatus.of(code).withReason(reason);
    }
}
