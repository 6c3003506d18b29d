package dev.weft.protocol.http2;

import static dev.weft.protocol.http2.StreamState.Event.CONNECTION_CLOSED;
import static dev.weft.protocol.http2.StreamState.Event.RECEIVE_END_STREAM;
import static dev.weft.protocol.http2.StreamState.Event.RECEIVE_HEADERS;
import static dev.weft.protocol.http2.StreamState.Event.RECEIVE_RESET;
import static dev.weft.protocol.http2.StreamState.Event.SEND_END_STREAM;
import static dev.weft.protocol.http2.StreamState.Event.SEND_RESET;

import dev.weft.protocol.internal.machine.TransitionTable;

/**
 * The states of a stream (RFC 9113, section 5.1), the transitions between them, and what each state does with a frame.
 * The rules are these:
 *
 * <ol>
 *   <li>A stream opens when the client sends HEADERS. The server never pushes, so no stream is ever reserved.
 *   <li>Each side ends its own half with END_STREAM. The stream closes when both have, or when either resets it.
 *   <li>Opening a stream closes every idle stream with a lower number.
 *   <li>The client may send a frame before it learns that the stream has closed. Such a frame is ignored.
 * </ol>
 *
 * <p>The RFC's "closed" is three states here, because what a late frame means depends on how the stream closed.
 */
enum StreamState {
    IDLE,
    OPEN,
    /** The client has ended its request. */
    HALF_CLOSED_REMOTE,
    /** The server has ended its response. */
    HALF_CLOSED_LOCAL,
    /** The stream has closed, and the client knows that it must send no more HEADERS or DATA on it. */
    CLOSED,
    /** The server has reset the stream. The client may not know that yet. */
    CLOSED_BY_LOCAL_RESET,
    /** The client skipped this number, so the stream was never open. */
    CLOSED_UNUSED;

    enum Event {
        RECEIVE_HEADERS,
        RECEIVE_END_STREAM,
        RECEIVE_RESET,
        SEND_END_STREAM,
        SEND_RESET,
        CONNECTION_CLOSED
    }

    /** What to do with a frame from the client. */
    enum Reaction {
        ACCEPT,
        IGNORE,
        /** Reset the stream with STREAM_CLOSED. */
        STREAM_ERROR,
        /** End the connection with STREAM_CLOSED. */
        CONNECTION_ERROR_CLOSED,
        /** End the connection with PROTOCOL_ERROR. */
        CONNECTION_ERROR_NOT_OPENED
    }

    private static final TransitionTable<StreamState, Event> TRANSITIONS =
            new TransitionTable<>(values(), Event.values());

    static {
        TRANSITIONS.from(IDLE).on(RECEIVE_HEADERS, OPEN);
        TRANSITIONS
                .from(OPEN)
                .on(RECEIVE_END_STREAM, HALF_CLOSED_REMOTE)
                .on(SEND_END_STREAM, HALF_CLOSED_LOCAL)
                .on(RECEIVE_RESET, CLOSED)
                .on(SEND_RESET, CLOSED_BY_LOCAL_RESET)
                .on(CONNECTION_CLOSED, CLOSED);
        TRANSITIONS
                .from(HALF_CLOSED_REMOTE)
                .on(SEND_END_STREAM, CLOSED)
                .on(RECEIVE_RESET, CLOSED)
                .on(SEND_RESET, CLOSED_BY_LOCAL_RESET)
                .on(CONNECTION_CLOSED, CLOSED);
        TRANSITIONS
                .from(HALF_CLOSED_LOCAL)
                .on(RECEIVE_END_STREAM, CLOSED)
                .on(RECEIVE_RESET, CLOSED)
                .on(SEND_RESET, CLOSED_BY_LOCAL_RESET)
                .on(CONNECTION_CLOSED, CLOSED);
        // A malformed request is answered in full, and only then reset (section 8.1.1).
        TRANSITIONS.from(CLOSED).on(SEND_RESET, CLOSED_BY_LOCAL_RESET);
    }

    /** Returns the state that the event leads to, or throws an {@link IllegalStateException} if it cannot happen. */
    StreamState after(Event event) {
        return TRANSITIONS.next(this, event);
    }

    Reaction reactionToHeaders() {
        return switch (this) {
            case IDLE, OPEN, HALF_CLOSED_LOCAL -> Reaction.ACCEPT;
            case HALF_CLOSED_REMOTE -> Reaction.STREAM_ERROR;
            case CLOSED -> Reaction.CONNECTION_ERROR_CLOSED;
            case CLOSED_BY_LOCAL_RESET -> Reaction.IGNORE;
            case CLOSED_UNUSED -> Reaction.CONNECTION_ERROR_NOT_OPENED;
        };
    }

    Reaction reactionToData() {
        return switch (this) {
            case IDLE -> Reaction.CONNECTION_ERROR_NOT_OPENED;
            case OPEN, HALF_CLOSED_LOCAL -> Reaction.ACCEPT;
            case HALF_CLOSED_REMOTE, CLOSED, CLOSED_UNUSED -> Reaction.STREAM_ERROR;
            case CLOSED_BY_LOCAL_RESET -> Reaction.IGNORE;
        };
    }

    /** Returns the reaction to RST_STREAM and WINDOW_UPDATE, which the client may send after its END_STREAM. */
    Reaction reactionToControlFrame() {
        return switch (this) {
            case IDLE -> Reaction.CONNECTION_ERROR_NOT_OPENED;
            case OPEN, HALF_CLOSED_REMOTE, HALF_CLOSED_LOCAL -> Reaction.ACCEPT;
            case CLOSED, CLOSED_BY_LOCAL_RESET, CLOSED_UNUSED -> Reaction.IGNORE;
        };
    }

    /** Whether more of the request can arrive. */
    boolean isReceiving() {
        return this == OPEN || this == HALF_CLOSED_LOCAL;
    }

    /** Whether more of the response can be sent. */
    boolean isSending() {
        return this == OPEN || this == HALF_CLOSED_REMOTE;
    }

    boolean isClosed() {
        return this == CLOSED || this == CLOSED_BY_LOCAL_RESET || this == CLOSED_UNUSED;
    }
}
