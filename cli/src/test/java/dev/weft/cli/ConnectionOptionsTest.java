package dev.weft.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class ConnectionOptionsTest {
    private static ConnectionOptions parse(String... args) {
        return CommandLine.populateCommand(new ConnectionOptions(), args);
    }

    @Test
    void aPausedTransferIsKeptForTenMinutesAlsoWhenItsEndHasBeenSent() {
        assertThat(parse().stallTimeout()).hasMinutes(10);
        assertThat(parse().idleTimeout()).contains(Duration.ofMinutes(10));
    }

    @Test
    void idleConnectionsAreNotKeptLongerWhenConnectionsAreLimited() {
        assertThat(parse("-j", "4").stallTimeout()).hasMinutes(10);
        assertThat(parse("-j", "4").idleTimeout()).isEmpty();
    }

    @Test
    void aGivenTimeoutDropsAPausedReaderAStalledUploadAndAnIdleClient(@TempDir Path folder) throws IOException {
        try (var film = new RandomAccessFile(folder.resolve("film.mp4").toFile(), "rw")) {
            film.setLength(256 << 20);
        }
        try (var weft = new Served(folder, Map.of(), "--upload", "--timeout", "0.5");
                Socket reader = open(weft, "GET /film.mp4 HTTP/1.1\r\nHost: a\r\n\r\n")) {
            assertThat(weft.out.readLine()).endsWith("/film.mp4  (aborted)");
            assertThatIOException().isThrownBy(() -> reader.getInputStream().readAllBytes());
            try (Socket sender = open(weft, "PUT /new HTTP/1.1\r\nHost: a\r\nContent-Length: 2\r\n\r\nx");
                    Socket idle = open(weft, "GET /none HTTP/1.1\r\nHost: a\r\n\r\n")) {
                assertThat(sender.getInputStream()).asString(UTF_8).contains(" 408 ");
                assertThat(idle.getInputStream()).asString(UTF_8).contains(" 404 ");
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "1e300"})
    void aTimeoutThatNeverComesIsAccepted(String seconds, @TempDir Path folder) throws IOException {
        try (var weft = new Served(folder, Map.of(), "--timeout", seconds)) {
            assertThat(weft.get("")).contains(" 200 ");
        }
    }

    private static Socket open(Served weft, String request) throws IOException {
        Socket socket = weft.connect();
        socket.getOutputStream().write(request.getBytes(UTF_8));
        return socket;
    }

    @Test
    void aGivenTimeoutReplacesTheDefaults() {
        assertThat(parse("--timeout", "1.5").stallTimeout()).hasMillis(1500);
        assertThat(parse("--timeout", "1.5").idleTimeout()).contains(Duration.ofMillis(1500));
        assertThat(parse("--timeout", "1.5", "-j", "4").idleTimeout()).contains(Duration.ofMillis(1500));
        assertThat(parse("--timeout", "0").stallTimeout()).isZero();
        assertThat(parse("--timeout", "0.0001").stallTimeout()).hasMillis(1);
    }
}
