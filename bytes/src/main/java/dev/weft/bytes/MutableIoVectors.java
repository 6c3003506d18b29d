package dev.weft.bytes;

import org.jspecify.annotations.Nullable;

/** Vectors that their owner fills at the end and empties from the front. Not thread-safe. */
public final class MutableIoVectors extends IoVectors {
    private static final int FIRST_CAPACITY = 4;

    /** Starts with no views. */
    public MutableIoVectors() {}

    /** Adds a view at the end, unless it is empty. */
    public MutableIoVectors append(Bytes view) {
        if (!view.isEmpty()) {
            if (tail == views.length) {
                makeRoom();
            }
            views[tail++] = view;
            byteCount += view.length;
        }
        return this;
    }

    private void makeRoom() {
        int count = count();
        var larger = new @Nullable Bytes[Math.max(FIRST_CAPACITY, count * 2)];
        System.arraycopy(views, head, larger, 0, count);
        views = larger;
        head = 0;
        tail = count;
    }

    /** Removes bytes from the front, as after a write of that many. */
    public void drop(long count) {
        if (count < 0 || count > byteCount) {
            throw new IndexOutOfBoundsException("cannot drop " + count + " of " + byteCount + " bytes");
        }
        byteCount -= count;
        for (long left = count; left > 0; ) {
            Bytes first = view(0);
            if (first.length > left) {
                views[head] = first.slice(left);
            } else {
                views[head++] = null;
            }
            left -= first.length;
        }
        if (head == tail) {
            head = 0;
            tail = 0;
        }
    }
}
