package dev.weft.protocol.http1;

import dev.weft.bytes.Bytes;

/** The bytes of one read, and how far they have been taken. */
final class Input {
    final Bytes bytes;
    long position;

    Input(Bytes bytes) {
        this.bytes = bytes;
    }

    long remaining() {
        return bytes.length() - position;
    }

    /** Takes what there is, up to the count. */
    Bytes take(long count) {
        long from = position;
        position += Math.min(count, remaining());
        return bytes.slice(from, position);
    }
}
