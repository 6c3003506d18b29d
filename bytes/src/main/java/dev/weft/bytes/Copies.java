package dev.weft.bytes;

import java.io.IOException;
import java.io.OutputStream;

/** Copies that take more than one step. */
final class Copies {
    /** How many bytes pass through an array at once, on their way to or from a stream. */
    static final int CHUNK = 16 * 1024;

    private Copies() {}

    static Bytes join(Bytes separator, Iterable<? extends Bytes> parts) {
        var pieces = new MutableIoVectors();
        Bytes before = Bytes.empty();
        for (Bytes part : parts) {
            pieces.append(before).append(part);
            before = separator;
        }
        MutableBytes joined = Memory.allocate(pieces.byteCount());
        long at = 0;
        for (int i = 0; i < pieces.count(); i++) {
            pieces.view(i).copyTo(joined, at);
            at += pieces.view(i).length;
        }
        return joined.readOnly();
    }

    static MutableBytes extend(Bytes view, long before, long after) {
        MutableBytes extended = Memory.allocate(Math.addExact(Math.addExact(view.length, before), after));
        Bytes kept = view.sliceClamped(Math.negateExact(before), view.length + Math.min(after, 0));
        if (!kept.isEmpty()) {
            kept.copyTo(extended, Math.max(before, 0));
        }
        return extended;
    }

    /** Handing a stream the view's own array would let it write there. */
    static void write(Bytes view, OutputStream out) throws IOException {
        var chunk = new byte[(int) Math.min(view.length, CHUNK)];
        for (long at = 0; at < view.length; at += chunk.length) {
            int count = (int) Math.min(chunk.length, view.length - at);
            Memory.copy(view, at, chunk, 0, count);
            out.write(chunk, 0, count);
        }
    }
}
