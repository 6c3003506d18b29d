package dev.weft.web.files;

import static dev.weft.web.files.Calls.request;
import static dev.weft.web.files.Calls.status;
import static dev.weft.web.files.Calls.tree;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.server.Handler;
import dev.weft.server.Server;
import dev.weft.web.filters.AccessLog;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@EnabledOnOs(OS.LINUX)
class AbandonedRequestsTest {
    @TempDir
    Path root;

    private final Semaphore finished = new Semaphore(0);
    private Server server;

    @BeforeEach
    void serveALargeFile() throws IOException {
        try (var file = new RandomAccessFile(root.resolve("large").toFile(), "rw")) {
            file.setLength(1L << 30);
        }
        Handler files = StaticFiles.builder(FileSource.folder(root))
                .listing(true)
                .upload(true)
                .build();
        server = Server.builder().port(0).start(files.with(AccessLog.to(_ -> finished.release())));
    }

    @AfterEach
    void stop() {
        server.close();
    }

    /** Reads the status, and hangs up. */
    private String begin(String request) throws IOException {
        try (var socket = new Socket(server.address().getAddress(), server.port())) {
            socket.setSoLinger(true, 0);
            socket.getOutputStream().write((request + "\r\nHost: localhost\r\n\r\n").getBytes(UTF_8));
            return new String(socket.getInputStream().readNBytes(12), UTF_8).substring(9);
        }
    }

    private List<Path> openFiles() throws IOException {
        var open = new ArrayList<Path>();
        try (var descriptors = Files.newDirectoryStream(Path.of("/proc/self/fd"))) {
            for (Path descriptor : descriptors) {
                open.add(descriptor.toFile().getCanonicalFile().toPath());
            }
        }
        Path real = root.toRealPath();
        return open.stream().filter(path -> path.startsWith(real)).toList();
    }

    @ParameterizedTest
    @CsvSource({
        "1000, 200, HEAD /large HTTP/1.1",
        "1000, 304, GET /large HTTP/1.1|If-None-Match: *",
        "1000, 200, GET /large HTTP/1.1",
        "100, 206, 'GET /large HTTP/1.1|Range: bytes=0-0,2-'",
        "100, 200, GET /?download HTTP/1.1",
        "100, 100, PUT /large HTTP/1.1|Content-Length: 9|Expect: 100-continue"
    })
    void noDescriptorAndNoFileIsLeft(int count, String status, String request) throws Exception {
        for (int i = 0; i < count; i++) {
            assertThat(begin(request.replace("|", "\r\n"))).isEqualTo(status);
            finished.acquire();
            if (i % 100 == 99) {
                // Often, since the garbage collector would close what has leaked.
                assertThat(openFiles()).isEmpty();
            }
        }

        assertThat(tree(root)).containsExactly("large");
        assertThat(root.resolve("large")).hasSize(1L << 30);
    }
}
