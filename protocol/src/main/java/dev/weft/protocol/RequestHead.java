package dev.weft.protocol;

/** All of a request that comes before its body. Immutable, and independent of the bytes that it was read from. */
public final class RequestHead {
    private final HttpMethod method;
    private final RequestTarget target;
    private final HttpVersion version;
    private final Headers headers;

    private RequestHead(HttpMethod method, RequestTarget target, HttpVersion version, Headers headers) {
        this.method = method;
        this.target = target;
        this.version = version;
        this.headers = headers;
    }

    public static RequestHead of(HttpMethod method, RequestTarget target, HttpVersion version, Headers headers) {
        return new RequestHead(method, target, version, headers);
    }

    public HttpMethod method() {
        return method;
    }

    public RequestTarget target() {
        return target;
    }

    public HttpVersion version() {
        return version;
    }

    /** Returns the fields. Where a received target names a host, Host holds that one, as RFC 9112 requires. */
    public Headers headers() {
        return headers;
    }

    /** Returns the request line and the {@linkplain Headers#toString masked} fields, on one line. */
    @Override
    public String toString() {
        return method + " " + target + " " + version + " " + headers;
    }
}
