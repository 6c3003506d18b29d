package dev.weft.bytes;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Views to be written, or filled, as one run of bytes. It shares their memory. Not thread-safe.
 *
 * <p>This type only reads the queue, and shows any change that its owner makes through {@link MutableIoVectors}.
 *
 * @see ChannelIo
 */
public class IoVectors implements Iterable<Bytes> {
    private static final @Nullable Bytes[] NONE = {};

    // The queue is views[head] up to views[tail]. Every other slot is null, so that a dropped view can be collected.
    @Nullable
    Bytes[] views = NONE;

    int head;
    int tail;
    long byteCount;

    IoVectors() {}

    /** Returns the number of views, none of which is empty. */
    public final int count() {
        return tail - head;
    }

    public final long byteCount() {
        return byteCount;
    }

    public final boolean isEmpty() {
        return byteCount == 0;
    }

    /** Copies as many bytes from the front as the buffer has room for, and drops none. */
    public final void copyTo(ByteBuffer target) {
        for (int i = 0; i < count() && target.hasRemaining(); i++) {
            Bytes view = view(i);
            Memory.copy(view, target, Math.min(view.length, target.remaining()));
        }
    }

    /** Visits the views that are queued now, whatever is appended or dropped meanwhile. */
    @Override
    public final Iterator<Bytes> iterator() {
        var snapshot = new Bytes[count()];
        System.arraycopy(views, head, snapshot, 0, snapshot.length);
        return Arrays.asList(snapshot).iterator();
    }

    final Bytes view(int index) {
        return Objects.requireNonNull(views[head + index]);
    }
}
