package dev.weft.json;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.HttpMethod;
import dev.weft.protocol.PercentEncoding;
import dev.weft.server.Request;
import dev.weft.web.forms.Form;
import dev.weft.web.forms.Upload;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Reads bodies in JVMs that have little memory, few charsets or a plain locale. */
class SmallRuntimeTest {
    @Test
    void noBodyWithinTheDefaultLimitsExhaustsASmallHeap() throws Exception {
        assertThat(run("-Xmx128m", CostlyBodies.class, "1").replaceAll(" in \\d+ ms", ""))
                .isEqualToNormalizingNewlines("""
                too many objects: 413
                objects in a tree: 200
                strings in a tree: 200
                nested objects: 200
                keys: 200
                strings in a set: 200
                small records: 200
                empty records: 200
                colliding records: 400
                colliding times: 400
                many errors: 400
                a late error: 400
                long numbers: 200
                deep nesting: 400
                a long field: 200
                colliding fields: 400
                long parts: 200
                """);
    }

    @Test
    void anUploadKeepsItsNameWithOnlyJavaBaseAndAnAsciiLocale(@TempDir Path folder) throws Exception {
        assertThat(run("--limit-modules=java.base", Uploader.class, folder.toString()))
                .isEqualToIgnoringNewLines("R%C3%A9sum%C3%A9.pdf %E9%AB%99");
    }

    static final class Uploader {
        record Application(Upload file, String name) {}

        public static void main(String[] arguments) throws Exception {
            Path folder = Path.of(arguments[0]);
            Bytes body = Bytes.concat(
                    Bytes.utf8(
                            "--b\r\nContent-Disposition: form-data; name=file; filename=\"Résumé.pdf\"\r\n\r\nx\r\n--b\r\nContent-Disposition: form-data; name=name\r\n\r\n"),
                    Bytes.fromHex("fbfc"),
                    Bytes.utf8("\r\n--b--"));
            Application sent = Request.of(HttpMethod.POST, "/")
                    .withHeader("Content-Type", "multipart/form-data; boundary=b; charset=Shift_JIS")
                    .withBody(body)
                    .get(Form.of(Application.class).body((_, name) -> folder.resolve(name)));
            try (Stream<Path> files = Files.list(folder)) {
                files.forEach(file -> System.out.print(folder.toUri().relativize(file.toUri()) + " "));
            }
            System.out.print(PercentEncoding.encode(sent.name()));
        }
    }

    private static String run(String option, Class<?> main, String argument) throws Exception {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        var builder = new ProcessBuilder(
                java, option, "-cp", System.getProperty("java.class.path"), main.getName(), argument);
        builder.environment().put("LC_ALL", "C");
        Process process = builder.redirectErrorStream(true).start();
        try {
            return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        } finally {
            process.destroyForcibly();
        }
    }
}
