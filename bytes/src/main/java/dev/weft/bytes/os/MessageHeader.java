package dev.weft.bytes.os;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;

/**
 * A {@code msghdr}, with the data and the control messages that it points to.
 *
 * <p>The data is a copy of the caller's views. The linker keeps alive only memory that is itself an argument, so a
 * pointer to a view's own memory could dangle if another thread closed its arena during the call.
 */
final class MessageHeader {
    /** Linux's {@code SCM_MAX_FD}. */
    static final int MOST_DESCRIPTORS = 253;

    // struct msghdr
    private static final int HEADER_SIZE = 56;
    private static final int IOV = 16;
    private static final int IOV_COUNT = 24;
    private static final int CONTROL = 32;
    private static final int CONTROL_LENGTH = 40;
    private static final int FLAGS = 48;

    // struct cmsghdr, which starts with its length
    private static final int LEVEL = 8;
    private static final int TYPE = 12;
    private static final int PAYLOAD = 16;

    private static final int SOL_SOCKET = 1;
    private static final int SCM_RIGHTS = 1;
    private static final int MSG_CTRUNC = 8;

    private final MemorySegment header;
    private final MemorySegment data;
    private final MemorySegment control;

    /** Makes room for up to {@link Descriptor#MOST_BYTES} of that many bytes, and for that many descriptors. */
    MessageHeader(Arena arena, long byteCount, int descriptorCount) {
        data = arena.allocate(Math.min(byteCount, Descriptor.MOST_BYTES));
        long controlSize = descriptorCount == 0 ? 0 : padded(PAYLOAD + (long) descriptorCount * Integer.BYTES);
        control = arena.allocate(controlSize, Long.BYTES);
        header = arena.allocate(HEADER_SIZE, Long.BYTES);
        header.set(ADDRESS, IOV, arena.allocateFrom(JAVA_LONG, data.address(), data.byteSize()));
        header.set(JAVA_LONG, IOV_COUNT, 1);
        header.set(ADDRESS, CONTROL, control);
        header.set(JAVA_LONG, CONTROL_LENGTH, controlSize);
    }

    MemorySegment pointer() {
        return header;
    }

    MemorySegment data() {
        return data;
    }

    void attach(List<Descriptor> descriptors) {
        if (!descriptors.isEmpty()) {
            control.set(JAVA_LONG, 0, PAYLOAD + (long) descriptors.size() * Integer.BYTES);
            control.set(JAVA_INT, LEVEL, SOL_SOCKET);
            control.set(JAVA_INT, TYPE, SCM_RIGHTS);
            for (int i = 0; i < descriptors.size(); i++) {
                control.asSlice(PAYLOAD)
                        .setAtIndex(JAVA_INT, i, descriptors.get(i).number());
            }
        }
    }

    /** Takes ownership of the descriptors that arrived. Call it once. */
    List<Descriptor> detach() {
        var descriptors = new ArrayList<Descriptor>();
        long end = header.get(JAVA_LONG, CONTROL_LENGTH);
        for (long at = 0; at + PAYLOAD <= end; at += padded(control.get(JAVA_LONG, at))) {
            MemorySegment message = control.asSlice(at, control.get(JAVA_LONG, at));
            if (message.get(JAVA_INT, LEVEL) == SOL_SOCKET && message.get(JAVA_INT, TYPE) == SCM_RIGHTS) {
                for (int number : message.asSlice(PAYLOAD).toArray(JAVA_INT)) {
                    descriptors.add(new Descriptor(number));
                }
            }
        }
        return List.copyOf(descriptors);
    }

    boolean lostDescriptors() {
        return (header.get(JAVA_INT, FLAGS) & MSG_CTRUNC) != 0;
    }

    private static long padded(long size) {
        return (size + Long.BYTES - 1) & -Long.BYTES;
    }
}
