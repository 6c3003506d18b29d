package dev.weft.server;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.Headers;
import dev.weft.protocol.HttpMethod;
import dev.weft.protocol.HttpVersion;
import dev.weft.protocol.MediaType;
import dev.weft.protocol.Parameters;
import dev.weft.protocol.PercentEncoding;
import dev.weft.protocol.RequestHead;
import dev.weft.protocol.RequestTarget;
import dev.weft.protocol.Status;
import dev.weft.server.internal.exchange.Call;
import dev.weft.server.internal.exchange.InMemoryHost;
import dev.weft.server.internal.exchange.ServerInternals;
import dev.weft.server.internal.text.BodyText;
import java.io.IOException;
import java.io.InputStream;
import java.net.SocketAddress;
import java.security.cert.X509Certificate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.SSLSession;
import org.jspecify.annotations.Nullable;

/**
 * A request. Immutable: each {@code with} method returns another request, which shares this one's body.
 *
 * <p>The body is lazy. Nothing is taken from the client, and no {@code 100 Continue} is sent, until it is first read. It
 * can be read until the response has been sent, by one thread at a time. All else, and a body that was read whole, stays
 * valid for good.
 */
public final class Request {
    private static final AttributeKey<SocketAddress> REMOTE_ADDRESS = AttributeKey.of("remote address");
    private static final AttributeKey<Boolean> SECURE = AttributeKey.of("secure");
    private static final BodyText TEXT = new BodyText(HttpException::new);

    static {
        ServerInternals.install(new InternalsProvider());
    }

    private final RequestHead head;
    private final RequestBody body;
    private final BodyLimits limits;
    private final @Nullable Call call;
    private final int mountDepth;
    private final Map<AttributeKey<?>, Object> attributes;

    /** All segments of the path, decoded on first use. Threads may race to set it, to equal immutable lists. */
    private @Nullable List<String> decoded;

    Request(Call call, BodyLimits limits) {
        this(call.head(), RequestBody.of(call), limits, call, 0, Map.of());
    }

    private Request(
            RequestHead head,
            RequestBody body,
            BodyLimits limits,
            @Nullable Call call,
            int mountDepth,
            Map<AttributeKey<?>, Object> attributes) {
        this.head = head;
        this.body = body;
        this.limits = limits;
        this.call = call;
        this.mountDepth = mountDepth;
        this.attributes = attributes;
    }

    /**
     * Returns an HTTP/1.1 request with no headers and no body, as for calling a handler in a test.
     *
     * @param target as it would stand in a request line, such as {@code /todos?q=milk}
     */
    public static Request of(HttpMethod method, String target) {
        return of(RequestHead.of(method, RequestTarget.of(target), HttpVersion.HTTP_1_1, Headers.empty()));
    }

    static Request of(RequestHead head) {
        return new Request(head, RequestBody.of(Bytes.empty()), BodyLimits.DEFAULTS, null, 0, Map.of());
    }

    public HttpMethod method() {
        return head.method();
    }

    /** Returns the target as it was sent. To decide by the path, use {@link #segments}, which are decoded. */
    public RequestTarget target() {
        return head.target();
    }

    public HttpVersion version() {
        return head.version();
    }

    public Headers headers() {
        return head.headers();
    }

    /** Returns the first value of a header. */
    public Optional<String> header(String name) {
        return head.headers().get(name);
    }

    /** Returns the other end of the connection, which a request made by {@link #of} does not have. */
    public Optional<SocketAddress> remoteAddress() {
        return attribute(REMOTE_ADDRESS)
                .or(() -> Optional.ofNullable(call)
                        .map(Call::remoteAddress)
                        .filter(address -> !address.equals(InMemoryHost.NO_ADDRESS)));
    }

    /** Whether the request came over TLS. Behind a proxy that ends TLS, a filter must {@linkplain #withSecure say so}. */
    public boolean isSecure() {
        return attribute(SECURE).orElse(call != null && call.tlsSession() != null);
    }

    /** Returns the {@linkplain Tls#withRequiredClientCertificates verified} chain, the client's own first, or none. */
    public List<X509Certificate> clientCertificates() {
        SSLSession session = call == null ? null : call.tlsSession();
        try {
            return session == null
                    ? List.of()
                    : Stream.of(session.getPeerCertificates())
                            .map(X509Certificate.class::cast)
                            .toList();
        } catch (SSLPeerUnverifiedException none) {
            return List.of();
        }
    }

    /**
     * Returns the {@linkplain RequestTarget#segments decoded segments} of the path below the {@linkplain #mountPath mount}. The
     * mount itself has none, with or without a trailing slash. A segment is the client's text: it may be {@code ..}, or
     * hold a slash.
     *
     * @throws HttpException 400 if the path is not UTF-8
     */
    public List<String> segments() {
        List<String> all = allSegments();
        if (mountDepth == 0) {
            return all;
        }
        List<String> below = all.subList(mountDepth, all.size());
        return below.size() == 1 && below.getFirst().isEmpty() ? List.of() : below;
    }

    /** Returns the encoded path at which the current handler is mounted, such as {@code /api}. It is empty at the top. */
    public String mountPath() {
        if (mountDepth == 0) {
            return "";
        }
        var path = new StringBuilder();
        for (int i = 0; i < mountDepth; i++) {
            path.append('/').append(PercentEncoding.encode(allSegments().get(i)));
        }
        return path.toString();
    }

    /** Decodes the query. */
    public Parameters query() {
        return target().query().map(Parameters::parse).orElse(Parameters.empty());
    }

    /** Returns the media type of the body, if Content-Type gives one. */
    public Optional<MediaType> contentType() {
        return header("Content-Type").flatMap(MediaType::parse);
    }

    /** Returns the length of the body, if that is known in advance. */
    public OptionalLong bodyLength() {
        return body.length();
    }

    /**
     * Returns the unread part of the body, or all of it if it was read whole. Reading throws an {@link IOException} if
     * the body is malformed, cut short or stalled, and a 413 {@link HttpException} past a limit, if one is set.
     *
     * <p>A stream keeps nothing. Once one has read the body to its end, reading from another throws {@link
     * IllegalStateException}, unless it only skips. To read a body twice, call {@link #bytes} first.
     */
    public InputStream stream() {
        return body.stream(call, limits);
    }

    /**
     * Reads the body whole, and keeps it for the next caller.
     *
     * @throws HttpException 413 if it is longer than the limit
     * @throws IllegalStateException if some of it was already read as a stream
     */
    public Bytes bytes() throws IOException {
        return body.bytes(call, limits);
    }

    /**
     * Reads the body {@linkplain #bytes whole} as text: in the encoding that its byte order mark shows, or else the
     * charset of Content-Type, or else UTF-8.
     *
     * @throws HttpException 415 if the charset is unknown or the body is compressed, and 400 if the bytes do not fit
     */
    public String text() throws IOException {
        return TEXT.decode(
                TEXT.requireUncompressed(headers(), bytes()),
                contentType().flatMap(type -> type.parameter("charset")).orElse("UTF-8"),
                "The body");
    }

    /** Returns the headers that followed the body. There are none until it has been read to its end. */
    public Headers trailers() {
        return call == null ? Headers.empty() : call.trailers();
    }

    /** Applies an extractor, and throws what it throws. */
    public <T> T get(Extractor<T> extractor) throws Exception {
        return extractor.extract(this);
    }

    /**
     * Runs the action once, on a thread of its own, if the client leaves before the response is complete, or has left.
     * This works while nothing is being sent, but over HTTP/1 not behind more than 16 KiB of unread body. An HTTP/1 client
     * that closes only its sending side looks the same, though it still gets its response.
     */
    public void onDisconnect(Runnable action) {
        if (call != null) {
            call.onDisconnect(action);
        }
    }

    /**
     * Runs the action once, on a thread of its own, if the server begins to stop before the response is complete, or has
     * begun. A response that would go on for ever should end then.
     */
    public void onServerStop(Runnable action) {
        if (call != null) {
            call.onStop(action);
        }
    }

    /**
     * Sends {@code 103 Early Hints} now, usually with Link headers, so that a browser can start to load what the page will
     * need. This does nothing for an HTTP/1.0 client, or once the response has begun.
     */
    public void sendEarlyHints(Headers hints) {
        if (call != null) {
            call.inform(Status.EARLY_HINTS, hints);
        }
    }

    /** Returns the value that a filter has attached. */
    @SuppressWarnings("unchecked") // withAttribute is the only way in.
    public <T> Optional<T> attribute(AttributeKey<T> attribute) {
        return Optional.ofNullable((T) attributes.get(attribute));
    }

    /**
     * Returns the value that a filter must have attached. Unlike {@link #get}, this declares no checked exception, so it can be
     * used in any lambda.
     *
     * @throws IllegalStateException if there is none, which is the program's fault and not the client's
     */
    public <T> T require(AttributeKey<T> attribute) {
        return attribute.extract(this);
    }

    /** Attaches a value for the handlers further in. */
    public <T> Request withAttribute(AttributeKey<T> attribute, T value) {
        var more = new HashMap<>(attributes);
        more.put(attribute, value);
        return new Request(head, body, limits, call, mountDepth, more);
    }

    /** Replaces the client's address, as a filter does that believes a proxy. */
    public Request withRemoteAddress(SocketAddress address) {
        return withAttribute(REMOTE_ADDRESS, address);
    }

    /** Replaces what {@link #isSecure} says, as a filter does that believes a proxy. */
    public Request withSecure(boolean secure) {
        return withAttribute(SECURE, secure);
    }

    public Request withMethod(HttpMethod method) {
        return with(RequestHead.of(method, target(), version(), headers()), mountDepth);
    }

    /** Replaces the whole target, and so leaves any mount. */
    public Request withTarget(String target) {
        return with(RequestHead.of(method(), RequestTarget.of(target), version(), headers()), 0);
    }

    /** Sets a header, in place of any of that name. */
    public Request withHeader(String name, String value) {
        return withHeaders(headers().with(name, value));
    }

    /** Replaces all headers. */
    public Request withHeaders(Headers headers) {
        return with(RequestHead.of(method(), target(), version(), headers), mountDepth);
    }

    /** Moves that many leading {@link #segments} into the {@link #mountPath}. */
    public Request withMount(int segments) {
        Objects.checkFromToIndex(0, segments, segments().size());
        return with(head, mountDepth + segments);
    }

    /** Replaces the body with text in UTF-8. The headers stay as they are. */
    public Request withBody(String text) {
        return withBody(Bytes.utf8(text));
    }

    /** Replaces the body, with a copy of the bytes. The headers stay as they are. */
    public Request withBody(Bytes bytes) {
        return withBody(RequestBody.of(bytes));
    }

    /**
     * Replaces the body, as a filter that decodes it does. The limits then count what this stream yields. The headers
     * and trailers stay as they are, and the stream stays the caller's to close.
     */
    public Request withBody(InputStream stream) {
        return withBody(RequestBody.of(stream));
    }

    /**
     * Sets the most bytes that the body may have, read whole or as a stream. This takes the place of the server's limits, and of
     * one that was set further out. It cannot undo a refusal: a filter that checks the declared length at once, as {@code
     * Bodies.maxSize} does, has answered 413 before this is called.
     */
    public Request withMaxBodySize(long bytes) {
        BodyLimits changed = BodyLimits.ofRequest(bytes);
        body.noteLimits(changed);
        return new Request(head, body, changed, call, mountDepth, attributes);
    }

    /** Returns the request line and the {@linkplain Headers#toString masked} headers, on one line. */
    @Override
    public String toString() {
        return head.toString();
    }

    /** Reads what is left of the body, within the limit of one that is read whole. */
    void skipBody() throws IOException {
        body.skip(call, limits);
    }

    RequestHead head() {
        return head;
    }

    @Nullable
    Call call() {
        return call;
    }

    int mountDepth() {
        return mountDepth;
    }

    RequestState state() {
        return body.state(call);
    }

    @Nullable
    RequestState stateIfPresent() {
        return body.stateIfPresent();
    }

    /** Returns this request as the call would have received it. */
    Request receivedBy(Call receiver) {
        return new Request(head, body.asReceived(call), limits, receiver, mountDepth, attributes);
    }

    private Request withBody(RequestBody next) {
        return new Request(
                head, call == null ? next : body.replaceWith(next, call), limits, call, mountDepth, attributes);
    }

    @SuppressWarnings("ReferenceEquality") // The same object means that only the mount has changed.
    private Request with(RequestHead changed, int depth) {
        // A test builds many requests from one, and they must not share what an extractor has found for one of them.
        RequestBody shared = call == null && changed != head ? body.withoutState() : body;
        var request = new Request(changed, shared, limits, call, depth, attributes);
        if (changed.target().equals(target())) {
            request.decoded = decoded;
        }
        return request;
    }

    private List<String> allSegments() {
        List<String> segments = decoded;
        if (segments == null) {
            try {
                segments = target().segments();
            } catch (IllegalArgumentException e) {
                throw new HttpException(Status.BAD_REQUEST, "The path's percent-encoded bytes are not UTF-8.", e);
            }
            decoded = segments;
        }
        return segments;
    }
}
