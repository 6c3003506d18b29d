package dev.weft.bytes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BytesPoolTest {
    @Test
    void aReturnedBufferIsLentAgain() {
        var pool = BytesPool.offHeap(16, 1);
        MutableBytes first;
        try (var lease = pool.acquire()) {
            first = lease.bytes();
        }

        assertThat(pool.acquire().bytes()).isSameAs(first);
        assertThat(first.length()).isEqualTo(16);
        assertThat(first.asSegment().isNative()).isTrue();
    }

    @Test
    void thePoolLendsPastItsBoundButKeepsNoMore() {
        var pool = BytesPool.onHeap(16, 2);
        List<BytesPool.Lease> leases = Stream.generate(pool::acquire).limit(5).toList();

        leases.forEach(BytesPool.Lease::close);

        assertThat(pool.idleCount()).isEqualTo(2);
        assertThatIllegalArgumentException().isThrownBy(() -> BytesPool.onHeap(16, -1));
    }

    @Test
    void aClosedLeaseGivesNoBufferAndReturnsItOnlyOnce() {
        var pool = BytesPool.onHeap(16, 2);
        BytesPool.Lease lease = pool.acquire();

        lease.close();
        lease.close();

        assertThat(pool.idleCount()).isEqualTo(1);
        assertThatIllegalStateException().isThrownBy(lease::bytes);
    }

    @Test
    void noTwoThreadsHoldOneBuffer() throws InterruptedException, ExecutionException {
        var pool = BytesPool.onHeap(64, 2);
        Callable<Void> borrower = () -> {
            for (int round = 0; round < 2000; round++) {
                try (var lease = pool.acquire()) {
                    byte mine = (byte) Thread.currentThread().threadId();
                    lease.bytes().fill(mine);
                    Thread.onSpinWait();
                    assertThat(lease.bytes().toArray()).containsOnly(mine);
                }
            }
            return null;
        };

        try (var threads = Executors.newVirtualThreadPerTaskExecutor()) {
            for (var result : threads.invokeAll(Collections.nCopies(4, borrower))) {
                result.get();
            }
        }
    }
}
