package dev.weft.protocol;

/** A version of HTTP. The constants are the only instances. */
public final class HttpVersion {
    public static final HttpVersion HTTP_1_0 = new HttpVersion(1, 0);
    public static final HttpVersion HTTP_1_1 = new HttpVersion(1, 1);
    public static final HttpVersion HTTP_2 = new HttpVersion(2, 0);

    private final int major;
    private final int minor;

    private HttpVersion(int major, int minor) {
        this.major = major;
        this.minor = minor;
    }

    public int major() {
        return major;
    }

    public int minor() {
        return minor;
    }

    /** Returns the form that a request line has, such as {@code HTTP/1.1}. */
    @Override
    public String toString() {
        return "HTTP/" + major + "." + minor;
    }
}
