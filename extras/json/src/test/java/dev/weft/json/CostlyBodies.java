package dev.weft.json;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.HttpMethod;
import dev.weft.protocol.Status;
import dev.weft.server.Extractor;
import dev.weft.server.Handler;
import dev.weft.server.HttpException;
import dev.weft.server.Request;
import dev.weft.server.Response;
import dev.weft.web.compression.Compression;
import dev.weft.web.forms.Form;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.zip.GZIPOutputStream;
import tools.jackson.core.type.TypeReference;

/** Reads the costliest bodies that the default limits allow, and prints each status and CPU time. It runs in a small heap. */
final class CostlyBodies {
    record Point(int x, int y) {}

    record Empty(Optional<String> a, Optional<String> b) {}

    record Fields(List<String> a, Set<LocalDateTime> t, List<BigDecimal> n) {}

    private static final String JSON = "application/json";
    private static final String FORM = "application/x-www-form-urlencoded";
    private static final int MAX_BYTES = 10 * 1024 * 1024;

    private final int divisor;

    private CostlyBodies(int divisor) {
        this.divisor = divisor;
    }

    /** Takes the number by which to divide each size. */
    public static void main(String[] arguments) throws IOException {
        new CostlyBodies(Integer.parseInt(arguments[0])).run();
    }

    private void run() throws IOException {
        array("too many objects", Json.tree(), 1_700_000, _ -> "{}");
        array("objects in a tree", Json.tree(), 333_000, _ -> "{}");
        array("strings in a tree", Json.tree(), 999_000, _ -> "\"ab\"");
        array(
                "nested objects",
                Json.body(Object.class),
                1_100,
                i -> ("{\"" + i + "\":").repeat(300) + "1" + "}".repeat(300));
        send("keys", Json.body(Map.class), JSON, "{", ",", "}", 499_000, i -> "\"k" + i + "\":\"v\"");
        array(
                "strings in a set",
                Json.body(new TypeReference<Set<String>>() {}),
                999_000,
                i -> "\"" + Integer.toString(i, 36) + "\"");
        array("small records", Json.body(Point[].class), 333_000, i -> "{\"x\":" + i + ",\"y\":1}");
        array("empty records", Json.body(Empty[].class), 499_000, _ -> "{}");
        array(
                "colliding records",
                Json.body(new TypeReference<Set<Point>>() {}),
                160_000,
                i -> "{\"x\":" + i + ",\"y\":" + -31 * i + "}");
        send(
                "colliding times",
                Json.body(new TypeReference<Map<LocalDateTime, Integer>>() {}),
                JSON,
                "{",
                ",",
                "}",
                200_000,
                i -> "\"" + collidingTime(i) + "\":1");
        array("many errors", Json.body(Point[].class), 499_000, _ -> "{}");
        array(
                "a late error",
                Json.body(Point[].class),
                333_000,
                i -> i == 333_000 / divisor - 1 ? "{}" : "{\"x\":1,\"y\":1}");
        array("long numbers", Json.body(BigDecimal[].class), 10_000, _ -> "9".repeat(990) + "e9000");
        array("deep nesting", Json.tree(), 300_000, _ -> "[");
        send("a long field", Form.of(Fields.class).body(), FORM, "a=€", "", "", 1_000_000, _ -> "0123456789");
        send("colliding fields", Form.of(Fields.class).body(), FORM, "", "&", "", 10_000, i -> "t=" + collidingTime(i));
        send(
                "long parts",
                Form.of(Fields.class).body(),
                "multipart/form-data; boundary=b",
                "",
                "",
                "--b--",
                10_000,
                _ -> "--b\r\nContent-Disposition: form-data; name=n\r\n\r\n" + "9".repeat(980) + "\r\n");
    }

    /** A date and time's hash code is that of its date XOR that of its time. */
    static LocalDateTime collidingTime(int index) {
        LocalDate day = LocalDate.EPOCH.plusDays(index);
        return day.atTime(LocalTime.ofNanoOfDay(day.hashCode()));
    }

    private void array(String name, Extractor<?> body, int count, IntFunction<String> item) throws IOException {
        send(name, body, JSON, "[", ",", "]", count, item);
    }

    private void send(
            String name,
            Extractor<?> body,
            String type,
            String start,
            String separator,
            String end,
            int count,
            IntFunction<String> item)
            throws IOException {
        var packed = new ByteArrayOutputStream();
        try (var out = new BufferedOutputStream(new GZIPOutputStream(packed))) {
            long size = 0;
            for (int i = 0; i < count / divisor; i++) {
                byte[] piece = ((i == 0 ? start : separator) + item.apply(i)).getBytes(StandardCharsets.UTF_8);
                out.write(piece);
                size += piece.length;
            }
            out.write(end.getBytes(StandardCharsets.UTF_8));
            // Blanks fill a JSON body up to the limit, since its text takes memory too.
            for (long at = size + 1; type.equals(JSON) && at < MAX_BYTES / divisor - 1000; at += 1000) {
                out.write(" ".repeat(1000).getBytes(StandardCharsets.UTF_8));
            }
        }
        Request request = Request.of(HttpMethod.POST, "/")
                .withHeader("Content-Type", type)
                .withHeader("Content-Encoding", "gzip")
                .withBody(Bytes.wrap(packed.toByteArray()));
        Handler handler = body.then((_, _) -> Response.of(Status.OK)).with(Compression.defaults());
        long before = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        int status;
        try {
            status = handler.handle(request).status().code();
        } catch (Exception e) {
            status = HttpException.from(e).status().code();
        }
        long millis = (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - before) / 1_000_000;
        System.out.println(name + ": " + status + " in " + millis + " ms");
    }
}
