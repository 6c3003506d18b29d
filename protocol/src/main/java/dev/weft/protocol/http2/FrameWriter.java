package dev.weft.protocol.http2;

import static java.nio.ByteOrder.BIG_ENDIAN;

import dev.weft.bytes.Bytes;
import dev.weft.bytes.BytesBuilder;
import dev.weft.bytes.IoVectors;
import dev.weft.protocol.Headers;
import dev.weft.protocol.Status;
import dev.weft.protocol.internal.machine.Outbox;
import org.jspecify.annotations.Nullable;

/** Encodes frames into the outbox. Small ones are copied together; the data of large ones is shared. */
final class FrameWriter {
    private static final int SMALL = 256;

    private final Outbox outbox = new Outbox();
    private final ResponseBlocks blocks = new ResponseBlocks();
    private @Nullable BytesBuilder tail;

    /** Returns the outbox, with every frame so far in it. */
    Outbox outbox() {
        if (tail != null) {
            outbox.add(tail.view());
            tail = null;
        }
        return outbox;
    }

    /** Whether more than so many bytes wait, or so many pieces that they take more memory than that. */
    boolean holdsMoreThan(long bytes) {
        IoVectors waiting = outbox.vectors();
        long size = waiting.byteCount() + (tail == null ? 0 : tail.length());
        return size > bytes || (long) waiting.count() * SMALL > bytes;
    }

    HpackEncoder encoder() {
        return blocks.encoder();
    }

    /** Starts a frame, whose payload the caller appends. */
    BytesBuilder frame(int type, int flags, int stream, long length) {
        if (tail == null) {
            tail = BytesBuilder.onHeap(SMALL / 2);
        }
        return tail.appendInt((int) length << 8 | type, BIG_ENDIAN)
                .append((byte) flags)
                .appendInt(stream, BIG_ENDIAN);
    }

    void windowUpdate(int stream, int increment) {
        frame(Frame.WINDOW_UPDATE, 0, stream, 4).appendInt(increment, BIG_ENDIAN);
    }

    void reset(int stream, ErrorCode code) {
        frame(Frame.RST_STREAM, 0, stream, 4).appendInt(code.wire, BIG_ENDIAN);
    }

    void goAway(int lastStream, ErrorCode code, String message) {
        Bytes text = Bytes.utf8(message).sliceClamped(0, 1024);
        frame(Frame.GOAWAY, 0, 0, 8 + text.length())
                .appendInt(lastStream, BIG_ENDIAN)
                .appendInt(code.wire, BIG_ENDIAN)
                .append(text);
    }

    /** Sends the first bytes of the data, and drops none. */
    void data(int stream, IoVectors data, int length, boolean last) {
        BytesBuilder copies = frame(Frame.DATA, last ? Frame.END_STREAM : 0, stream, length);
        long left = length;
        for (Bytes view : data) {
            Bytes part = view.sliceClamped(0, left);
            if (length <= SMALL) {
                copies.append(part);
            } else {
                outbox().add(part);
            }
            left -= part.length();
            if (left == 0) {
                break;
            }
        }
    }

    /** Sends a head, with Content-Length unless the length is negative, or without a status, trailers. */
    void headers(int stream, @Nullable Status status, Headers headers, long length, boolean last) {
        Bytes block = blocks.encode(status, headers, length);
        long at = 0;
        do {
            Bytes fragment = block.sliceClamped(at, at + Frame.MAX_PAYLOAD);
            int flags = (at == 0 && last ? Frame.END_STREAM : 0)
                    | (at + fragment.length() == block.length() ? Frame.END_HEADERS : 0);
            frame(at == 0 ? Frame.HEADERS : Frame.CONTINUATION, flags, stream, fragment.length())
                    .append(fragment);
            at += fragment.length();
        } while (at < block.length());
    }
}
