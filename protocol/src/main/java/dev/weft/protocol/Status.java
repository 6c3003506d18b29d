package dev.weft.protocol;

import org.jspecify.annotations.Nullable;

/** A status code with its reason phrase. Statuses are equal when their codes are: the phrase means nothing in HTTP. */
public final class Status {
    private static final @Nullable Status[] STANDARD = new Status[600];

    public static final Status CONTINUE = standard(100, "Continue");
    public static final Status SWITCHING_PROTOCOLS = standard(101, "Switching Protocols");
    public static final Status EARLY_HINTS = standard(103, "Early Hints");
    public static final Status OK = standard(200, "OK");
    public static final Status CREATED = standard(201, "Created");
    public static final Status ACCEPTED = standard(202, "Accepted");
    public static final Status NON_AUTHORITATIVE_INFORMATION = standard(203, "Non-Authoritative Information");
    public static final Status NO_CONTENT = standard(204, "No Content");
    public static final Status RESET_CONTENT = standard(205, "Reset Content");
    public static final Status PARTIAL_CONTENT = standard(206, "Partial Content");
    public static final Status MULTI_STATUS = standard(207, "Multi-Status");
    public static final Status MULTIPLE_CHOICES = standard(300, "Multiple Choices");
    public static final Status MOVED_PERMANENTLY = standard(301, "Moved Permanently");
    public static final Status FOUND = standard(302, "Found");
    public static final Status SEE_OTHER = standard(303, "See Other");
    public static final Status NOT_MODIFIED = standard(304, "Not Modified");
    public static final Status TEMPORARY_REDIRECT = standard(307, "Temporary Redirect");
    public static final Status PERMANENT_REDIRECT = standard(308, "Permanent Redirect");
    public static final Status BAD_REQUEST = standard(400, "Bad Request");
    public static final Status UNAUTHORIZED = standard(401, "Unauthorized");
    public static final Status PAYMENT_REQUIRED = standard(402, "Payment Required");
    public static final Status FORBIDDEN = standard(403, "Forbidden");
    public static final Status NOT_FOUND = standard(404, "Not Found");
    public static final Status METHOD_NOT_ALLOWED = standard(405, "Method Not Allowed");
    public static final Status NOT_ACCEPTABLE = standard(406, "Not Acceptable");
    public static final Status PROXY_AUTHENTICATION_REQUIRED = standard(407, "Proxy Authentication Required");
    public static final Status REQUEST_TIMEOUT = standard(408, "Request Timeout");
    public static final Status CONFLICT = standard(409, "Conflict");
    public static final Status GONE = standard(410, "Gone");
    public static final Status LENGTH_REQUIRED = standard(411, "Length Required");
    public static final Status PRECONDITION_FAILED = standard(412, "Precondition Failed");
    public static final Status CONTENT_TOO_LARGE = standard(413, "Content Too Large");
    public static final Status URI_TOO_LONG = standard(414, "URI Too Long");
    public static final Status UNSUPPORTED_MEDIA_TYPE = standard(415, "Unsupported Media Type");
    public static final Status RANGE_NOT_SATISFIABLE = standard(416, "Range Not Satisfiable");
    public static final Status EXPECTATION_FAILED = standard(417, "Expectation Failed");
    public static final Status MISDIRECTED_REQUEST = standard(421, "Misdirected Request");
    public static final Status UNPROCESSABLE_CONTENT = standard(422, "Unprocessable Content");
    public static final Status LOCKED = standard(423, "Locked");
    public static final Status FAILED_DEPENDENCY = standard(424, "Failed Dependency");
    public static final Status TOO_EARLY = standard(425, "Too Early");
    public static final Status UPGRADE_REQUIRED = standard(426, "Upgrade Required");
    public static final Status PRECONDITION_REQUIRED = standard(428, "Precondition Required");
    public static final Status TOO_MANY_REQUESTS = standard(429, "Too Many Requests");
    public static final Status REQUEST_HEADER_FIELDS_TOO_LARGE = standard(431, "Request Header Fields Too Large");
    public static final Status UNAVAILABLE_FOR_LEGAL_REASONS = standard(451, "Unavailable For Legal Reasons");
    public static final Status INTERNAL_SERVER_ERROR = standard(500, "Internal Server Error");
    public static final Status NOT_IMPLEMENTED = standard(501, "Not Implemented");
    public static final Status BAD_GATEWAY = standard(502, "Bad Gateway");
    public static final Status SERVICE_UNAVAILABLE = standard(503, "Service Unavailable");
    public static final Status GATEWAY_TIMEOUT = standard(504, "Gateway Timeout");
    public static final Status HTTP_VERSION_NOT_SUPPORTED = standard(505, "HTTP Version Not Supported");
    public static final Status INSUFFICIENT_STORAGE = standard(507, "Insufficient Storage");
    public static final Status NETWORK_AUTHENTICATION_REQUIRED = standard(511, "Network Authentication Required");

    private final int code;
    private final String reason;

    private Status(int code, String reason) {
        this.code = code;
        this.reason = reason;
    }

    /**
     * Returns the status with its standard reason, or with an empty one if the code has none.
     *
     * @throws IllegalArgumentException unless the code has three digits
     */
    public static Status of(int code) {
        Status standard = code >= 0 && code < STANDARD.length ? STANDARD[code] : null;
        return standard != null ? standard : of(code, "");
    }

    /**
     * Returns a status with a reason of your own.
     *
     * @throws IllegalArgumentException unless the code has three digits and the reason is printable ISO-8859-1
     */
    public static Status of(int code, String reason) {
        if (code < 100 || code > 999) {
            throw new IllegalArgumentException("a status code has three digits, unlike " + code);
        }
        if (reason.chars().anyMatch(c -> c > 0xff || Character.isISOControl(c))) {
            throw new IllegalArgumentException("a reason phrase holds only printable ISO-8859-1 characters");
        }
        return new Status(code, reason);
    }

    public int code() {
        return code;
    }

    public String reason() {
        return reason;
    }

    /** Whether this is a 1xx. */
    public boolean isInformational() {
        return code / 100 == 1;
    }

    /** Whether this is a 2xx. */
    public boolean isSuccess() {
        return code / 100 == 2;
    }

    /** Whether this is a 3xx. */
    public boolean isRedirection() {
        return code / 100 == 3;
    }

    /** Whether this is a 4xx. */
    public boolean isClientError() {
        return code / 100 == 4;
    }

    /** Whether this is a 5xx. */
    public boolean isServerError() {
        return code / 100 == 5;
    }

    /** Whether a response may have content: all but 1xx, 204, 205 and 304 may. */
    public boolean allowsBody() {
        return code >= 200 && code != 204 && code != 205 && code != 304;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Status that && code == that.code;
    }

    @Override
    public int hashCode() {
        return code;
    }

    /** Returns the code and the reason, such as {@code 404 Not Found}. */
    @Override
    public String toString() {
        return reason.isEmpty() ? Integer.toString(code) : code + " " + reason;
    }

    private static Status standard(int code, String reason) {
        var status = new Status(code, reason);
        STANDARD[code] = status;
        return status;
    }
}
