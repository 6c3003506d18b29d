package dev.weft.checks.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** h2spec and real HTTP/2 clients against the reference app, in clear text and over TLS with keys from OpenSSL. */
@Tag("interop")
class Http2ClientsTest {
    @TempDir
    static Path folder;

    @AutoClose
    static AppProcess clear;

    @AutoClose
    static AppProcess secure;

    @BeforeAll
    static void start() throws Exception {
        try (var archive = Http2ClientsTest.class.getResourceAsStream("/h2spec/2.2.0/h2spec_linux_amd64.tar.gz")) {
            Files.copy(archive, folder.resolve("h2spec.tar.gz"));
        }
        clear = new AppProcess();
        clear.shell("tar -C " + folder + " -xf " + folder.resolve("h2spec.tar.gz"));
        secure = startWith("app", "ecparam -genkey -name prime256v1");
    }

    private static AppProcess startWith(String name, String makeKey) throws Exception {
        String key = folder.resolve(name + ".key").toString();
        String certificate = folder.resolve(name + ".crt").toString();
        clear.shell("openssl " + makeKey + " > " + key + " && openssl req -x509 -text -days 2 -subj /CN=test -key "
                + key + " -addext subjectAltName=IP:127.0.0.1 -out " + certificate);
        return new AppProcess("--dir", folder.toString(), "--tls-cert", certificate, "--tls-key", key);
    }

    static Stream<AppProcess> apps() {
        return Stream.of(clear, secure);
    }

    @ParameterizedTest(autoCloseArguments = false)
    @MethodSource("apps")
    void h2specFindsNoFailure(AppProcess app) throws Exception {
        String report = app.shell(
                folder.resolve("h2spec") + " --strict -h 127.0.0.1 -p " + app.port() + (app == secure ? " -t -k" : ""));

        assertThat(report).containsPattern("146 tests, 14\\d passed, \\d skipped, 0 failed");
    }

    @ParameterizedTest(autoCloseArguments = false)
    @MethodSource("apps")
    void curlSpeaksHttp2AndReadsARefusalInMidUpload(AppProcess app) throws Exception {
        String curl = "curl -sS --max-time 60 --cacert " + folder.resolve("app.crt")
                + (app == clear ? " --http2-prior-knowledge" : "");

        assertThat(app.shell(curl + " -w ' %{http_version}' $URL/plaintext")).isEqualTo("Hello, World! 2");
        assertThat(app.shell("head -c 9000000 /dev/zero | " + curl + " --data-binary @- -w '%{http_code}' $URL/ignore"))
                .isEqualTo("401");
        assertThat(app.shell("cmp <(seq 5000000) <(seq 5000000 | " + curl + " -X POST -T - $URL/echo) && echo same"))
                .isEqualTo("same\n");
    }

    @ParameterizedTest(autoCloseArguments = false)
    @MethodSource("apps")
    void nghttpGetsALargeBodyThroughSmallWindows(AppProcess app) throws Exception {
        assertThat(app.shell("nghttp -y -w 12 -W 16 $URL/bytes/3000000 | wc -c"))
                .isEqualTo("3000000\n");
    }

    @ParameterizedTest(autoCloseArguments = false)
    @MethodSource("apps")
    void h2loadLosesNoRequestAmongQuickAndBlockingOnes(AppProcess app) throws Exception {
        assertThat(app.shell("h2load -n 30000 -c 8 -m 200 $URL/plaintext $URL/sleep/5 $URL/bytes/20000"))
                .contains("Application protocol: h2", "30000 succeeded, 0 failed", "30000 2xx");
    }

    @Test
    void theJdksClientNegotiatesHttp2() throws Exception {
        var trusted = KeyStore.getInstance("PKCS12");
        trusted.load(null, null);
        try (var in = Files.newInputStream(folder.resolve("app.crt"))) {
            trusted.setCertificateEntry(
                    "app", CertificateFactory.getInstance("X.509").generateCertificate(in));
        }
        var trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(trusted);
        var context = SSLContext.getInstance("TLS");
        context.init(null, trust.getTrustManagers(), null);

        try (var client = HttpClient.newBuilder().sslContext(context).build()) {
            var response = client.send(
                    HttpRequest.newBuilder(URI.create(secure.url("/bytes/70000")))
                            .build(),
                    BodyHandlers.ofString());
            assertThat(response.version()).isEqualTo(HttpClient.Version.HTTP_2);
            assertThat(response.body()).hasSize(70_000);
        }
    }

    @Test
    void chromiumNegotiatesHttp2(@TempDir Path profile) throws Exception {
        Files.writeString(folder.resolve("page.html"), """
                <!doctype html><body><script>
                const upload = new XMLHttpRequest();
                upload.open("POST", "/ignore", false);
                upload.send(new Uint8Array(9e6));
                document.body.textContent = performance.getEntriesByType("navigation")[0].nextHopProtocol + " " + upload.status;
                </script>""");

        String page = secure.shell("chromium --headless --disable-gpu --disable-quic --no-first-run --disable-sync"
                + " --disable-background-networking --disable-component-update --ignore-certificate-errors"
                + " $([ $(id -u) != 0 ] || echo --no-sandbox) --user-data-dir=" + profile
                + " --dump-dom $URL/files/page.html 2> /dev/null");

        assertThat(page).contains("<body>h2 401</body>");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "genrsa -traditional 2048",
                "genrsa 2048",
                "ecparam -genkey -name secp384r1",
                "genpkey -algorithm ed25519"
            })
    void keysAsOpenSslWritesThemAreRead(String makeKey) throws Exception {
        try (var app = startWith("other", makeKey)) {
            assertThat(app.shell("curl -sS --cacert " + folder.resolve("other.crt") + " $URL/"))
                    .isEqualTo("ok");
        }
    }
}
