package dev.weft.protocol.http1;

import dev.weft.bytes.Bytes;
import dev.weft.bytes.BytesBuilder;
import dev.weft.bytes.IoVectors;
import dev.weft.protocol.BodyWriter;
import dev.weft.protocol.Headers;
import dev.weft.protocol.Status;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A streamed response. It gathers writes, and each flush sends them on as one chunk, or as they are. */
final class Http1BodyWriter implements BodyWriter {
    private static final Bytes LAST_CHUNK = ResponseHeads.latin1("0\r\n");
    private static final int FIRST_CAPACITY = 256;

    private final Http1Connection connection;
    private final Http1Responder responder;
    private final Status status;
    private final Headers headers;
    private final long declared;
    private final IoVectors gathered = new IoVectors();
    private @Nullable BytesBuilder copies;
    private long total;
    private boolean closed;

    Http1BodyWriter(
            Http1Connection connection, Http1Responder responder, Status status, Headers headers, long declared) {
        this.connection = connection;
        this.responder = responder;
        this.status = status;
        this.headers = headers;
        this.declared = declared;
    }

    @Override
    public void write(byte value) {
        if (admit(1)) {
            copies().append(value);
        }
    }

    @Override
    public void write(String text) {
        write(Bytes.utf8(text));
    }

    @Override
    public void write(Bytes data) {
        if (admit(data.length())) {
            copies().append(data);
        }
    }

    @Override
    public void writeShared(Bytes data) {
        if (admit(data.length())) {
            gatherCopies();
            gathered.append(data);
        }
    }

    @Override
    public void flush() {
        send(false);
        connection.settle();
    }

    @Override
    public void flush(Consumer<FlushResult> done) {
        send(false);
        // Even a flush that is known to fail waits its turn: shared bytes from before it may still be in the outbox.
        boolean lost = responder.isCancelled() || connection.hasLostOutput();
        connection
                .outbox()
                .afterWritten(result -> connection.callBack(() -> done.accept(lost ? FlushResult.CLOSED : result)));
        connection.settle();
    }

    @Override
    public void wroteDirectly(long count) {
        if (count < 0) {
            throw new IllegalArgumentException("the count is negative: " + count);
        }
        boolean flushed = responder.hasCommitted()
                && buffered() == 0
                && connection.output().isEmpty();
        if (!responder.isCancelled() && (declared < 0 || !flushed)) {
            throw new IllegalStateException("a direct write needs a Content-Length, and all earlier output written");
        }
        admit(count);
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
        if (isClosed()) {
            closed = true;
            return;
        }
        if (total < declared && !isDiscarding()) {
            closed = true;
            var error = new IllegalStateException("the body ended after " + total + " of its " + declared + " bytes");
            connection.fail(error);
            throw error;
        }
        send(true);
        closed = true;
        if (responder.sendsChunks(status, declared) && !isDiscarding()) {
            connection.outbox().add(LAST_CHUNK);
            connection.outbox().add(ResponseHeads.withoutFraming(trailers).toBytes());
            connection.outbox().add(ResponseHeads.CRLF);
        }
        responder.complete();
    }

    @Override
    public boolean isClosed() {
        return closed || responder.isCancelled();
    }

    /** Counts a write, and says whether its bytes are wanted. */
    private boolean admit(long count) {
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

    private void send(boolean last) {
        if (isClosed()) {
            return;
        }
        if (!responder.hasCommitted()) {
            responder.commit(status, headers, declared, last);
        }
        gatherCopies();
        if (gathered.isEmpty()) {
            return;
        }
        Outbox outbox = connection.outbox();
        boolean chunked = responder.sendsChunks(status, declared);
        if (chunked) {
            outbox.add(ResponseHeads.latin1(Long.toHexString(gathered.byteCount()) + "\r\n"));
        }
        gathered.forEach(outbox::add);
        gathered.drop(gathered.byteCount());
        if (chunked) {
            outbox.add(ResponseHeads.CRLF);
        }
    }
}
