package dev.weft.server.internal.scheduling;

import static dev.weft.server.internal.scheduling.InlinePolicy.LARGEST_COST;
import static dev.weft.server.internal.scheduling.InlinePolicy.QUICK_NANOS;
import static dev.weft.server.internal.scheduling.InlinePolicy.THRESHOLD;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class InlinePolicyTest {
    private static final long SLOW_NANOS = 10_000_000;

    private final InlinePolicy policy = new InlinePolicy();

    private int quickTasksUntilInline() {
        int count = 0;
        for (; !policy.allowsInline(); count++) {
            policy.noteDuration(QUICK_NANOS, 1);
        }
        return count;
    }

    @Test
    void tasksRunInlineAfter256QuickOnes() {
        assertThat(quickTasksUntilInline()).isEqualTo(256);
    }

    @Test
    void tasksThatAreSlowOneTimeInAHundredNeverRunInline() {
        for (int i = 0; i < 100_000; i++) {
            policy.noteDuration(i % 100 == 0 ? SLOW_NANOS : QUICK_NANOS, 1);
            assertThat(policy.allowsInline()).isFalse();
        }
    }

    @Test
    void oneSlowTaskAfterManyQuickOnesIsForgivenButASecondIsNot() {
        policy.noteDuration(QUICK_NANOS, THRESHOLD + LARGEST_COST);

        policy.noteDuration(SLOW_NANOS, 7);
        assertThat(policy.allowsInline()).isTrue();

        policy.noteDuration(SLOW_NANOS, 7);
        assertThat(policy.allowsInline()).isFalse();
    }

    @Test
    void aTaskThatBlockedInlineCosts16000QuickOnesAndItsOwnDurationDoesNotLessenThat() {
        quickTasksUntilInline();

        policy.noteBlocked();
        policy.noteDuration(SLOW_NANOS, 1);

        assertThat(quickTasksUntilInline()).isEqualTo(16_000);
    }

    @Test
    void aTaskThatWaitedForItsClientStartsTheCountAgain() {
        quickTasksUntilInline();

        policy.noteWait();

        assertThat(quickTasksUntilInline()).isEqualTo(256);
    }

    @Test
    void thePolicyThatNeverAllowsInlineLearnsNothing() {
        InlinePolicy never = InlinePolicy.never();

        never.noteDuration(1, 100_000);

        assertThat(never.allowsInline()).isFalse();
    }
}
