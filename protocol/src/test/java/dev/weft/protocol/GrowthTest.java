package dev.weft.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.weft.protocol.Driver.Pace;
import dev.weft.protocol.http1.Http1Connection;
import java.lang.management.ManagementFactory;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Ten times the input allocates about ten times as much. Copying again and again would make it a hundred. */
class GrowthTest {
    private static final Limits WIDE = Limits.defaults()
            .withMaxRequestLine(1 << 24)
            .withMaxHeadSize(1 << 24)
            .withMaxFields(1 << 24);

    private static Arguments row(String name, IntFunction<String> request) {
        return Arguments.argumentSet(name, request);
    }

    static Stream<Arguments> shapes() {
        return Stream.of(
                row("segments", n -> "GET " + "/%41".repeat(n) + " HTTP/1.0\r\n\r\n"),
                row("parameters", n -> "GET /?" + "a=%FF&".repeat(n) + " HTTP/1.0\r\n\r\n"),
                row("fields", n -> "GET / HTTP/1.0\r\n" + "Connection: a\r\n".repeat(n) + "\r\n"),
                row("one value", n -> "GET / HTTP/1.0\r\nConnection: " + "a,".repeat(n) + "\r\n\r\n"),
                row(
                        "chunks",
                        n -> "PUT / HTTP/1.1\r\nHost: a\r\nTransfer-Encoding: chunked\r\n\r\n" + "1\r\nx\r\n".repeat(n)
                                + "0\r\n\r\n"),
                row("requests", n -> "GET / HTTP/1.1\r\nHost: a\r\n\r\n".repeat(n)));
    }

    @ParameterizedTest
    @MethodSource("shapes")
    void memoryGrowsNoFasterThanTheInput(IntFunction<String> request) {
        allocated(request.apply(10));

        assertThat(allocated(request.apply(20_000))).isLessThan(20 * allocated(request.apply(2000)));
    }

    private static long allocated(String input) {
        var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        var machine = Http1Connection.of(
                WIDE,
                exchange -> {
                    RequestTarget target = exchange.request().target();
                    if (target.segments().isEmpty() && target.query().isEmpty()) {
                        Handlers.echo(exchange);
                    } else {
                        Handlers.text(
                                exchange,
                                Parameters.parse(target.query().orElse("")).toString());
                    }
                },
                ErrorHandler.plainText());
        assertThat(new Driver(machine, new Pace("small reads", () -> 7)).send(input))
                .startsWith("HTTP/1.1 200");
        return threads.getCurrentThreadAllocatedBytes() - before;
    }
}
