package dev.weft.protocol.http2;

import static dev.weft.protocol.http2.Http2State.Event.CLOSE_REQUESTED;
import static dev.weft.protocol.http2.Http2State.Event.ERROR;
import static dev.weft.protocol.http2.Http2State.Event.INPUT_ENDED;
import static dev.weft.protocol.http2.Http2State.Event.NO_MORE_REQUESTS;
import static dev.weft.protocol.http2.Http2State.Event.OUTPUT_LOST;
import static dev.weft.protocol.http2.Http2State.Event.PREFACE_RECEIVED;
import static dev.weft.protocol.http2.Http2State.Event.STREAMS_DRAINED;

import dev.weft.protocol.internal.machine.TransitionTable;

/**
 * The states of an HTTP/2 connection, and every transition between them. The rules are these:
 *
 * <ol>
 *   <li>The connection opens when the client's preface, which ends in a SETTINGS frame, has arrived.
 *   <li>A graceful close must not lose requests that are on their way (RFC 9113, section 6.8). It first sends a GOAWAY
 *       that names no stream, and a PING. Once the PING is answered, a second GOAWAY names the last stream.
 *   <li>The connection then closes when every stream has, and one more PING shows that the client has read it all.
 *   <li>Whole requests get their responses even if the input ends after them.
 *   <li>An error ends every stream at once, and sends a GOAWAY that says why.
 * </ol>
 */
enum Http2State {
    AWAITING_PREFACE,
    /** A close was requested before the preface arrived. It starts afterwards, so the first requests are served. */
    AWAITING_PREFACE_TO_CLOSE,
    OPEN,
    /** The first GOAWAY has been sent. New streams are still accepted. */
    GOING_AWAY,
    /** The last stream has been named. New streams are refused, and the open ones are served. */
    DRAINING,
    /** The input has ended. The open streams are served, and no PING can be answered. */
    DRAINING_WITHOUT_INPUT,
    /** An error has closed the connection, and the client may still be sending. */
    FAILED,
    CLOSED;

    enum Event {
        PREFACE_RECEIVED,
        /** The driver asks for a graceful close. */
        CLOSE_REQUESTED,
        /** The client has answered the shutdown PING, has let it time out, or has sent a GOAWAY of its own. */
        NO_MORE_REQUESTS,
        /** No stream is open, and the client is not expected to confirm any more of the output. */
        STREAMS_DRAINED,
        INPUT_ENDED,
        OUTPUT_LOST,
        ERROR
    }

    private static final TransitionTable<Http2State, Event> TRANSITIONS =
            new TransitionTable<>(values(), Event.values());

    static {
        TRANSITIONS
                .from(AWAITING_PREFACE)
                .on(PREFACE_RECEIVED, OPEN)
                .on(CLOSE_REQUESTED, AWAITING_PREFACE_TO_CLOSE)
                .on(INPUT_ENDED, DRAINING_WITHOUT_INPUT)
                .on(OUTPUT_LOST, CLOSED)
                .on(ERROR, FAILED);
        TRANSITIONS
                .from(AWAITING_PREFACE_TO_CLOSE)
                .on(PREFACE_RECEIVED, GOING_AWAY)
                .on(INPUT_ENDED, DRAINING_WITHOUT_INPUT)
                .on(OUTPUT_LOST, CLOSED)
                .on(ERROR, FAILED)
                .staysOn(CLOSE_REQUESTED);
        TRANSITIONS
                .from(OPEN)
                .on(CLOSE_REQUESTED, GOING_AWAY)
                .on(NO_MORE_REQUESTS, DRAINING)
                .on(INPUT_ENDED, DRAINING_WITHOUT_INPUT)
                .on(OUTPUT_LOST, CLOSED)
                .on(ERROR, FAILED);
        TRANSITIONS
                .from(GOING_AWAY)
                .on(NO_MORE_REQUESTS, DRAINING)
                .on(INPUT_ENDED, DRAINING_WITHOUT_INPUT)
                .on(OUTPUT_LOST, CLOSED)
                .on(ERROR, FAILED)
                .staysOn(CLOSE_REQUESTED);
        TRANSITIONS
                .from(DRAINING)
                .on(STREAMS_DRAINED, CLOSED)
                .on(INPUT_ENDED, DRAINING_WITHOUT_INPUT)
                .on(OUTPUT_LOST, CLOSED)
                .on(ERROR, FAILED)
                .staysOn(CLOSE_REQUESTED, NO_MORE_REQUESTS);
        TRANSITIONS
                .from(DRAINING_WITHOUT_INPUT)
                .on(STREAMS_DRAINED, CLOSED)
                .on(OUTPUT_LOST, CLOSED)
                .on(ERROR, CLOSED)
                .staysOn(CLOSE_REQUESTED, NO_MORE_REQUESTS, INPUT_ENDED);
        TRANSITIONS.from(FAILED).on(INPUT_ENDED, CLOSED).staysOn(CLOSE_REQUESTED, NO_MORE_REQUESTS, OUTPUT_LOST);
        TRANSITIONS.from(CLOSED).staysOn(CLOSE_REQUESTED, NO_MORE_REQUESTS, INPUT_ENDED, OUTPUT_LOST);
    }

    /** Returns the state that the event leads to, or throws an {@link IllegalStateException} if it cannot happen. */
    Http2State after(Event event) {
        return TRANSITIONS.next(this, event);
    }

    boolean awaitsPreface() {
        return this == AWAITING_PREFACE || this == AWAITING_PREFACE_TO_CLOSE;
    }

    boolean acceptsStreams() {
        return this == OPEN || this == GOING_AWAY;
    }

    boolean takesInput() {
        return this != DRAINING_WITHOUT_INPUT && !isClosed();
    }

    boolean isDraining() {
        return this == DRAINING || this == DRAINING_WITHOUT_INPUT;
    }

    boolean isClosed() {
        return this == FAILED || this == CLOSED;
    }
}
