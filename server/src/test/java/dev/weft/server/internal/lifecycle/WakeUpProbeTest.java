package dev.weft.server.internal.lifecycle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.server.BusyCarriers;
import dev.weft.server.internal.scheduling.FailureMonitor;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class WakeUpProbeTest {
    @Test
    void aProbeThatOnlyWaitsForACarrierIsNeverStuck() throws InterruptedException {
        try (var _ = new BusyCarriers()) {
            WakeUpProbe probe = WakeUpProbe.start(new FailureMonitor(), 0);

            for (int minutes = 1; minutes < 100; minutes++) {
                assertThat(probe.isStuck(Duration.ofMinutes(minutes).toNanos())).isFalse();
            }
        }
    }
}
