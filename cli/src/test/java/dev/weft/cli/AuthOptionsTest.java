package dev.weft.cli;

import static dev.weft.cli.Served.basic;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class AuthOptionsTest {
    @TempDir
    Path folder;

    @BeforeEach
    void addFiles() throws IOException {
        Files.writeString(folder.resolve("a"), "hello");
        Files.writeString(folder.resolve("b"), "hello");
    }

    @Test
    void aPasswordFromTheEnvironmentGuardsEverything() throws IOException {
        try (var weft = new Served(folder, Map.of("WEFT_AUTH", "ann:a:b"), ".", "--no-download", "--upload")) {
            assertThat(weft.get("a")).contains(" 401 ", "WWW-Authenticate: Basic");
            assertThat(weft.send("PUT", "new", "x", basic("ann:a"))).contains(" 401 ");
            assertThat(weft.send("PUT", "new", "x", basic("ann:a:b"))).contains(" 201 ");
            assertThat(weft.get("new", basic("ann:a:b"))).contains(" 405 ");
        }
    }

    @Test
    void readingCanBeLeftOpenAndOptionsReplaceTheEnvironment() throws IOException {
        Files.writeString(folder.resolve(".users"), "\uFEFF# Staff\r\nbob : pa\u0308ss \r\n", UTF_16LE);
        String flags = "--auth ann:1 --auth cy:2 --auth-file .users --public-read --delete";
        try (var weft = new Served(folder, Map.of("WEFT_AUTH", "eve:3"), flags.split(" ", -1))) {
            assertThat(weft.get("a")).endsWith("hello");
            assertThat(weft.send("DELETE", "a", "")).contains(" 401 ");
            assertThat(weft.send("DELETE", "a", "", basic("eve:3"))).contains(" 401 ");
            assertThat(weft.send("DELETE", "a", "", basic("bob:päss"))).contains(" 204 ");
            assertThat(weft.send("DELETE", "b", "", basic("ann:1"))).contains(" 204 ");
        }
    }

    @Test
    void withNoPasswordBrowsersMakeChangesOnlyThroughLocalOrAllowedNames() throws IOException {
        try (var weft = new Served(folder, Map.of(), "--upload", "--allow-host", "Files.example")) {
            for (String host : new String[] {"files.example:80", "nas", "nas.local", "a.localhost", "[::1]:80"}) {
                assertThat(weft.send("PUT", "a", "x", "Host: " + host, "Origin: http://" + host))
                        .contains(" 204 ");
            }
            assertThat(weft.send("PUT", "a", "y", "Host: other.example", "Origin: http://other.example"))
                    .contains(" 403 ", "--allow-host");
            assertThat(weft.get("a", "Host: other.example", "Origin: http://other.example"))
                    .endsWith("x");
            assertThat(weft.send("PUT", "a", "z", "Host: other.example")).contains(" 204 ");
        }
    }

    @Test
    void changesThatAnyoneOnTheNetworkCanMakeGetAWarning() throws IOException {
        List<SocketAddress> network = List.of(new InetSocketAddress(InetAddress.ofLiteral("0.0.0.0"), 80));
        List<SocketAddress> loopback = List.of(new InetSocketAddress(InetAddress.getLoopbackAddress(), 80));
        var writable = CommandLine.populateCommand(new ServeCommand(), "--delete");
        var accounts = new Accounts();
        try (var root = SiteRoot.open(folder, false, false)) {
            assertThat(writable.warnings(network, root, accounts))
                    .singleElement()
                    .asString()
                    .contains("--auth");
            assertThat(writable.warnings(loopback, root, accounts)).isEmpty();
            assertThat(new ServeCommand().warnings(network, root, accounts)).isEmpty();
            accounts.add("ann:1", "--auth");
            assertThat(writable.warnings(network, root, accounts)).isEmpty();
        }
    }

    @Test
    void aLineThatSeemsToHoldAHashIsNamedInAWarningAndStillWorks() throws IOException {
        Files.writeString(folder.resolve(".users"), "ann:1\n\njoe:sha256:5e884898da28\n");
        try (var weft = new Served(folder, Map.of(), "--auth-file", ".users", "-q")) {
            assertThat(weft.out.readLine())
                    .startsWith("weft: .users, line 3 seems to hold a hash")
                    .doesNotContain("5e88");
            assertThat(weft.get("a", basic("joe:sha256:5e884898da28"))).endsWith("hello");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SHA-512:abc",
                "md5:0cc175b9c0f1b6a831c399e269772661",
                "pbkdf2_sha256$600000$salt$aGFzaA==",
                "pbkdf2:sha256:600000$salt$abc",
                "$argon2id$v=19$m=65536,t=3,p=4$c2FsdA$aGFzaA",
                "{SSHA}0123456789abcdefghijklmnopqrstuv",
                "Staff only:0cc175b9c0f1b6a831c399e269772661"
            })
    void theHashesOfOtherToolsGetAWarning(String password) {
        var accounts = new Accounts();
        accounts.add("joe:" + password, "--auth");

        assertThat(accounts.warnings()).singleElement().asString().startsWith("--auth seems");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a:b", "shallow:water", "sha256", "$ecret$", "0cc175b9c0f1b6a831c399e269772661"})
    void ordinaryAndGeneratedPasswordsGetNoWarning(String password) {
        var accounts = new Accounts();
        accounts.add("joe:" + password, "--auth");

        assertThat(accounts.warnings()).isEmpty();
    }

    @Test
    void aSecretThatALinkWouldServeIsRefused(@TempDir Path outside) throws IOException {
        Path users = Files.writeString(outside.resolve("users"), "ann:1");
        Path dotFile = Files.writeString(folder.resolve(".env"), "ann:1");
        Path toFile = Files.createSymbolicLink(folder.resolve("users"), users);
        Path toFolder = Files.createSymbolicLink(folder.resolve("etc"), outside);
        Path toDotFile = Files.createSymbolicLink(folder.resolve("shown"), dotFile);
        var byDefault = new SecretFileGuard(folder, false, false);
        var followingLinks = new SecretFileGuard(folder, false, true);

        byDefault.checkNotServed(toFile, "it");
        byDefault.checkNotServed(dotFile, "it");
        assertRefused(byDefault, toDotFile);
        assertRefused(new SecretFileGuard(folder, true, false), dotFile);
        assertRefused(followingLinks, toFile);
        assertRefused(followingLinks, toFolder.resolve("users"));
    }

    private static void assertRefused(SecretFileGuard guard, Path secret) {
        assertThatThrownBy(() -> guard.checkNotServed(secret, "it")).hasMessageContaining("would be served");
    }
}
