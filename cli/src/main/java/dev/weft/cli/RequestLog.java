package dev.weft.cli;

import dev.weft.protocol.PercentEncoding;
import dev.weft.server.Request;
import dev.weft.web.filters.AccessLog;
import java.io.PrintWriter;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import picocli.CommandLine.Help.Ansi;

/** Prints a line for each request, for people to read. */
final class RequestLog implements Consumer<AccessLog.Entry> {
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("HH:mm:ss", Locale.ROOT).withZone(ZoneId.systemDefault());

    private final PrintWriter out;
    private final boolean withHeaders;
    private final boolean coloured = Ansi.AUTO.enabled();

    RequestLog(PrintWriter out, boolean withHeaders) {
        this.out = out;
        this.withHeaders = withHeaders;
    }

    @Override
    public void accept(AccessLog.Entry entry) {
        Request request = entry.request();
        int code = entry.status().code();
        String colour = code >= 500 ? "31" : code >= 400 ? "33" : code >= 300 ? "36" : "32";
        out.println(String.format(
                Locale.ROOT,
                "%s  %s  %s  %-6s %8s %5d ms  %s%s%s",
                TIME.format(entry.time()),
                request.remoteAddress().orElse(null) instanceof InetSocketAddress client
                        ? client.getAddress().getHostAddress()
                        : "-",
                coloured ? "\033[" + colour + "m" + code + "\033[0m" : code,
                request.method(),
                size(bytesTransferred(entry)),
                entry.duration().toMillis(),
                decodedPath(request.target().path()),
                entry.isAborted() ? "  (aborted)" : "",
                withHeaders
                        ? System.lineSeparator() + "          "
                                + printable(request.headers().toString())
                        : ""));
    }

    /** Names an uploaded file, unless the request's own line will. */
    void noteStored(Request request, List<String> path) {
        if (!path.equals(request.segments())) {
            out.println(TIME.format(Instant.now()) + "  stored as " + printable(String.join("/", path)));
        }
    }

    /** Returns the size of the request's body for an upload that was accepted, and otherwise that of the response's. */
    private static long bytesTransferred(AccessLog.Entry entry) {
        long uploaded = entry.request().bodyLength().orElse(0);
        return uploaded > 0 && entry.status().code() < 400 ? uploaded : entry.bytes();
    }

    private static String decodedPath(String path) {
        try {
            return printable(PercentEncoding.decode(path));
        } catch (IllegalArgumentException e) {
            return path;
        }
    }

    /**
     * Percent-encodes the characters with which a client could forge a log line, control the terminal or reorder text.
     */
    static String printable(String text) {
        var safe = new StringBuilder();
        text.codePoints().forEach(c -> {
            String one = Character.toString(c);
            safe.append(
                    switch (Character.getType(c)) {
                        case Character.CONTROL,
                                Character.FORMAT,
                                Character.LINE_SEPARATOR,
                                Character.PARAGRAPH_SEPARATOR -> PercentEncoding.encode(one);
                        default -> one;
                    });
        });
        return safe.toString();
    }

    private static String size(long bytes) {
        int unit = (63 - Long.numberOfLeadingZeros(bytes | 1)) / 10;
        return unit == 0
                ? bytes + " B"
                : String.format(
                        Locale.ROOT, "%.1f %cB", (double) bytes / (1L << (10 * unit)), "KMGTPE".charAt(unit - 1));
    }
}
