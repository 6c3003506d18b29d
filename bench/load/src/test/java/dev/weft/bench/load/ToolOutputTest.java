package dev.weft.bench.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatNoException;

import dev.weft.bench.load.Window.Mark;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ToolOutputTest {
    private static final Window WINDOW = new Window(new Mark(1_000_000, 5_000), new Mark(1_500_000, 29_000));
    private static final Call SECURE_HTTP2 = Call.PLAINTEXT.withTls().withHttp2();
    private static final String WRK = """
            Running 1m test @ http://127.0.0.1:40000/plaintext
              1 threads and 128 connections
              98113 requests in 1.21s, 12.07MB read
            Requests/sec:  81085.12
            samples 98113, p99 2410 us, max 10377 us
            """;
    private static final String H2LOAD = """
            TLS Protocol: TLSv1.3
            Cipher: TLS_AES_128_GCM_SHA256
            Application protocol: h2
            """;
    private static final String CURL = """
            HTTP/1.1 200 OK\r
            Content-Type: text/plain; charset=utf-8\r
            date: Thu, 01 Jan 2026 00:00:00 GMT\r
            Content-Length: 13\r
            \r
            Hello, World!""";

    @Test
    void wrksLatenciesAreRead() throws IOException {
        assertThat(Wrk.read(WRK)).isEqualTo(new Wrk.Latency(2410, 10_377));
    }

    @ParameterizedTest
    @ValueSource(strings = {"Non-2xx or 3xx responses: 3", "Socket errors: connect 0, read 2, write 0, timeout 0"})
    void anErrorThatWrkCountedFailsTheRound(String line) {
        assertThatIOException().isThrownBy(() -> Wrk.read(WRK + "  " + line)).withMessageContaining(line);
    }

    @Test
    void aReportWithoutFiguresIsQuoted() {
        assertThatIOException()
                .isThrownBy(() -> Wrk.read("unable to connect"))
                .withMessageContaining("unable to connect");
    }

    @Test
    void rightAnswersPass() {
        assertThatNoException().isThrownBy(() -> H2load.check(SECURE_HTTP2, H2LOAD));
        assertThatNoException().isThrownBy(() -> Probe.check(Call.PLAINTEXT, CURL));
    }

    @ParameterizedTest
    @CsvSource({"h2, http/1.1", "128_GCM_SHA256, 256_GCM_SHA384"})
    void h2loadMustReportTheAgreedProtocol(String right, String wrong) {
        assertThatIOException()
                .isThrownBy(() -> H2load.check(SECURE_HTTP2, H2LOAD.replace(right, wrong)))
                .withMessageContaining(wrong);
    }

    @Test
    void onlyResponsesThatCameInTheWindowCount() throws IOException {
        Sample latencies = log("900000\t200\t99999\n999000\t200\t1000\n1200000\t200\t3000\n1499000\t200\t1000");
        assertThat(WINDOW.figures(latencies))
                .isEqualTo(Map.of(Metric.CPU_US, 12.0, Metric.PER_SECOND, 4.0, Metric.P99_MS, 3.0, Metric.MAX_MS, 3.0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"5\t503\t7", "5\t302\t7", "5\t-1\t7"})
    void anotherStatusFailsTheRoundEvenOutsideTheWindow(String line) {
        assertThatIOException().isThrownBy(() -> log(line)).withMessageContaining(line);
    }

    @Test
    void aRoundWithoutResponsesFails() {
        assertThatIOException()
                .isThrownBy(() -> WINDOW.figures(log("5\t200\t7")))
                .withMessageContaining("no request");
    }

    @ParameterizedTest
    @CsvSource({
        "HTTP/1.1, HTTP/1.0, status line",
        "200 OK, 302 Found, status line",
        "date:, server:, set of fields",
        "text/plain, text/html, content type",
        "World, world, body"
    })
    void aServerThatAnswersOtherwiseIsRefused(String right, String wrong, String cause) {
        assertThatIOException()
                .isThrownBy(() -> Probe.check(Call.PLAINTEXT, CURL.replace(right, wrong)))
                .withMessageContaining(cause);
    }

    @Test
    void theLiveHeapIsTheHistogramsTotalOfBytes() throws IOException {
        assertThat(IdleHeap.total("   1:   9   720  a.Total 1 2\nTotal   31000   1450000\n"))
                .isEqualTo(1_450_000);
    }

    private static Sample log(String lines) throws IOException {
        return H2load.latencies(new BufferedReader(new StringReader(lines + "\n1499999\t2")), WINDOW);
    }
}
