package dev.weft.server.internal.io;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * Buffers that socket reads and writes pass through. A buffer is held only for one system call and its encryption, so a few
 * for each core serve any number of connections. Thread-safe.
 */
public final class BufferPool {
    private static final int CAPACITY = 128 * 1024;
    private static final int SLOTS_PER_POOL = 4;

    private final AtomicReferenceArray<ByteBuffer> slots;
    private final int firstSlot;
    private final boolean direct;

    private BufferPool(AtomicReferenceArray<ByteBuffer> slots, int firstSlot, boolean direct) {
        this.slots = slots;
        this.firstSlot = firstSlot;
        this.direct = direct;
    }

    /** Returns one pool for each poller. Each looks in its own slots first, and then in those of the others. */
    public static List<BufferPool> create(int count, boolean direct) {
        var slots = new AtomicReferenceArray<ByteBuffer>(count * SLOTS_PER_POOL);
        var pools = new ArrayList<BufferPool>();
        for (int i = 0; i < count; i++) {
            pools.add(new BufferPool(slots, i * SLOTS_PER_POOL, direct));
        }
        return pools;
    }

    /** Returns a cleared buffer, which belongs to the caller until it is released. */
    public ByteBuffer acquire() {
        for (int offset = 0; offset < slots.length(); offset++) {
            ByteBuffer buffer = slots.getAndSet(slot(offset), null);
            if (buffer != null) {
                return buffer.clear();
            }
        }
        return direct ? ByteBuffer.allocateDirect(CAPACITY) : ByteBuffer.allocate(CAPACITY);
    }

    public void release(ByteBuffer buffer) {
        for (int offset = 0; offset < slots.length(); offset++) {
            if (slots.compareAndSet(slot(offset), null, buffer)) {
                return;
            }
        }
    }

    private int slot(int offset) {
        int index = firstSlot + offset;
        return index < slots.length() ? index : index - slots.length();
    }
}
