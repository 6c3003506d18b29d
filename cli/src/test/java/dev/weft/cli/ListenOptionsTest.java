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
import picocli.CommandLine;

class ListenOptionsTest {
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
        return Programs.run(home, "sh", "-c", command);
    }

    @Test
    void severalAddressesAreServedAndTheSocketsFileIsRemoved() throws IOException {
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

    @Test
    void theDefaultAddressIsLoopbackOnPort8080() {
        var defaults = CommandLine.populateCommand(new ListenOptions());

        assertThat(defaults.host() + ":" + defaults.port()).isEqualTo("127.0.0.1:8080");
    }

    @Test
    void aPortThatIsTakenGetsAHintAtTheOptionThatChoseIt() throws IOException {
        try (var taken = new ServerSocket(0, 1, InetAddress.ofLiteral("127.0.0.1"))) {
            int port = taken.getLocalPort();

            Outcome.of(site, "-p", port).assertFailed(1, "port " + port);
            Outcome.of(site, "--port", port).assertFailed(1, "another port with -p");
            Outcome.of(site, "-p", port, "--listen", "127.0.0.1:0").assertFailed(1, "another port with -p");
            Outcome.of(site, "-p", 0, "--listen", "127.0.0.1:" + port).assertFailed(1, "give --listen another");
        }
        Outcome.of(site, "--listen", "unix:" + site.resolve("a")).assertFailed(1, "give --listen another");
    }

    @Test
    void anAddressThatThisMachineLacksGetsAHintAtItsOption() {
        // This range is reserved for documentation. Binding to it sends nothing.
        Outcome.of(site, "--addr", "203.0.113.7", "-p", 0).assertFailed(1, "give -a an address of this machine");
    }

    @Test
    void aWildcardAddressIsPrintedAsUrlsThatCanBeOpened() throws IOException {
        var wildcard = new InetSocketAddress(InetAddress.ofLiteral("0.0.0.0"), 81);

        assertThat(new ListenOptions().urls(wildcard, "/p/"))
                .startsWith("http://127.0.0.1:81/p/")
                .noneMatch(url -> url.contains("//0.0.0.0"));
    }

    @ParameterizedTest
    @CsvSource({
        "--listen, 8080, an address like",
        "--tls-key, ../key, needs --tls-cert",
        "--tls-cert, ../none, does not exist",
        "--tls-cert, a, would be served too",
        "--auth-file, a, would be served too"
    })
    void aWrongAddressOrAnExposedSecretIsExplained(String option, String value, String cause) {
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
        shell("cat cert key > both");
        try (var weft = new Served(home, Map.of(), "site", "--tls-cert", "both")) {
            assertThat(shell("curl -sS --cacert cert " + weft.base + "a")).isEqualTo("hello");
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
