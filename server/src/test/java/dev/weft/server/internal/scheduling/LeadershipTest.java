package dev.weft.server.internal.scheduling;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.server.internal.scheduling.Leadership.State;
import dev.weft.server.internal.scheduling.Leadership.Term;
import dev.weft.server.internal.scheduling.Leadership.Transition;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class LeadershipTest {
    private final Leadership<String> leadership = new Leadership<>();

    @ParameterizedTest
    @CsvSource({
        "LEADING,      BEGIN_TASK, RUNNING_TASK, true",
        "LEADING,      END_TASK,   LEADING,      false",
        "LEADING,      RESIGN,     ENDED,        true",
        "LEADING,      DEPOSE,     LEADING,      false",
        "RUNNING_TASK, BEGIN_TASK, RUNNING_TASK, false",
        "RUNNING_TASK, END_TASK,   LEADING,      true",
        "RUNNING_TASK, RESIGN,     RUNNING_TASK, false",
        "RUNNING_TASK, DEPOSE,     ENDED,        true",
        "ENDED,        BEGIN_TASK, ENDED,        false",
        "ENDED,        END_TASK,   ENDED,        false",
        "ENDED,        RESIGN,     ENDED,        false",
        "ENDED,        DEPOSE,     ENDED,        false"
    })
    void aTermChangesOnlyAsTheTableSays(State from, Transition transition, State to, boolean allowed) {
        Term<String> term = termIn(from);

        assertThat(attempt(term, transition)).isEqualTo(allowed);
        assertThat(term.state()).isEqualTo(to);
    }

    @ParameterizedTest
    @EnumSource
    void theLeadCanBeClaimedOnlyWhenTheTermHasEnded(State state) {
        Term<String> term = termIn(state);

        assertThat(term.isMine()).isEqualTo(state != State.ENDED);
        assertThat(CompletableFuture.supplyAsync(term::isMine).join()).isFalse();
        assertThat(term.runningTask()).isEqualTo(state == State.RUNNING_TASK ? "task" : null);
        assertThat(leadership.claim() != null).isEqualTo(state == State.ENDED);
    }

    @Test
    void theTaskOfADeposedLeaderGoesToTheNextTermOnceAndToNoLaterOne() {
        assertThat(termIn(State.RUNNING_TASK).depose()).isEqualTo("task");

        Term<String> next = leadership.claim();
        assertThat(next.takeInheritedTask()).isEqualTo("task");
        assertThat(next.takeInheritedTask()).isNull();
        next.resign();
        assertThat(leadership.claim().takeInheritedTask()).isNull();
    }

    @Test
    void aTaskThatHasEndedIsNotPassedOn() {
        Term<String> term = termIn(State.RUNNING_TASK);
        term.endTask();
        term.resign();

        assertThat(leadership.claim().takeInheritedTask()).isNull();
    }

    private Term<String> termIn(State state) {
        Term<String> term = leadership.claim();
        switch (state) {
            case LEADING -> {}
            case RUNNING_TASK -> term.beginTask("task");
            case ENDED -> term.resign();
        }
        return term;
    }

    private static boolean attempt(Term<String> term, Transition transition) {
        return switch (transition) {
            case BEGIN_TASK -> {
                try {
                    term.beginTask("next");
                    yield true;
                } catch (IllegalStateException refused) {
                    yield false;
                }
            }
            case END_TASK -> term.endTask();
            case DEPOSE -> term.depose() != null;
            case RESIGN -> {
                State before = term.state();
                term.resign();
                yield term.state() != before;
            }
        };
    }
}
