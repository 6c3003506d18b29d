package dev.weft.protocol.internal.machine;

import dev.weft.bytes.Bytes;

/** Bytes that are being parsed, with the position of the first one that has not been taken. */
public final class InputCursor {
    public final Bytes bytes;
    public long position;

    public InputCursor(Bytes bytes) {
        this.bytes = bytes;
    }

    public long remaining() {
        return bytes.length() - position;
    }

    /** Takes that many bytes, or all that remain if there are fewer. */
    public Bytes take(long count) {
        long from = position;
        position += Math.min(count, remaining());
        return bytes.slice(from, position);
    }
}
