package dev.weft.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketAddress;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlacesTest {
    @TempDir
    Path home;

    private Path site;

    @BeforeEach
    void addAFile() throws IOException {
        site = Files.createDirectory(home.resolve("site"));
        Files.writeString(site.resolve("a"), "hello");
    }

    private static String get(SocketAddress address) throws IOException {
        try (var channel = SocketChannel.open(address)) {
            channel.write(ByteBuffer.wrap("GET /a HTTP/1.0\r\n\r\n".getBytes(UTF_8)));
            return new String(Channels.newInputStream(channel).readAllBytes(), UTF_8);
        }
    }

    private String shell(String command) throws Exception {
        Process shell = new ProcessBuilder("sh", "-c", command)
                .directory(home.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(shell.getInputStream().readAllBytes(), UTF_8);
        assertThat(shell.waitFor()).as(output).isZero();
        return output;
    }

    @Test
    void severalPlacesAreServedAndTheSocketsFileIsRemoved() throws IOException {
        Path socket = home.resolve("s");
        try (var weft = new Served(site, Map.of(), "--listen", "unix:" + socket, "--listen", "127.0.0.1:0")) {
            assertThat(weft.out.readLine()).isEqualTo("  and at unix:" + socket);
            int port = Integer.parseInt(weft.out.readLine().replaceAll(".*:|/", ""));

            assertThat(weft.get("a")).endsWith("hello");
            assertThat(get(UnixDomainSocketAddress.of(socket))).endsWith("hello");
            assertThat(get(new InetSocketAddress(InetAddress.ofLiteral("127.0.0.1"), port)))
                    .endsWith("hello");
        }
        assertThat(socket).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource({
        "--listen, 8080, a place like",
        "--tls-key, ../key, needs --tls-cert",
        "--tls-cert, ../none, does not exist",
        "--tls-cert, a, would be served too",
        "--auth-file, a, would be served too"
    })
    void aWrongPlaceOrAnExposedSecretIsExplained(String option, String value, String cause) {
        String argument =
                option.equals("--listen") ? value : site.resolve(value).toString();

        var outcome = Outcome.of("serve", site, "-p", "0", option, argument);

        assertThat(outcome.code()).isNotZero();
        assertThat(outcome.err()).contains(cause);
    }

    @Test
    @Tag("interop")
    void curlGetsAFileOverHttpsAndHttp2() throws Exception {
        shell(
                "openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1 -keyout key -out cert");

        try (var weft = new Served(home, Map.of(), "site", "--tls-cert", "cert", "--tls-key", "key")) {
            assertThat(shell("curl -sS --cacert cert -w ' %{http_version}' " + weft.base + "a"))
                    .isEqualTo("hello 2");
        }
    }

    @Test
    @Tag("interop")
    void aSocketFromSystemdIsServedFromTheRequestThatStartsTheProcess() throws Exception {
        InetSocketAddress address;
        try (var probe = new ServerSocket(0, 1, InetAddress.ofLiteral("127.0.0.1"))) {
            address = (InetSocketAddress) probe.getLocalSocketAddress();
        }
        // The launcher's own way of starting a JVM, but on this build's classes.
        String script = ". \"$0\"; take_socket; exec \"$1\" -cp \"$2\" " + Weft.class.getName() + " serve --upload";
        Process systemd = new ProcessBuilder(
                        "systemd-socket-activate",
                        "-l",
                        "127.0.0.1:" + address.getPort(),
                        "sh",
                        "-c",
                        script,
                        System.getProperty("weft.root") + "/scripts/launch.sh",
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        System.getProperty("java.class.path"))
                .directory(site.toFile())
                .start();
        try {
            assertThat(systemd.errorReader(UTF_8).readLine()).startsWith("Listening on");

            assertThat(get(address)).endsWith("hello");
            assertThat(systemd.inputReader(UTF_8).readLine()).endsWith(":" + address.getPort() + "/");

            try (var late = new Socket(address.getAddress(), address.getPort())) {
                late.getOutputStream()
                        .write("PUT /b HTTP/1.1\r\nHost: a\r\nExpect: 100-continue\r\nContent-Length: 1\r\n\r\n"
                                .getBytes(UTF_8));
                assertThat(late.getInputStream().read()).isEqualTo('H');
                systemd.toHandle().destroy();

                // The upload is cut at the end of the stop's grace, and the log must still work then.
                assertThat(systemd.inputReader(UTF_8).lines()).anyMatch(line -> line.contains("PUT"));
            }
        } finally {
            systemd.destroy();
            systemd.waitFor();
        }
    }
}
