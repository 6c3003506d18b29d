package dev.weft.protocol.http2;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.protocol.StateTables;
import dev.weft.protocol.http2.StreamState.Reaction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StatesTest {
    @Test
    void aStreamHasTheTransitionsOfRfc9113() {
        assertThat(StateTables.print(StreamState.values(), StreamState.Event.values(), StreamState::after))
                .isEqualTo("""
                        IDLE
                          RECEIVE_HEADERS -> OPEN
                        OPEN
                          RECEIVE_END_STREAM -> HALF_CLOSED_REMOTE
                          RECEIVE_RESET -> CLOSED
                          SEND_END_STREAM -> HALF_CLOSED_LOCAL
                          SEND_RESET -> CLOSED_BY_LOCAL_RESET
                          CONNECTION_CLOSED -> CLOSED
                        HALF_CLOSED_REMOTE
                          RECEIVE_RESET -> CLOSED
                          SEND_END_STREAM -> CLOSED
                          SEND_RESET -> CLOSED_BY_LOCAL_RESET
                          CONNECTION_CLOSED -> CLOSED
                        HALF_CLOSED_LOCAL
                          RECEIVE_END_STREAM -> CLOSED
                          RECEIVE_RESET -> CLOSED
                          SEND_RESET -> CLOSED_BY_LOCAL_RESET
                          CONNECTION_CLOSED -> CLOSED
                        CLOSED
                          SEND_RESET -> CLOSED_BY_LOCAL_RESET
                        CLOSED_BY_LOCAL_RESET
                        CLOSED_UNUSED
                        """);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            IDLE,                  ACCEPT,                      CONNECTION_ERROR_NOT_OPENED, CONNECTION_ERROR_NOT_OPENED
            OPEN,                  ACCEPT,                      ACCEPT,                      ACCEPT
            HALF_CLOSED_REMOTE,    STREAM_ERROR,                STREAM_ERROR,                ACCEPT
            HALF_CLOSED_LOCAL,     ACCEPT,                      ACCEPT,                      ACCEPT
            CLOSED,                CONNECTION_ERROR_CLOSED,     STREAM_ERROR,                IGNORE
            CLOSED_BY_LOCAL_RESET, IGNORE,                      IGNORE,                      IGNORE
            CLOSED_UNUSED,         CONNECTION_ERROR_NOT_OPENED, STREAM_ERROR,                IGNORE
            """)
    void aStreamsStateDecidesWhatAFrameMeans(StreamState state, Reaction headers, Reaction data, Reaction control) {
        assertThat(state.reactionToHeaders()).isEqualTo(headers);
        assertThat(state.reactionToData()).isEqualTo(data);
        assertThat(state.reactionToControlFrame()).isEqualTo(control);
    }

    @Test
    void theseAreAllTheTransitionsOfAConnection() {
        assertThat(StateTables.print(Http2State.values(), Http2State.Event.values(), Http2State::after))
                .isEqualTo("""
                        AWAITING_PREFACE
                          PREFACE_RECEIVED -> OPEN
                          CLOSE_REQUESTED -> AWAITING_PREFACE_TO_CLOSE
                          INPUT_ENDED -> DRAINING_WITHOUT_INPUT
                          OUTPUT_LOST -> CLOSED
                          ERROR -> FAILED
                        AWAITING_PREFACE_TO_CLOSE
                          PREFACE_RECEIVED -> GOING_AWAY
                          INPUT_ENDED -> DRAINING_WITHOUT_INPUT
                          OUTPUT_LOST -> CLOSED
                          ERROR -> FAILED
                          stays on CLOSE_REQUESTED
                        OPEN
                          CLOSE_REQUESTED -> GOING_AWAY
                          NO_MORE_REQUESTS -> DRAINING
                          INPUT_ENDED -> DRAINING_WITHOUT_INPUT
                          OUTPUT_LOST -> CLOSED
                          ERROR -> FAILED
                        GOING_AWAY
                          NO_MORE_REQUESTS -> DRAINING
                          INPUT_ENDED -> DRAINING_WITHOUT_INPUT
                          OUTPUT_LOST -> CLOSED
                          ERROR -> FAILED
                          stays on CLOSE_REQUESTED
                        DRAINING
                          STREAMS_DRAINED -> CLOSED
                          INPUT_ENDED -> DRAINING_WITHOUT_INPUT
                          OUTPUT_LOST -> CLOSED
                          ERROR -> FAILED
                          stays on CLOSE_REQUESTED, NO_MORE_REQUESTS
                        DRAINING_WITHOUT_INPUT
                          STREAMS_DRAINED -> CLOSED
                          OUTPUT_LOST -> CLOSED
                          ERROR -> CLOSED
                          stays on CLOSE_REQUESTED, NO_MORE_REQUESTS, INPUT_ENDED
                        FAILED
                          INPUT_ENDED -> CLOSED
                          stays on CLOSE_REQUESTED, NO_MORE_REQUESTS, OUTPUT_LOST
                        CLOSED
                          stays on CLOSE_REQUESTED, NO_MORE_REQUESTS, INPUT_ENDED, OUTPUT_LOST
                        """);
    }
}
