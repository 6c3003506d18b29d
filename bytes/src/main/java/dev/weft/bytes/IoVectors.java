package dev.weft.bytes;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A queue of views to be written, or filled, as one run of bytes. It shares their memory. Not thread-safe.
 *
 * @see ChannelIo
 */
public final class IoVectors implements Iterable<Bytes> {
    private static final @Nullable Bytes[] NONE = {};
    private static final int FIRST_CAPACITY = 4;

    // The queue is views[head] up to views[tail]. Every other slot is null, so that a dropped view can be collected.
    private @Nullable Bytes[] views = NONE;
    private int head;
    private int tail;
    private long byteCount;

    /** Starts with no views. */
    public IoVectors() {}

    /** Adds a view at the end, unless it is empty. */
    public IoVectors append(Bytes view) {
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

    /** Returns the number of views, none of which is empty. */
    public int count() {
        return tail - head;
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

    /** Copies as many bytes from the front as the buffer has room for, and drops none. */
    public void copyTo(ByteBuffer target) {
        for (int i = 0; i < count() && target.hasRemaining(); i++) {
            Bytes view = view(i);
            Memory.copy(view, target, Math.min(view.length, target.remaining()));
        }
    }

    /** Visits the views that are queued now, whatever is appended or dropped meanwhile. */
    @Override
    public Iterator<Bytes> iterator() {
        var snapshot = new Bytes[count()];
        System.arraycopy(views, head, snapshot, 0, snapshot.length);
        return Arrays.asList(snapshot).iterator();
    }

    Bytes view(int index) {
        return Objects.requireNonNull(views[head + index]);
    }
}
