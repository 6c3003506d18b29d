package dev.weft.protocol;

/** All of a request that comes before its body. Immutable, and independent of the bytes that it was read from. */
public final class RequestHead {
    private final Method method;
    private final Target target;
    private final Version version;
    private final Headers headers;

    private RequestHead(Method method, Target target, Version version, Headers headers) {
        this.method = method;
        this.target = target;
        this.version = version;
        this.headers = headers;
    }

    public static RequestHead of(Method method, Target target, Version version, Headers headers) {
        return new RequestHead(method, target, version, headers);
    }

    public Method method() {
        return method;
    }

    public Target target() {
        return target;
    }

    public Version version() {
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
