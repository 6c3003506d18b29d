package dev.weft.protocol.http1;

import static dev.weft.protocol.http1.RequestRules.UNDECLARED;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.BodyWriter;
import dev.weft.protocol.Headers;
import dev.weft.protocol.Method;
import dev.weft.protocol.RequestHead;
import dev.weft.protocol.Responder;
import dev.weft.protocol.Status;
import dev.weft.protocol.Version;
import org.jspecify.annotations.Nullable;

/**
 * One response, and its framing (RFC 9112, section 6).
 *
 * <pre>
 * 204, and 2xx to CONNECT   no framing field
 * 304, and any to HEAD      the fields that a GET would get, but no body
 * a known length            Content-Length
 * an unknown length         chunks; for HTTP/1.0, the end of the connection
 * </pre>
 */
final class Http1Responder implements Responder {
    private final Http1Connection connection;
    private final boolean toHead;
    private final boolean toConnect;
    private final boolean toHttp11;
    private boolean started;
    private boolean committed;
    private boolean endsByClosing;
    private boolean complete;
    private boolean cancelled;

    /** Answers the request, or one that could not be read and is therefore not known to understand chunks. */
    Http1Responder(Http1Connection connection, @Nullable RequestHead request) {
        this.connection = connection;
        this.toHead = request != null && request.method().equals(Method.HEAD);
        this.toConnect = request != null && request.method().equals(Method.CONNECT);
        this.toHttp11 = request != null && request.version() == Version.HTTP_1_1;
    }

    @Override
    public void respond(Status status, Headers headers, Bytes body) {
        long declared = declaredLength(headers);
        boolean sendsBody = sendsBody(status);
        if (sendsBody && declared != UNDECLARED && declared != body.length()) {
            throw new IllegalArgumentException(
                    "Content-Length says " + declared + " bytes, but the body has " + body.length());
        }
        start(status);
        if (!cancelled) {
            commit(status, headers, declared != UNDECLARED || !status.allowsBody() ? declared : body.length(), true);
            if (sendsBody) {
                connection.outbox().add(body);
            }
            complete();
        }
    }

    @Override
    public BodyWriter respondStreaming(Status status, Headers headers) {
        long declared = declaredLength(headers);
        start(status);
        return new Http1BodyWriter(connection, this, status, headers, declared);
    }

    void inform(Status status, Headers headers) {
        if (!status.isInformational() || status.equals(Status.SWITCHING_PROTOCOLS)) {
            throw new IllegalArgumentException("an interim response is a 1xx other than 101, unlike " + status);
        }
        requireUnstarted();
        if (toHttp11 && !cancelled) {
            connection.outbox().add(ResponseHeads.encode(status, ResponseHeads.withoutFraming(headers), UNDECLARED));
            connection.settle();
        }
    }

    boolean sendsBody(Status status) {
        return !toHead && status.allowsBody() && !opensTunnel(status);
    }

    boolean sendsChunks(Status status, long length) {
        return length == UNDECLARED && toHttp11 && status.allowsBody() && !opensTunnel(status);
    }

    /** Outputs the head. From here on, no other response can take this one's place. */
    void commit(Status status, Headers headers, long length, boolean whole) {
        boolean chunked = sendsChunks(status, length);
        endsByClosing = length == UNDECLARED && !chunked && sendsBody(status);
        boolean stays =
                connection.staysOpenAfter(status, whole, endsByClosing || headers.hasElement("connection", "close"));
        Headers fields = ResponseHeads.withoutFraming(headers);
        if (chunked) {
            fields = fields.plus(ResponseHeads.CHUNKED);
        }
        if (!stays || !toHttp11) {
            fields = fields.plus(stays ? ResponseHeads.KEEP_ALIVE : ResponseHeads.CLOSE);
        }
        long shownLength = status.equals(Status.NO_CONTENT) || opensTunnel(status)
                ? UNDECLARED
                : status.equals(Status.RESET_CONTENT) ? 0 : length;
        connection.outbox().add(ResponseHeads.encode(status, fields, shownLength));
        committed = true;
    }

    void complete() {
        complete = true;
        connection.settle();
    }

    /** Makes whatever is done with an incomplete response from now on have no effect. */
    void cancel() {
        cancelled = !complete;
    }

    boolean hasCommitted() {
        return committed;
    }

    /** Whether only the end of the connection tells the client that the body is whole. */
    boolean endsByClosing() {
        return endsByClosing;
    }

    boolean isComplete() {
        return complete;
    }

    boolean isCancelled() {
        return cancelled;
    }

    private boolean opensTunnel(Status status) {
        return toConnect && status.isSuccess();
    }

    private void start(Status status) {
        if (status.isInformational()) {
            throw new IllegalArgumentException(status + " is not a final status: send it with inform");
        }
        requireUnstarted();
        started = true;
    }

    private void requireUnstarted() {
        if (started) {
            throw new IllegalStateException("this request already has its response");
        }
    }

    private static long declaredLength(Headers headers) {
        long length = RequestRules.contentLength(headers);
        if (length < 0 && headers.contains("content-length")) {
            throw new IllegalArgumentException("Content-Length must be one decimal number");
        }
        return length;
    }
}
