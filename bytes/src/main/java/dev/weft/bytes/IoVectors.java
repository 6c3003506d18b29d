package dev.weft.bytes;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.List;

/** A queue of views to be written as one run of bytes. It shares their memory. Not thread-safe. */
public final class IoVectors implements Iterable<Bytes> {
    private final ArrayDeque<Bytes> views = new ArrayDeque<>(3);
    private long byteCount;

    /** Starts with no views. */
    public IoVectors() {}

    /** Adds a view at the end, unless it is empty. */
    public IoVectors append(Bytes view) {
        if (!view.isEmpty()) {
            views.addLast(view);
            byteCount += view.length();
        }
        return this;
    }

    public long byteCount() {
        return byteCount;
    }

    public boolean isEmpty() {
        return byteCount == 0;
    }

    /** Removes bytes from the front, as after a write of that many. */
    public void drop(long count) {
        if (count < 0 || count > byteCount) {
            throw new IndexOutOfBoundsException("cannot drop " + count + " of " + byteCount + " bytes");
        }
        byteCount -= count;
        for (long left = count; left > 0; ) {
            Bytes first = views.removeFirst();
            if (first.length() > left) {
                views.addFirst(first.slice(left));
            }
            left -= first.length();
        }
    }

    /** Copies as many bytes from the front as the buffer has room for, and drops none. */
    public void copyTo(ByteBuffer target) {
        for (Bytes view : views) {
            if (view.length() >= target.remaining()) {
                view.slice(0, target.remaining()).copyTo(target);
                return;
            }
            view.copyTo(target);
        }
    }

    @Override
    public Iterator<Bytes> iterator() {
        return List.copyOf(views).iterator();
    }
}
