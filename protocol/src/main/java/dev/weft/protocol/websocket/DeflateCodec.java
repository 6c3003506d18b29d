package dev.weft.protocol.websocket;

import dev.weft.bytes.Bytes;
import dev.weft.bytes.BytesBuilder;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;

/**
 * Compression for one connection. An inflater lives for one message, and so does a deflater unless it keeps context.
 *
 * <p>The client's context is kept as its last window of bytes, rather than in an inflater, because a client may end a
 * deflate stream with a final block and still refer back to it, which an inflater cannot follow.
 */
final class DeflateCodec {
    /** How each flush ends. A sender leaves it out, and the receiver puts it back. */
    private static final byte[] TAIL = {0, 0, -1, -1};

    private static final int WINDOW = 1 << PerMessageDeflate.MAX_WINDOW_BITS;

    /** With no context to draw on, less than this is seldom made shorter. */
    private static final int WORTH_COMPRESSING = 128;

    private final PerMessageDeflate terms;
    private Bytes history = Bytes.empty();
    private @Nullable Inflater inflater;
    private @Nullable Deflater deflater;

    DeflateCodec(PerMessageDeflate terms) {
        this.terms = terms;
    }

    void inflate(byte[] compressed, Payload into) throws ProtocolViolation {
        try {
            for (int left = compressed.length; left > 0; ) {
                Inflater current = inflater(into);
                current.setInput(compressed, compressed.length - left, left);
                into.inflate(current);
                left = current.finished() ? current.getRemaining() : 0;
            }
        } catch (DataFormatException e) {
            throw new ProtocolViolation(CloseStatus.INVALID_DATA, "A compressed message is corrupt.");
        }
    }

    void endMessage(Payload message) throws ProtocolViolation {
        if (inflater != null && !inflater.finished()) {
            inflate(TAIL, message);
        }
        endInflater();
        if (terms.clientKeepsContext()) {
            history = window(message);
        }
    }

    /** Returns the payload compressed, or null if it should go as it is. */
    @Nullable
    Bytes deflate(Bytes payload) {
        boolean context = terms.serverKeepsContext();
        if (payload.length() < (context ? 1 : WORTH_COMPRESSING) || payload.length() > terms.longestToCompress()) {
            return null;
        }
        if (deflater == null) {
            deflater = new Deflater(Deflater.DEFAULT_COMPRESSION, true);
        }
        deflater.setInput(payload.asByteBuffer());
        var block = new byte[Math.clamp(payload.length(), 64, WINDOW)];
        BytesBuilder out = BytesBuilder.onHeap(block.length);
        int count;
        do {
            count = deflater.deflate(block, 0, block.length, Deflater.SYNC_FLUSH);
            out.append(block, 0, count);
        } while (count == block.length);
        // A deflater holds on to its input.
        deflater.setInput(TAIL, 0, 0);
        if (!context) {
            endDeflater();
        }
        Bytes compressed = out.view().slice(0, out.length() - TAIL.length);
        return context || compressed.length() < payload.length() ? compressed : null;
    }

    boolean holdsNativeMemory() {
        return inflater != null || deflater != null;
    }

    void release() {
        history = Bytes.empty();
        endInflater();
        endDeflater();
    }

    /** Returns an inflater that takes input: a new one at the start of a message, and after a final block. */
    private Inflater inflater(Payload message) {
        if (inflater == null || inflater.finished()) {
            endInflater();
            inflater = new Inflater(true);
            Bytes window = window(message);
            if (!window.isEmpty()) {
                inflater.setDictionary(window.asByteBuffer());
            }
        }
        return inflater;
    }

    /** Returns the last bytes that were inflated, as far back as the client may refer. */
    private Bytes window(Payload message) {
        Bytes recent = last(message.view(), WINDOW);
        return recent.isEmpty() ? history : Bytes.concat(last(history, WINDOW - recent.length()), recent);
    }

    private static Bytes last(Bytes bytes, long count) {
        return bytes.slice(Math.max(0, bytes.length() - count));
    }

    private void endInflater() {
        if (inflater != null) {
            inflater.end();
            inflater = null;
        }
    }

    private void endDeflater() {
        if (deflater != null) {
            deflater.end();
            deflater = null;
        }
    }
}
