package dev.weft.protocol.http1;

import static dev.weft.protocol.http1.Http1State.Event.BODY_DRAINED;
import static dev.weft.protocol.http1.Http1State.Event.CLOSE_REQUESTED;
import static dev.weft.protocol.http1.Http1State.Event.ERROR_AFTER_COMMIT;
import static dev.weft.protocol.http1.Http1State.Event.ERROR_BEFORE_COMMIT;
import static dev.weft.protocol.http1.Http1State.Event.HEAD_BEGUN;
import static dev.weft.protocol.http1.Http1State.Event.HEAD_COMPLETE;
import static dev.weft.protocol.http1.Http1State.Event.INPUT_CLOSED;
import static dev.weft.protocol.http1.Http1State.Event.OUTPUT_LOST;
import static dev.weft.protocol.http1.Http1State.Event.RESPONSE_COMPLETE;

import dev.weft.protocol.internal.machine.TransitionTable;

/**
 * The states of an HTTP/1 connection, and every transition between them. The rules are these:
 *
 * <ol>
 *   <li>One exchange runs at a time, so pipelined responses keep their order. A connection that is kept alive goes from
 *       {@link #IDLE} through {@link #READING_HEAD}, {@link #SERVING} and {@link #DRAINING} back to {@code IDLE}. It
 *       skips {@code READING_HEAD} if the head arrives in one piece.
 *   <li>A request to close never cuts off a request that has begun to arrive. It makes that request the last one.
 *   <li>A whole request gets its response even if the input closes after it.
 *   <li>An error closes the input. The error handler answers if the response is not yet committed, which means that its
 *       head has not been output. Otherwise, or if the error handler fails too, the connection closes at once.
 *   <li>A closed connection never opens again.
 * </ol>
 */
enum Http1State {
    /** No request has begun to arrive. */
    IDLE,
    /** Part of a head has arrived. */
    READING_HEAD,
    /** Part of a head has arrived, and its request will be the last. */
    READING_LAST_HEAD,
    /** The handler has a request, and another may follow. */
    SERVING,
    /** The handler has the last request, and may still read its body. An upgraded connection stays in this state. */
    SERVING_LAST,
    /** The handler has the last request, and no more input is taken. */
    SERVING_WITHOUT_INPUT,
    /** The response is complete. What is left of the request's body is discarded, to reach the next request. */
    DRAINING,
    /** The error handler writes the last response. */
    ANSWERING_ERROR,
    /** Nothing more is read or added to the output. The driver may still have output to write. */
    CLOSED,
    /** The peer takes no more output, so whatever waited was dropped. */
    DISCONNECTED;

    enum Event {
        /** The input ran out inside a head. */
        HEAD_BEGUN,
        /** A head has arrived and is valid. */
        HEAD_COMPLETE,
        /** The last byte of the response has been added to the output. */
        RESPONSE_COMPLETE,
        /** The last byte of the request has been taken, after its response. */
        BODY_DRAINED,
        /** The request, the response or the driver rules out another request. */
        CLOSE_REQUESTED,
        /** The peer has stopped sending, or the rest of an unwanted body is not worth waiting for. */
        INPUT_CLOSED,
        /** Something failed while no response was committed. */
        ERROR_BEFORE_COMMIT,
        /** Something failed when it was too late for another response. */
        ERROR_AFTER_COMMIT,
        /** The driver cannot write any more. */
        OUTPUT_LOST
    }

    private static final TransitionTable<Http1State, Event> TRANSITIONS =
            new TransitionTable<>(values(), Event.values());

    static {
        TRANSITIONS
                .from(IDLE)
                .on(HEAD_BEGUN, READING_HEAD)
                .on(HEAD_COMPLETE, SERVING)
                .on(CLOSE_REQUESTED, CLOSED)
                .on(INPUT_CLOSED, CLOSED)
                .on(ERROR_BEFORE_COMMIT, ANSWERING_ERROR)
                .on(OUTPUT_LOST, DISCONNECTED);
        TRANSITIONS
                .from(READING_HEAD)
                .on(HEAD_COMPLETE, SERVING)
                .on(CLOSE_REQUESTED, READING_LAST_HEAD)
                .on(ERROR_BEFORE_COMMIT, ANSWERING_ERROR)
                .on(OUTPUT_LOST, DISCONNECTED)
                .staysOn(HEAD_BEGUN);
        TRANSITIONS
                .from(READING_LAST_HEAD)
                .on(HEAD_COMPLETE, SERVING_LAST)
                .on(ERROR_BEFORE_COMMIT, ANSWERING_ERROR)
                .on(OUTPUT_LOST, DISCONNECTED)
                .staysOn(HEAD_BEGUN, CLOSE_REQUESTED);
        TRANSITIONS
                .from(SERVING)
                .on(RESPONSE_COMPLETE, DRAINING)
                .on(CLOSE_REQUESTED, SERVING_LAST)
                .on(INPUT_CLOSED, SERVING_WITHOUT_INPUT)
                .on(ERROR_BEFORE_COMMIT, ANSWERING_ERROR)
                .on(ERROR_AFTER_COMMIT, CLOSED)
                .on(OUTPUT_LOST, DISCONNECTED);
        TRANSITIONS
                .from(SERVING_LAST)
                .on(RESPONSE_COMPLETE, CLOSED)
                .on(INPUT_CLOSED, SERVING_WITHOUT_INPUT)
                .on(ERROR_BEFORE_COMMIT, ANSWERING_ERROR)
                .on(ERROR_AFTER_COMMIT, CLOSED)
                .on(OUTPUT_LOST, DISCONNECTED)
                .staysOn(CLOSE_REQUESTED);
        TRANSITIONS
                .from(SERVING_WITHOUT_INPUT)
                .on(RESPONSE_COMPLETE, CLOSED)
                .on(ERROR_BEFORE_COMMIT, ANSWERING_ERROR)
                .on(ERROR_AFTER_COMMIT, CLOSED)
                .on(OUTPUT_LOST, DISCONNECTED)
                .staysOn(CLOSE_REQUESTED, INPUT_CLOSED);
        TRANSITIONS
                .from(DRAINING)
                .on(BODY_DRAINED, IDLE)
                .on(CLOSE_REQUESTED, CLOSED)
                .on(INPUT_CLOSED, CLOSED)
                .on(ERROR_AFTER_COMMIT, CLOSED)
                .on(OUTPUT_LOST, DISCONNECTED);
        TRANSITIONS
                .from(ANSWERING_ERROR)
                .on(RESPONSE_COMPLETE, CLOSED)
                .on(ERROR_BEFORE_COMMIT, CLOSED)
                .on(ERROR_AFTER_COMMIT, CLOSED)
                .on(OUTPUT_LOST, DISCONNECTED)
                .staysOn(CLOSE_REQUESTED, INPUT_CLOSED);
        TRANSITIONS
                .from(CLOSED)
                .on(OUTPUT_LOST, DISCONNECTED)
                .staysOn(CLOSE_REQUESTED, INPUT_CLOSED, ERROR_BEFORE_COMMIT, ERROR_AFTER_COMMIT);
        TRANSITIONS
                .from(DISCONNECTED)
                .staysOn(CLOSE_REQUESTED, INPUT_CLOSED, ERROR_BEFORE_COMMIT, ERROR_AFTER_COMMIT, OUTPUT_LOST);
    }

    /** Returns the state that the event leads to, or throws an {@link IllegalStateException} if it cannot happen. */
    Http1State after(Event event) {
        return TRANSITIONS.next(this, event);
    }

    /** Whether the next input belongs to a head. */
    boolean expectsHead() {
        return this == IDLE || isInsideHead();
    }

    boolean isInsideHead() {
        return this == READING_HEAD || this == READING_LAST_HEAD;
    }

    /** Whether the next input, if the request has more, belongs to its body. */
    boolean expectsBody() {
        return this == SERVING || this == SERVING_LAST || this == DRAINING;
    }

    boolean takesInput() {
        return expectsHead() || expectsBody();
    }

    /** Whether the handler or the error handler has a response to complete. */
    boolean awaitsResponse() {
        return this == SERVING || this == SERVING_LAST || this == SERVING_WITHOUT_INPUT || this == ANSWERING_ERROR;
    }

    boolean isClosed() {
        return this == CLOSED || this == DISCONNECTED;
    }
}
