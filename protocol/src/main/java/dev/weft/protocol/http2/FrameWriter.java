package dev.weft.protocol.http2;

import static java.nio.ByteOrder.BIG_ENDIAN;

import dev.weft.bytes.Bytes;
import dev.weft.bytes.BytesBuilder;
import dev.weft.bytes.IoVectors;
import dev.weft.protocol.BodyWriter.FlushResult;
import dev.weft.protocol.Headers;
import dev.weft.protocol.Status;
import dev.weft.protocol.internal.machine.OutputQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Encodes frames, and holds them for the driver. Small frames are copied into one buffer, and large data is shared. */
final class FrameWriter {
    private static final int SMALL_FRAME = 256;

    private final OutputQueue queue = new OutputQueue();
    private final HeaderBlockEncoder blocks = new HeaderBlockEncoder();

    /** The latest frames, which have not been added to the queue yet. */
    private @Nullable BytesBuilder tail;

    IoVectors output() {
        queueTail();
        return queue.vectors();
    }

    void wrote(long count) {
        queueTail();
        queue.wrote(count);
    }

    /** Calls back when every frame so far has been written or discarded. */
    void afterWritten(Consumer<FlushResult> done) {
        queueTail();
        queue.afterWritten(done);
    }

    void discard() {
        queueTail();
        queue.discard();
    }

    /** Whether more than that many bytes wait. Each piece counts as a small frame at least, as it takes memory too. */
    boolean holdsMoreThan(long bytes) {
        long size = queue.byteCount() + (tail == null ? 0 : tail.length());
        return size > bytes || (long) queue.pieceCount() * SMALL_FRAME > bytes;
    }

    /** Applies the client's SETTINGS_HEADER_TABLE_SIZE. */
    void limitHpackTable(long bytes) {
        blocks.limitTable(bytes);
    }

    /** Starts a frame, whose payload the caller appends. */
    BytesBuilder startFrame(int type, int flags, int stream, long length) {
        if (tail == null) {
            tail = BytesBuilder.onHeap(SMALL_FRAME / 2);
        }
        return tail.appendInt((int) length << 8 | type, BIG_ENDIAN)
                .append((byte) flags)
                .appendInt(stream, BIG_ENDIAN);
    }

    void windowUpdate(int stream, int increment) {
        startFrame(Frame.WINDOW_UPDATE, 0, stream, 4).appendInt(increment, BIG_ENDIAN);
    }

    void ping(int flags, Bytes payload) {
        startFrame(Frame.PING, flags, 0, payload.length()).append(payload);
    }

    void reset(int stream, ErrorCode code) {
        startFrame(Frame.RST_STREAM, 0, stream, 4).appendInt(code.wire, BIG_ENDIAN);
    }

    void goAway(int lastStream, ErrorCode code, String message) {
        Bytes text = Bytes.utf8(message).sliceClamped(0, 1024);
        startFrame(Frame.GOAWAY, 0, 0, 8 + text.length())
                .appendInt(lastStream, BIG_ENDIAN)
                .appendInt(code.wire, BIG_ENDIAN)
                .append(text);
    }

    /** Sends the first {@code length} bytes of the data in one frame. The caller drops them from its own queue. */
    void data(int stream, IoVectors data, int length, boolean last) {
        BytesBuilder copies = startFrame(Frame.DATA, last ? Frame.END_STREAM : 0, stream, length);
        long left = length;
        for (Bytes view : data) {
            Bytes part = view.sliceClamped(0, left);
            if (length <= SMALL_FRAME) {
                copies.append(part);
            } else {
                queueTail();
                queue.add(part);
            }
            left -= part.length();
            if (left == 0) {
                break;
            }
        }
    }

    /** Sends a head, or trailers if the status is null. It adds Content-Length unless the length is negative. */
    void headers(int stream, @Nullable Status status, Headers headers, long length, boolean last) {
        Bytes block = blocks.encode(status, headers, length);
        long at = 0;
        do {
            Bytes fragment = block.sliceClamped(at, at + Frame.MAX_PAYLOAD);
            int flags = (at == 0 && last ? Frame.END_STREAM : 0)
                    | (at + fragment.length() == block.length() ? Frame.END_HEADERS : 0);
            startFrame(at == 0 ? Frame.HEADERS : Frame.CONTINUATION, flags, stream, fragment.length())
                    .append(fragment);
            at += fragment.length();
        } while (at < block.length());
    }

    private void queueTail() {
        if (tail != null) {
            queue.add(tail.view());
            tail = null;
        }
    }
}
