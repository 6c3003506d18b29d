package dev.weft.server.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class PaceTest {
    private static final long MILLISECOND = 1_000_000;
    private static final int USUAL = 1;
    private static final int OTHER = 2;

    private final Pace pace = new Pace();

    @BeforeEach
    void trustTheUsualKind() {
        quick(Pace.TRUSTED);
    }

    private void quick(int count) {
        for (int i = 0; i < count; i++) {
            pace.noteHandler(USUAL, Pace.QUICK_NANOS, 1);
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
    void aKindThatIsAlwaysSlowIsNeverTrustedAndCostsTheOthersNothing() {
        for (int i = 0; i < Pace.FULL; i++) {
            quick(1);
            pace.noteHandler(OTHER, 10 * MILLISECOND, 1);
        }
        assertThat(pace.trusts(OTHER)).isFalse();
        assertThat(pace.trusts(USUAL) && pace.isFull()).isTrue();
    }

    @Test
    void aKindThatIsSlowOnceInAThousandKeepsALoopServingApart() {
        for (int i = 0; i < 20; i++) {
            quick(999);
            assertThat(pace.allowsInline()).isFalse();
            pace.noteHandler(USUAL, 10 * MILLISECOND, 1);
        }
    }

    @Test
    void aSampleThatIsSlowCountsForAllThatItStandsFor() {
        quick(Pace.FULL);
        for (int i = 0; i < 2; i++) {
            pace.noteHandler(USUAL, 150_000, 7);
            quick(Pace.TRUSTED);
        }
        assertThat(pace.allowsInline()).isFalse();
    }

    @Test
    void onePauseIsForgivenHoweverLongTheGoodRunWasButNotTwo() {
        quick(100_000);
        pace.noteHandler(USUAL, 50 * MILLISECOND, 7);
        assertThat(pace.allowsInline() && pace.trusts(USUAL)).isTrue();
        pace.noteHandler(USUAL, 50 * MILLISECOND, 7);
        assertThat(pace.allowsInline()).isFalse();
    }

    @Test
    void aKindThatTurnsSlowLosesItsTrustAtTheThirdTime() {
        quick(100_000);
        pace.noteHandler(USUAL, MILLISECOND, 1);
        pace.noteHandler(USUAL, MILLISECOND, 1);
        assertThat(pace.trusts(USUAL)).isTrue();
        pace.noteHandler(USUAL, MILLISECOND, 1);
        assertThat(pace.trusts(USUAL)).isFalse();
    }

    @Test
    void aHoldUpTakesLongToPayOffAndNothingElseCancelsTheDebt() {
        quick(Pace.FULL);
        pace.noteHoldUp(OTHER);
        pace.noteWait(OTHER);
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
