package dev.weft.protocol.http1;

import static dev.weft.protocol.internal.machine.Fields.UNDECLARED;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.BodyWriter.FlushResult;
import dev.weft.protocol.Headers;
import dev.weft.protocol.HttpVersion;
import dev.weft.protocol.RequestHead;
import dev.weft.protocol.Status;
import dev.weft.protocol.internal.machine.BaseResponder;
import dev.weft.protocol.internal.machine.Outbox;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Frames one response (RFC 9112, section 6).
 *
 * <pre>
 * 204, and 2xx to CONNECT   no framing field
 * 304, and any to HEAD      Content-Length if it is known, but no body
 * a known length            Content-Length
 * an unknown length         chunks; for HTTP/1.0, the end of the connection
 * </pre>
 */
final class Http1Responder extends BaseResponder {
    private static final Bytes LAST_CHUNK = ResponseHeads.latin1("0\r\n");

    private final Http1Connection connection;
    private final Outbox outbox;

    /** A request that could not be read is not known to understand chunks either. */
    private final boolean toHttp11;

    private boolean sendsChunks;
    private boolean endsByClosing;

    Http1Responder(Http1Connection connection, @Nullable RequestHead request) {
        super(connection.owner(), request == null ? null : request.method());
        this.connection = connection;
        this.outbox = connection.outbox();
        this.toHttp11 = request != null && request.version() == HttpVersion.HTTP_1_1;
    }

    /** Whether only the end of the connection tells the client that the body is whole. */
    boolean endsByClosing() {
        return endsByClosing;
    }

    @Override
    protected boolean sendsBody(Status status) {
        return super.sendsBody(status) && !opensTunnel(status);
    }

    @Override
    protected void outputInterim(Status status, Headers headers) {
        if (toHttp11) {
            outbox.add(ResponseHeads.encode(status, ResponseHeads.withoutFraming(headers), UNDECLARED));
        }
    }

    @Override
    protected void outputHead(Status status, Headers headers, long length, boolean whole) {
        sendsChunks = length == UNDECLARED && sendsBody(status) && toHttp11;
        endsByClosing = length == UNDECLARED && sendsBody(status) && !toHttp11;
        boolean stays =
                connection.staysOpenAfter(status, whole, endsByClosing || headers.hasElement("connection", "close"));
        Headers fields = ResponseHeads.withoutFraming(headers);
        if (sendsChunks) {
            fields = fields.plus(ResponseHeads.CHUNKED);
        }
        if (!stays || !toHttp11) {
            fields = fields.plus(stays ? ResponseHeads.KEEP_ALIVE : ResponseHeads.CLOSE);
        }
        outbox.add(ResponseHeads.encode(status, fields, length));
    }

    @Override
    protected void outputUpgrade(Headers headers) {
        if (!toHttp11 || !sendsBody(Status.OK)) {
            super.outputUpgrade(headers);
        }
        if (!headers.contains("upgrade")) {
            throw new IllegalArgumentException("a 101 needs an Upgrade field that names the new protocol");
        }
        connection.switchProtocols();
        endsByClosing = true;
        Headers fields = ResponseHeads.withoutFraming(headers).with("Connection", "Upgrade");
        outbox.add(ResponseHeads.encode(Status.SWITCHING_PROTOCOLS, fields, UNDECLARED));
    }

    @Override
    protected void outputBody(Iterable<Bytes> parts, long length) {
        if (sendsChunks) {
            outbox.add(ResponseHeads.latin1(Long.toHexString(length) + "\r\n"));
        }
        for (Bytes part : parts) {
            outbox.add(part);
        }
        if (sendsChunks) {
            outbox.add(ResponseHeads.CRLF);
        }
    }

    @Override
    protected void outputEnd(Headers trailers) {
        if (sendsChunks) {
            outbox.add(LAST_CHUNK);
            outbox.add(ResponseHeads.withoutFraming(trailers).asBytes());
            outbox.add(ResponseHeads.CRLF);
        }
    }

    @Override
    protected void afterWritten(Consumer<FlushResult> done) {
        if (connection.hasLostOutput()) {
            done.accept(FlushResult.CLOSED);
        } else {
            outbox.afterWritten(done);
        }
    }

    @Override
    protected boolean allowsDirectWrite() {
        return outbox.vectors().isEmpty();
    }
}
