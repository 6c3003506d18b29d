package dev.weft.checks.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.UnixOperatingSystemMXBean;
import dev.weft.bench.app.Routes;
import dev.weft.server.Server;
import dev.weft.server.Tls;
import java.io.IOException;
import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Ten minutes of mixed load, in rounds. What the server holds between rounds must not grow once it is warm. */
@Tag("soak")
class SoakTest {
    private static final Duration LENGTH = Duration.ofMinutes(Integer.getInteger("soak.minutes", 10));

    private static final String ROUND = """
            load() { h2load "$@" | grep ' 0 failed, 0 errored' > /dev/null; }
            for url in $CLEAR $SECURE; do
                paths="${url}plaintext ${url}json ${url}sleep/5 ${url}bytes/50000 ${url}files/large ${url}compressed/50000"
                load --h1 -n 3000 -c 50 -H 'Accept-Encoding: gzip' $paths
                load -n 3000 -c 10 -m 30 -H 'Accept-Encoding: gzip' $paths
                load -n 200 -c 4 -m 4 -d large ${url}echo ${url}sink
                load -n 100 -c 20 -m 5 ${url}events/2
                curl -sSfk -F file=@large ${url}form > /dev/null
            done
            """;

    record Holdings(long heap, long direct, int threads, long descriptors) {
        static Holdings now() {
            ManagementFactory.getMemoryMXBean().gc();
            return new Holdings(
                    ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed(),
                    ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class).stream()
                            .mapToLong(BufferPoolMXBean::getMemoryUsed)
                            .sum(),
                    ManagementFactory.getThreadMXBean().getThreadCount(),
                    ((UnixOperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean())
                            .getOpenFileDescriptorCount());
        }
    }

    @TempDir
    Path folder;

    @Test
    @Timeout(value = 1, unit = TimeUnit.HOURS)
    void heapDirectMemoryThreadsAndDescriptorsEndFlat() throws Exception {
        run(
                shell(
                        "seq 40000 > large; openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test -keyout pem -out pem"));
        var tls = Tls.fromPem(folder.resolve("pem"), folder.resolve("pem"));
        var routes = Routes.create(Optional.of(folder));
        var samples = new ArrayList<Holdings>();
        try (var clear = Server.builder().port(0).start(routes);
                var secure = Server.builder().port(0).tls(tls).start(routes)) {
            ProcessBuilder round = shell(ROUND);
            round.environment().put("CLEAR", clear.uri().toString());
            round.environment().put("SECURE", secure.uri().toString());
            for (Instant end = Instant.now().plus(LENGTH); Instant.now().isBefore(end); ) {
                run(round);
                Rude.resetEverywhere(clear.address());
                while (clear.connectionCount() + secure.connectionCount() > 0
                        && !Thread.currentThread().isInterrupted()) {
                    LockSupport.parkNanos(10_000_000);
                }
                samples.add(Holdings.now());
                System.out.println("round " + samples.size() + ": " + samples.getLast());
            }
        }

        Holdings warm = samples.get(samples.size() / 4);
        Holdings last = samples.getLast();
        assertThat(samples).hasSizeGreaterThan(4);
        assertThat(last.heap()).isLessThan(warm.heap() + (4 << 20));
        assertThat(last.direct()).isLessThan(warm.direct() + (2 << 20));
        assertThat(last.threads()).isLessThan(warm.threads() + 5);
        assertThat(last.descriptors()).isLessThan(warm.descriptors() + 5);
    }

    private ProcessBuilder shell(String script) {
        return new ProcessBuilder("bash", "-euxo", "pipefail", "-c", script)
                .directory(folder.toFile())
                .redirectErrorStream(true);
    }

    private static void run(ProcessBuilder command) throws IOException, InterruptedException {
        Process process = command.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
    }
}
