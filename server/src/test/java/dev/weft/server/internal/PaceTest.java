package dev.weft.server.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PaceTest {
    private static final long MILLISECOND = 1_000_000;

    private final Pace pace = new Pace();

    private void quick(int count) {
        for (int i = 0; i < count; i++) {
            pace.noteHandler(Pace.QUICK_NANOS, 1);
        }
    }

    @Test
    void quickHandlersEarnInlineServingAndThenAPlatformThread() {
        quick(1023);
        assertThat(pace.allowsInline()).isFalse();
        quick(1);
        assertThat(pace.allowsInline()).isTrue();
        assertThat(pace.isFull()).isFalse();
        quick(2048);
        assertThat(pace.isFull()).isTrue();
    }

    @Test
    void oneSlowHandlerInAThousandKeepsALoopServingApart() {
        for (int i = 0; i < 20; i++) {
            quick(999);
            assertThat(pace.allowsInline()).isFalse();
            pace.noteHandler(10 * MILLISECOND, 1);
        }
    }

    @Test
    void twoPausesAreForgivenHoweverLongTheGoodRunWasButNotThree() {
        quick(100_000);
        pace.noteHandler(50 * MILLISECOND, 1);
        pace.noteHandler(50 * MILLISECOND, 1);
        assertThat(pace.allowsInline()).isTrue();
        pace.noteHandler(50 * MILLISECOND, 1);
        assertThat(pace.allowsInline()).isFalse();
    }

    @Test
    void aHoldUpTakesLongToPayOffAndNothingElseCancelsTheDebt() {
        quick(Pace.FULL);
        pace.noteHoldUp();
        pace.noteWait();
        quick(16_383);
        assertThat(pace.allowsInline()).isFalse();
        quick(1);
        assertThat(pace.allowsInline()).isTrue();
    }

    @Test
    void wakingOtherThreadsEndsInlineServingButDoesNotPutItFarOff() {
        quick(Pace.FULL);
        for (int i = 0; i < 10_000; i++) {
            pace.noteHandOff();
        }
        assertThat(pace.allowsInline()).isFalse();
        quick(8);
        assertThat(pace.allowsInline()).isTrue();
    }
}
