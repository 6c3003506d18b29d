package dev.weft.protocol.http1;

import static dev.weft.protocol.internal.machine.HeaderRules.UNDECLARED;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.BodyWriter.FlushResult;
import dev.weft.protocol.Headers;
import dev.weft.protocol.HttpVersion;
import dev.weft.protocol.RequestHead;
import dev.weft.protocol.Status;
import dev.weft.protocol.internal.machine.AbstractResponder;
import dev.weft.protocol.internal.machine.OutputQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Frames one response (RFC 9112, section 6).
 *
 * <pre>
 * 204, and 2xx to CONNECT   no framing header
 * 304, and any to HEAD      Content-Length if it is known, but no body
 * a known length            Content-Length
 * an unknown length         chunks; for HTTP/1.0, the end of the connection
 * </pre>
 */
final class Http1Responder extends AbstractResponder {
    private static final Bytes LAST_CHUNK = ResponseHeads.latin1("0\r\n");

    /** How the client finds the end of the body. */
    private enum Framing {
        /** The head gives the length, or implies that there is no body. */
        LENGTH,
        CHUNKS,
        UNTIL_CLOSE
    }

    private final Http1ExchangeOwner connection;
    private final OutputQueue output;
    private final @Nullable RequestHead request;
    private Framing framing = Framing.LENGTH;

    /** The request is null if this answers an error that came before a request line could be read. */
    Http1Responder(Http1ExchangeOwner connection, OutputQueue output, @Nullable RequestHead request) {
        super(connection, request == null ? null : request.method());
        this.connection = connection;
        this.output = output;
        this.request = request;
    }

    @Nullable
    RequestHead request() {
        return request;
    }

    /** Whether the response was cut short and an orderly close would make it look whole. */
    boolean needsAbort() {
        return isCancelled() && framing == Framing.UNTIL_CLOSE;
    }

    void sendContinue() {
        if (!hasCommitted()) {
            outputInterim(Status.CONTINUE, Headers.empty());
        }
    }

    @Override
    protected boolean sendsBody(Status status) {
        return super.sendsBody(status) && !opensTunnel(status);
    }

    @Override
    protected void outputInterim(Status status, Headers headers) {
        if (clientSpeaksHttp11()) {
            output.add(ResponseHeads.encode(status, ResponseHeads.withoutFraming(headers), UNDECLARED));
        }
    }

    @Override
    protected void outputHead(Status status, Headers headers, long length, boolean whole) {
        if (length == UNDECLARED && sendsBody(status)) {
            framing = clientSpeaksHttp11() ? Framing.CHUNKS : Framing.UNTIL_CLOSE;
        }
        boolean closes = framing == Framing.UNTIL_CLOSE || headers.hasElement("connection", "close");
        boolean keepAlive = connection.decideKeepAlive(status.isSuccess(), whole, closes);
        Headers sent = ResponseHeads.withoutFraming(headers);
        if (framing == Framing.CHUNKS) {
            sent = sent.plus(ResponseHeads.CHUNKED);
        }
        if (!keepAlive || !clientSpeaksHttp11()) {
            sent = sent.plus(keepAlive ? ResponseHeads.KEEP_ALIVE : ResponseHeads.CLOSE);
        }
        output.add(ResponseHeads.encode(status, sent, length));
    }

    @Override
    protected void outputUpgrade(Headers headers) {
        if (!clientSpeaksHttp11() || !sendsBody(Status.OK)) {
            super.outputUpgrade(headers);
        }
        if (!headers.contains("upgrade")) {
            throw new IllegalArgumentException("a 101 needs an Upgrade header that names the new protocol");
        }
        connection.switchProtocols();
        framing = Framing.UNTIL_CLOSE;
        Headers sent = ResponseHeads.withoutFraming(headers).with("Connection", "Upgrade");
        output.add(ResponseHeads.encode(Status.SWITCHING_PROTOCOLS, sent, UNDECLARED));
    }

    @Override
    protected void outputBody(Iterable<Bytes> parts, long length) {
        if (framing == Framing.CHUNKS) {
            output.add(ResponseHeads.latin1(Long.toHexString(length) + "\r\n"));
        }
        for (Bytes part : parts) {
            output.add(part);
        }
        if (framing == Framing.CHUNKS) {
            output.add(ResponseHeads.CRLF);
        }
    }

    @Override
    protected void outputEnd(Headers trailers) {
        if (framing == Framing.CHUNKS) {
            output.add(LAST_CHUNK);
            output.add(ResponseHeads.withoutFraming(trailers).asBytes());
            output.add(ResponseHeads.CRLF);
        }
    }

    @Override
    protected void afterWritten(Consumer<FlushResult> done) {
        if (connection.isDisconnected()) {
            done.accept(FlushResult.CLOSED);
        } else {
            output.afterWritten(done);
        }
    }

    @Override
    protected boolean allowsDirectWrite() {
        return output.isEmpty();
    }

    /** A client whose request line could not be read is treated as HTTP/1.0, since it may not understand chunks. */
    private boolean clientSpeaksHttp11() {
        return request != null && request.version() == HttpVersion.HTTP_1_1;
    }
}
