package dev.weft.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ServeTest {
    @TempDir
    Path folder;

    private static String failure(String... args) {
        var errors = new StringWriter();
        assertThat(Weft.commandLine().setErr(new PrintWriter(errors, true)).execute(args))
                .isNotZero();
        return errors.toString();
    }

    @Test
    void theCurrentFolderIsServedUntilTheProcessIsToldToEnd() throws Exception {
        Files.writeString(folder.resolve("a.txt"), "hello");
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process weft = new ProcessBuilder(
                        java, "-cp", System.getProperty("java.class.path"), Weft.class.getName(), "serve", "-p", "0")
                .directory(folder.toFile())
                .start();
        try {
            String line = weft.inputReader(UTF_8).readLine();
            URI base = URI.create(line.substring(line.indexOf("http://")));

            assertThat(base.resolve("a.txt").toURL().openStream()).hasContent("hello");
        } finally {
            weft.destroy();
            weft.waitFor();
        }
    }

    @Test
    void aMissingFolderIsExplainedInOneLine() {
        assertThat(failure("serve", folder.resolve("none").toString()))
                .hasLineCount(1)
                .contains("none does not exist");
    }

    @Test
    void aBusyPortIsExplainedInOneLine() throws Exception {
        try (var taken = new ServerSocket(0, 1, InetAddress.ofLiteral("127.0.0.1"))) {
            assertThat(failure("serve", folder.toString(), "-p", "" + taken.getLocalPort()))
                    .hasLineCount(1)
                    .contains("port " + taken.getLocalPort());
        }
    }

    @Test
    void aPortOutOfRangeIsAUsageError() {
        assertThat(failure("serve", "-p", "70000")).startsWith("--port must be from 0 to 65535");
    }
}
