package dev.weft.protocol.http2;

import dev.weft.bytes.Bytes;

/**
 * The PINGs of a graceful close. The answer to a PING proves that the client has read all that came before it. If the
 * server closed without that proof, a slow client's next WINDOW_UPDATE would meet a closed socket, and the TCP reset
 * would cost the client the rest of its response. The price is that a close takes a round trip, or a timeout.
 */
final class ShutdownPing {
    private static final Bytes PAYLOAD = Bytes.utf8("shutdown");
    private static final long SHORT_TIMEOUT_NANOS = 1_000_000_000;

    /** This much output fits in the client's receive buffer, so it arrives even if the client does not read. */
    private static final long SAFELY_BUFFERED = 32 * 1024;

    private enum State {
        /** No PING has been sent, or the last one was answered. */
        IDLE,
        AWAITING_ANSWER,
        /** The client was silent for too long. No more PINGs are sent. */
        TIMED_OUT
    }

    private final FrameWriter writer;
    private final WriteScheduler scheduler;
    private final WaitTimer sincePing = new WaitTimer();
    private final WaitTimer sinceTraffic = new WaitTimer();
    private State state = State.IDLE;

    // Each of these is a value of the scheduler's bytesSent.
    private long sentBeforePing;
    private long confirmedByClient;
    private long sentAtLastCheck;

    ShutdownPing(FrameWriter writer, WriteScheduler scheduler) {
        this.writer = writer;
        this.scheduler = scheduler;
    }

    void send() {
        writer.ping(0, PAYLOAD);
        state = State.AWAITING_ANSWER;
        sentBeforePing = scheduler.bytesSent();
        sincePing.reset();
    }

    /** Sends another PING if none is outstanding and responses have been sent since the last one. */
    void sendIfOutputIsUnconfirmed() {
        if (state == State.IDLE && confirmedByClient < scheduler.bytesSent()) {
            send();
        }
    }

    boolean isAwaitingAnswer() {
        return state == State.AWAITING_ANSWER;
    }

    boolean hasTimedOut() {
        return state == State.TIMED_OUT;
    }

    boolean isAnsweredBy(Bytes payload) {
        return isAwaitingAnswer() && payload.equals(PAYLOAD);
    }

    void onAnswer() {
        state = State.IDLE;
        confirmedByClient = sentBeforePing;
    }

    void onInput() {
        sinceTraffic.reset();
    }

    /**
     * Stops waiting for the answer if the connection has been silent for too long. That is a second, or the stall limit
     * if the client may have much left to read.
     */
    void checkTimeout(long now, long stallNanos) {
        if (scheduler.bytesSent() != sentAtLastCheck) {
            sentAtLastCheck = scheduler.bytesSent();
            sinceTraffic.reset();
        }
        sinceTraffic.update(true, now);
        sincePing.update(isAwaitingAnswer(), now);
        long timeout = sentAtLastCheck - confirmedByClient > SAFELY_BUFFERED ? stallNanos : SHORT_TIMEOUT_NANOS;
        if (sincePing.hasWaited(SHORT_TIMEOUT_NANOS, now) && sinceTraffic.hasWaited(timeout, now)) {
            state = State.TIMED_OUT;
        }
    }
}
