package dev.weft.protocol.internal.machine;

import dev.weft.bytes.Bytes;

/** Some bytes, and how far they have been taken. */
public final class Input {
    public final Bytes bytes;
    public long position;

    public Input(Bytes bytes) {
        this.bytes = bytes;
    }

    public long remaining() {
        return bytes.length() - position;
    }

    /** Takes what there is, up to the count. */
    public Bytes take(long count) {
        long from = position;
        position += Math.min(count, remaining());
        return bytes.slice(from, position);
    }
}
