package dev.weft.web.forms;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.server.Handler;
import dev.weft.server.Response;
import dev.weft.server.Server;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sends four times the server's heap, or the {@code weft.upload.mib} that is given. */
@Tag("interop")
class LargeUploadTest {
    private static final int MIB = 1024 * 1024;

    record Backup(Upload file) {}

    /** Serves until its input closes. */
    public static void main(String[] args) throws IOException {
        Handler handler = Form.of(Backup.class)
                .body((field, name) -> Path.of(args[0], name))
                .then((request, backup) -> Response.text(backup.file().toString()));
        try (Server server = Server.builder().port(0).start(handler)) {
            System.out.println(server.uri());
            System.in.readAllBytes();
        }
    }

    @Test
    void anUploadLargerThanTheHeapArrivesWhole(@TempDir Path folder) throws Exception {
        int count = Integer.getInteger("weft.upload.mib", 256);
        var block = new byte[MIB];
        new Random(1).nextBytes(block);
        var body = new ArrayList<byte[]>();
        body.add("--edge\r\nContent-Disposition: form-data; name=file; filename=big\r\n\r\n".getBytes(UTF_8));
        IntStream.range(0, count).forEach(_ -> body.add(block));
        body.add("\r\n--edge--\r\n".getBytes(UTF_8));

        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process server = new ProcessBuilder(
                        java,
                        "-Xmx64m",
                        "-cp",
                        System.getProperty("java.class.path"),
                        getClass().getName(),
                        folder.toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try (HttpClient client = HttpClient.newBuilder()
                        .version(HttpClient.Version.HTTP_1_1)
                        .build();
                BufferedReader output = server.inputReader(UTF_8)) {
            var request = HttpRequest.newBuilder(URI.create(output.readLine()))
                    .header("Content-Type", "multipart/form-data; boundary=edge")
                    .POST(HttpRequest.BodyPublishers.ofByteArrays(body))
                    .build();
            assertThat(client.send(request, HttpResponse.BodyHandlers.ofString())
                            .body())
                    .isEqualTo("big (" + (long) count * MIB + " bytes)");
        } finally {
            server.destroyForcibly().waitFor();
        }
        try (InputStream saved = Files.newInputStream(folder.resolve("big"))) {
            for (int i = 0; i < count; i++) {
                assertThat(Arrays.mismatch(saved.readNBytes(MIB), block))
                        .as("block %d", i)
                        .isEqualTo(-1);
            }
        }
    }
}
