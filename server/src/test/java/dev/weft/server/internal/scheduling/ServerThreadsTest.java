package dev.weft.server.internal.scheduling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;

class ServerThreadsTest {
    @Test
    void platformThreadsAreSpareUntil64AreHeldBesideTheLoopsOwn() throws InterruptedException {
        var threads = ServerThreads.forLoops(2);
        var started = new ArrayList<Thread>();
        var running = new Semaphore(0);
        var release = new Semaphore(0);

        while (threads.hasSparePlatformThread()) {
            threads.startPlatform(() -> {
                started.add(Thread.currentThread());
                running.release();
                release.acquireUninterruptibly();
            });
            running.acquire();
        }
        assertThat(started).hasSize(66);

        release.release(started.size());
        for (Thread thread : started) {
            thread.join();
        }
        assertThat(threads.hasSparePlatformThread()).isTrue();
        assertThat(threads.count()).isZero();
    }

    @Test
    void aThreadThatCannotStartIsNotWaitedFor() {
        var threads = new ServerThreads(_ -> Thread.currentThread(), _ -> Thread.currentThread(), 1);

        assertThatThrownBy(() -> threads.execute(() -> {})).isInstanceOf(IllegalThreadStateException.class);

        assertThat(threads.count()).isZero();
    }

    @Test
    void aResetClearsAnInterruptUntilTheGraceHasRunOut() throws Exception {
        var threads = ServerThreads.forLoops(1);
        var flags = new CompletableFuture<String>();

        threads.execute(() -> {
            Thread.currentThread().interrupt();
            threads.resetCurrentThread();
            boolean before = Thread.currentThread().isInterrupted();
            threads.cutOff();
            threads.interruptAll();
            threads.resetCurrentThread();
            flags.complete(before + " " + Thread.currentThread().isInterrupted());
        });

        assertThat(flags.get()).isEqualTo("false true");
    }
}
