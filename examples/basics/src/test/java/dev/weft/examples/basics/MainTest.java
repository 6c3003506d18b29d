package dev.weft.examples.basics;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.Proxy;
import java.net.URI;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MainTest {
    @ParameterizedTest
    @CsvSource({
        "hello, world!",
        "echo, GET /",
        "upload, <form",
        "writer, ',100'",
        "clock, EventSource",
        "selector, one thread"
    })
    void eachExampleStartsByItsName(String name, String expected, @TempDir Path folder) throws Exception {
        String java = ProcessHandle.current().info().command().orElseThrow();
        String classes = System.getProperty("java.class.path");
        Process example = new ProcessBuilder(java, "-cp", classes, Main.class.getName(), name, "--port", "0")
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        try {
            var uri = URI.create(example.inputReader(UTF_8).readLine().replace("Listening at ", ""));
            try (var page = uri.toURL().openConnection(Proxy.NO_PROXY).getInputStream()) {
                assertThat(page.readAllBytes()).asString(UTF_8).contains(expected);
            }
        } finally {
            example.destroy();
            example.waitFor();
        }
    }
}
