package dev.weft.server.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;

class PlatformThreadsTest {
    @Test
    void theirNumberIsBoundedAndOneThatEndsFreesItsPlace() throws InterruptedException {
        var supply = new PlatformThreads(2);
        var release = new Semaphore(0);
        var threads = new ArrayList<Thread>();
        for (int i = 0; i < 100; i++) {
            supply.tryStart(release::acquireUninterruptibly, threads::add);
        }
        release.release(100);
        assertThat(threads).hasSize(2 + PlatformThreads.SPARE);
        for (Thread thread : threads) {
            thread.join();
        }
        assertThat(supply.tryStart(() -> {}, threads::add)).isTrue();
    }
}
