package dev.weft.protocol;

/** The part of a request that comes before its body. It is immutable, and keeps no reference to the driver's input. */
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

    /** Returns the headers. If a received target names a host, Host holds that host, as RFC 9112 requires. */
    public Headers headers() {
        return headers;
    }

    /** Returns the request line and the {@linkplain Headers#toString masked} headers, on one line. */
    @Override
    public String toString() {
        return method + " " + target + " " + version + " " + headers;
    }
}
