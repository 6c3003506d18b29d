package dev.weft.server.internal.scheduling;

import static dev.weft.server.internal.interleaving.Bounds.UNLIMITED;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.server.internal.RewritingLoader;
import dev.weft.server.internal.interleaving.Bounds;
import dev.weft.server.internal.interleaving.Scheduler;
import dev.weft.server.internal.interleaving.SchedulingPoints;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the real scheduling classes under every schedule within bounds. {@code weft.morePreemptions} raises those. */
class InterleavingTest {
    private static final RewritingLoader LOADER = SchedulingPoints.newLoader();
    private static final int MORE = Integer.getInteger("weft.morePreemptions", 0);
    static final List<String> LOOP_SCENARIOS = List.of(
            "inline tasks finish",
            "inline and offloaded tasks alternate",
            "streams share writes",
            "a stream outlasts the others",
            "an inline task parks",
            "an inline task computes",
            "an inline stream parks",
            "an inline task waits for its client",
            "the lead is lent and comes back",
            "the loop closes while it works");

    /** These have too many schedules for the wider bounds to run in each build. */
    static final List<String> LONG_SCENARIOS = List.of(
            "a virtual leader's task parks",
            "a virtual leader loses its carrier",
            "the carriers are taken while the timer sleeps");

    @ParameterizedTest
    @CsvSource({"two claimants, false", "'two tasks, and a claimant with one', false", "one claimant, true"})
    void oneThreadLeadsAndNoTaskIsLostUnderEverySchedule(String scenario, boolean plainFields) {
        explore(ElectionScenarios.class, scenario, new Bounds(UNLIMITED, UNLIMITED, 0, plainFields));
    }

    @ParameterizedTest
    @ValueSource(strings = {"three claimants", "two claimants with a task each"})
    void oneThreadLeadsAndNoTaskIsLostAmongMoreThreads(String scenario) {
        explore(ElectionScenarios.class, scenario, new Bounds(2 + MORE, UNLIMITED, 0, true));
    }

    @ParameterizedTest
    @FieldSource({"LOOP_SCENARIOS", "LONG_SCENARIOS"})
    void aLoopAnswersEveryRequestAndItsThreadsEnd(String scenario) {
        explore(LoopScenarios.class, scenario, new Bounds(1 + MORE, 1, 0, false));
    }

    @ParameterizedTest
    @FieldSource("LOOP_SCENARIOS")
    void aLoopAlsoDoesSoWhenPreemptedTwice(String scenario) {
        explore(LoopScenarios.class, scenario, new Bounds(2 + MORE, 0, 0, false));
    }

    @ParameterizedTest
    @FieldSource("LONG_SCENARIOS")
    void aLentLoopGoesOnAfterOneFailure(String scenario) {
        explore(LoopScenarios.class, scenario, new Bounds(MORE, 2, 1, false));
    }

    @ParameterizedTest
    @FieldSource("LOOP_SCENARIOS")
    void aLoopGoesOnWhateverThrows(String scenario) {
        explore(LoopScenarios.class, scenario, new Bounds(1 + MORE, 0, 1, false));
        explore(LoopScenarios.class, scenario, new Bounds(MORE, 1, 2, false));
    }

    @ParameterizedTest
    @CsvSource({
        "'check, then act', 2, two threads lead at once",
        "lost wake-up,      1, deadlock",
        "lock order,        1, deadlock"
    })
    void aFaultIsFoundWithThePreemptionsThatItNeedsAndNoFewer(String scenario, int needed, String finding) {
        explore(BrokenScenarios.class, scenario, new Bounds(needed - 1, UNLIMITED, 0, false));

        assertThatThrownBy(() -> explore(BrokenScenarios.class, scenario, new Bounds(needed, UNLIMITED, 0, false)))
                .hasMessageStartingWith(finding);
    }

    @Test
    void aRunInWhichOnlyTimersWakeIsFound() {
        assertThatThrownBy(() -> explore(BrokenScenarios.class, "endless polling", new Bounds(0, 0, 0, false)))
                .hasMessageStartingWith("no progress");
    }

    private static void explore(Class<? extends Runnable> scenarios, String name, Bounds bounds) {
        long schedules = Scheduler.explore(
                bounds,
                () -> LOADER.instantiate(scenarios, Runnable.class, name).run());
        if (Boolean.getBoolean("weft.verbose")) {
            System.out.printf("%d schedules: %s, %s%n", schedules, name, bounds);
        }
    }
}
