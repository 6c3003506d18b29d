package dev.weft.server.internal;

import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * Buffers that socket reads and writes pass through. One is held only across a system call and its encryption, so a few
 * for each core serve any number of connections, and no connection's bytes stay in one.
 */
final class StagingBuffers {
    private static final int CAPACITY = 128 * 1024;
    private static final int SLOTS_PER_LOOP = 4;

    /** Keeps slots on cache lines of their own. */
    private static final int SPACING = 32;

    private final AtomicReferenceArray<ByteBuffer> slots;
    private final int count;
    private final boolean direct;

    StagingBuffers(int loops, boolean direct) {
        this.direct = direct;
        count = loops * SLOTS_PER_LOOP;
        slots = new AtomicReferenceArray<>(count * SPACING);
    }

    /** Returns a cleared buffer, looking first in the slots of the loop with that index. */
    ByteBuffer take(int loop) {
        for (int i = 0; i < count; i++) {
            ByteBuffer buffer = slots.getAndSet(slot(loop, i), null);
            if (buffer != null) {
                return buffer.clear();
            }
        }
        return direct ? ByteBuffer.allocateDirect(CAPACITY) : ByteBuffer.allocate(CAPACITY);
    }

    void give(int loop, ByteBuffer buffer) {
        for (int i = 0; i < count; i++) {
            if (slots.compareAndSet(slot(loop, i), null, buffer)) {
                return;
            }
        }
    }

    private int slot(int loop, int attempt) {
        int index = loop * SLOTS_PER_LOOP + attempt;
        return (index < count ? index : index - count) * SPACING;
    }
}
