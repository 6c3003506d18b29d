package dev.weft.protocol.http1;

/** Short ways to write what goes over the wire. */
final class Messages {
    static final String CLOSE = "Connection: close";
    static final String CHUNKED = "Transfer-Encoding: chunked";
    static final String CONTINUE = head("HTTP/1.1 100 Continue");

    private Messages() {}

    static String head(String... lines) {
        return String.join("\r\n", lines) + "\r\n\r\n";
    }

    static String request(String methodAndTarget, String... fields) {
        return methodAndTarget + " HTTP/1.1\r\nHost: a\r\n" + lines(fields) + "\r\n";
    }

    static String chunked(String body) {
        return request("POST /", CHUNKED) + body;
    }

    static String ok(String body, String... fields) {
        return response("200 OK", body, fields);
    }

    static String response(String status, String body, String... fields) {
        return "HTTP/1.1 " + status + "\r\n" + lines(fields) + "Content-Length: " + body.length() + "\r\n\r\n" + body;
    }

    private static String lines(String... lines) {
        return lines.length == 0 ? "" : String.join("\r\n", lines) + "\r\n";
    }
}
