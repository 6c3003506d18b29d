package dev.weft.protocol.internal.machine;

import dev.weft.bytes.Bytes;
import dev.weft.bytes.BytesBuilder;
import dev.weft.bytes.MutableIoVectors;
import dev.weft.protocol.BodyWriter;
import dev.weft.protocol.Headers;
import dev.weft.protocol.Status;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes the body of a streamed response. It gathers writes, and each flush outputs them as one piece. */
final class GatheringWriter implements BodyWriter {
    private static final int FIRST_CAPACITY = 128;

    private final ExchangeOwner owner;
    private final AbstractResponder responder;
    private final Status status;
    private final Headers headers;
    private final long declared;
    private final MutableIoVectors gathered = new MutableIoVectors();
    private @Nullable BytesBuilder copies;
    private long total;
    private boolean closed;

    GatheringWriter(ExchangeOwner owner, AbstractResponder responder, Status status, Headers headers, long declared) {
        this.owner = owner;
        this.responder = responder;
        this.status = status;
        this.headers = headers;
        this.declared = declared;
    }

    @Override
    public void write(byte value) {
        if (countWrite(1)) {
            copies().append(value);
        }
    }

    @Override
    public void write(String text) {
        write(Bytes.utf8(text));
    }

    @Override
    public void write(Bytes data) {
        if (countWrite(data.length())) {
            copies().append(data);
        }
    }

    @Override
    public void writeShared(Bytes data) {
        if (countWrite(data.length())) {
            gatherCopies();
            gathered.append(data);
        }
    }

    @Override
    public void flush() {
        outputGathered(false);
        owner.finishOperation();
    }

    @Override
    public void flush(Consumer<FlushResult> done) {
        outputGathered(false);
        // Even a flush that is known to fail is reported in order, since earlier shared bytes may still be in use.
        boolean lost = isDiscarding();
        responder.afterWritten(result -> owner.runCallback(() -> done.accept(lost ? FlushResult.CLOSED : result)));
        owner.finishOperation();
    }

    @Override
    public void wroteDirectly(long count) {
        if (count < 0) {
            throw new IllegalArgumentException("the count is negative: " + count);
        }
        boolean flushed = responder.hasCommitted() && buffered() == 0 && responder.allowsDirectWrite();
        if (!responder.isCancelled() && (declared < 0 || !flushed)) {
            throw new IllegalStateException(
                    "a direct write needs HTTP/1, a Content-Length, and all earlier output written");
        }
        countWrite(count);
    }

    @Override
    public long buffered() {
        return gathered.byteCount() + (copies == null ? 0 : copies.length());
    }

    @Override
    public boolean isDiscarding() {
        return responder.isCancelled() || !responder.sendsBody(status);
    }

    @Override
    public void close() {
        close(Headers.empty());
    }

    @Override
    public void close(Headers trailers) {
        if (closed) {
            return;
        }
        if (total < declared && !isDiscarding()) {
            closed = true;
            var error = new IllegalStateException("the body ended after " + total + " of its " + declared + " bytes");
            responder.markHandlerDone();
            owner.fail(error);
            throw error;
        }
        outputGathered(true);
        closed = true;
        responder.finish(isDiscarding() ? Headers.empty() : trailers);
    }

    @Override
    public boolean isClosed() {
        return closed || responder.isCancelled();
    }

    /** Counts a write against the declared length. Returns false if its bytes are to be discarded. */
    private boolean countWrite(long count) {
        if (closed) {
            throw new IllegalStateException("the body is closed");
        }
        if (isDiscarding()) {
            return false;
        }
        if (declared >= 0 && count > declared - total) {
            throw new IllegalStateException("the body is longer than its declared " + declared + " bytes");
        }
        total += count;
        return true;
    }

    private BytesBuilder copies() {
        if (copies == null) {
            copies = BytesBuilder.onHeap(FIRST_CAPACITY);
        }
        return copies;
    }

    private void gatherCopies() {
        if (copies != null) {
            gathered.append(copies.view());
            copies = null;
        }
    }

    private void outputGathered(boolean last) {
        if (isClosed()) {
            return;
        }
        if (!responder.hasCommitted()) {
            responder.commit(status, headers, declared, last);
        }
        gatherCopies();
        if (!gathered.isEmpty()) {
            responder.outputBody(gathered, gathered.byteCount());
            gathered.drop(gathered.byteCount());
        }
    }
}
