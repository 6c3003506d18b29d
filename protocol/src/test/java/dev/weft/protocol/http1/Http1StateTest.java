package dev.weft.protocol.http1;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.weft.protocol.StateTables;
import dev.weft.protocol.http1.Http1State.Event;
import org.junit.jupiter.api.Test;

class Http1StateTest {
    @Test
    void theseAreAllTheTransitions() {
        assertThat(StateTables.print(Http1State.values(), Event.values(), Http1State::after))
                .isEqualTo("""
                        IDLE
                          HEAD_BEGUN -> READING_HEAD
                          HEAD_COMPLETE -> SERVING
                          CLOSE_REQUESTED -> CLOSED
                          INPUT_CLOSED -> CLOSED
                          ERROR_BEFORE_COMMIT -> ANSWERING_ERROR
                          OUTPUT_LOST -> DISCONNECTED
                        READING_HEAD
                          HEAD_COMPLETE -> SERVING
                          CLOSE_REQUESTED -> READING_LAST_HEAD
                          ERROR_BEFORE_COMMIT -> ANSWERING_ERROR
                          OUTPUT_LOST -> DISCONNECTED
                          stays on HEAD_BEGUN
                        READING_LAST_HEAD
                          HEAD_COMPLETE -> SERVING_LAST
                          ERROR_BEFORE_COMMIT -> ANSWERING_ERROR
                          OUTPUT_LOST -> DISCONNECTED
                          stays on HEAD_BEGUN, CLOSE_REQUESTED
                        SERVING
                          RESPONSE_COMPLETE -> DRAINING
                          CLOSE_REQUESTED -> SERVING_LAST
                          INPUT_CLOSED -> SERVING_WITHOUT_INPUT
                          ERROR_BEFORE_COMMIT -> ANSWERING_ERROR
                          ERROR_AFTER_COMMIT -> CLOSED
                          OUTPUT_LOST -> DISCONNECTED
                        SERVING_LAST
                          RESPONSE_COMPLETE -> CLOSED
                          INPUT_CLOSED -> SERVING_WITHOUT_INPUT
                          ERROR_BEFORE_COMMIT -> ANSWERING_ERROR
                          ERROR_AFTER_COMMIT -> CLOSED
                          OUTPUT_LOST -> DISCONNECTED
                          stays on CLOSE_REQUESTED
                        SERVING_WITHOUT_INPUT
                          RESPONSE_COMPLETE -> CLOSED
                          ERROR_BEFORE_COMMIT -> ANSWERING_ERROR
                          ERROR_AFTER_COMMIT -> CLOSED
                          OUTPUT_LOST -> DISCONNECTED
                          stays on CLOSE_REQUESTED, INPUT_CLOSED
                        DRAINING
                          BODY_DRAINED -> IDLE
                          CLOSE_REQUESTED -> CLOSED
                          INPUT_CLOSED -> CLOSED
                          ERROR_AFTER_COMMIT -> CLOSED
                          OUTPUT_LOST -> DISCONNECTED
                        ANSWERING_ERROR
                          RESPONSE_COMPLETE -> CLOSED
                          ERROR_BEFORE_COMMIT -> CLOSED
                          ERROR_AFTER_COMMIT -> CLOSED
                          OUTPUT_LOST -> DISCONNECTED
                          stays on CLOSE_REQUESTED, INPUT_CLOSED
                        CLOSED
                          OUTPUT_LOST -> DISCONNECTED
                          stays on CLOSE_REQUESTED, INPUT_CLOSED, ERROR_BEFORE_COMMIT, ERROR_AFTER_COMMIT
                        DISCONNECTED
                          stays on CLOSE_REQUESTED, INPUT_CLOSED, ERROR_BEFORE_COMMIT, ERROR_AFTER_COMMIT, OUTPUT_LOST
                        """);
    }

    @Test
    void anImpossibleTransitionNamesItsEventAndItsState() {
        assertThatIllegalStateException()
                .isThrownBy(() -> Http1State.SERVING.after(Event.HEAD_COMPLETE))
                .withMessage("HEAD_COMPLETE cannot happen in the state SERVING");
    }
}
