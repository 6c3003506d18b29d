package dev.weft.server;

import static dev.weft.server.RawClient.request;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicReference;
import javax.net.ssl.SSLSocket;
import okhttp3.tls.HandshakeCertificates;
import okhttp3.tls.HeldCertificate;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TlsTest extends ServerFixture {
    private static final HeldCertificate ROOT =
            new HeldCertificate.Builder().certificateAuthority(1).build();
    private static final HeldCertificate MIDDLE =
            new HeldCertificate.Builder().certificateAuthority(0).signedBy(ROOT).build();
    private static final HeldCertificate EC = leaf("ec").build();
    private static final HeldCertificate RSA = leaf("rsa").rsa2048().build();
    private static final Handler WHO = request -> Response.text(request.isSecure() + " "
            + request.clientCertificates().stream()
                    .limit(1)
                    .map(certificate -> certificate.getSubjectX500Principal().getName())
                    .toList());

    private final HandshakeCertificates.Builder trust =
            new HandshakeCertificates.Builder().addTrustedCertificate(ROOT.certificate());
    private Path folder;
    private Path certificates;
    private Path key;

    private static HeldCertificate.Builder leaf(String name) {
        return new HeldCertificate.Builder().commonName(name).signedBy(MIDDLE);
    }

    @BeforeEach
    void writeFiles(@TempDir Path temporary) throws IOException {
        folder = temporary;
        certificates = Files.writeString(folder.resolve("cert.pem"), EC.certificatePem() + MIDDLE.certificatePem());
        key = Files.writeString(folder.resolve("key.pem"), EC.privateKeyPkcs8Pem());
        builder.tls(Tls.fromPem(certificates, key));
    }

    private SSLSocket socket() throws IOException {
        return (SSLSocket) trust.build().sslSocketFactory().createSocket();
    }

    private String serverName() throws IOException {
        SSLSocket socket = socket();
        assertThat(connect(socket).get("/").body()).isEqualTo("true []");
        return socket.getSession().getPeerPrincipal().getName();
    }

    @ParameterizedTest
    @CsvSource({
        "TLSv1.3, http/1.1, http/1.1",
        "TLSv1.2, http/1.1, http/1.1",
        "TLSv1.3, http/1.0, ''",
        "TLSv1.2, http/1.1 h2, h2"
    })
    void bothVersionsNegotiateTheBestProtocolOnOffer(String version, String offer, String chosen) throws IOException {
        server = builder.start(WHO);
        SSLSocket socket = socket();
        var parameters = socket.getSSLParameters();
        parameters.setProtocols(new String[] {version});
        parameters.setApplicationProtocols(offer.split(" ", -1));
        socket.setSSLParameters(parameters);
        connect(socket);
        socket.startHandshake();

        assertThat(socket.getApplicationProtocol()).isEqualTo(chosen);
        assertThat(server.uri().getScheme()).isEqualTo("https");
    }

    @Test
    void oneFileMayHoldEverythingInAnyOrderAsWindowsSavesIt() throws IOException {
        String text = "Bag Attributes\n" + MIDDLE.certificatePem() + EC.privateKeyPkcs8Pem() + RSA.privateKeyPkcs1Pem()
                + "é\n" + RSA.certificatePem();
        Files.writeString(key, text.replace("\n", "\r\n"), UTF_16);
        server = builder.tls(Tls.fromPem(key, key)).start(WHO);

        assertThat(serverName()).isEqualTo("CN=rsa");
    }

    @Test
    void aSec1KeyIsRead() throws IOException {
        byte[] pkcs8 = EC.keyPair().getPrivate().getEncoded();
        // For P-256, 28 bytes of PKCS#8 come before the SEC1 key.
        String sec1 = Base64.getMimeEncoder().encodeToString(Arrays.copyOfRange(pkcs8, 28, pkcs8.length));
        Files.writeString(key, "-----BEGIN EC PRIVATE KEY-----\n" + sec1 + "\n-----END EC PRIVATE KEY-----");
        server = builder.start(WHO);

        assertThat(serverName()).isEqualTo("CN=ec");
    }

    @Test
    void aPkcs12FileIsReadWithItsPasswordOnly() throws Exception {
        var store = KeyStore.getInstance("PKCS12");
        char[] password = "secret".toCharArray();
        store.load(null, null);
        store.setKeyEntry(
                "a", EC.keyPair().getPrivate(), password, new Certificate[] {EC.certificate(), MIDDLE.certificate()});
        Path file = folder.resolve("store.p12");
        try (var out = Files.newOutputStream(file)) {
            store.store(out, password);
        }

        assertThatIOException()
                .isThrownBy(() ->
                        builder.tls(Tls.fromPkcs12(file, new char[] {'x'})).start(WHO))
                .withMessageContaining("password");
        server = builder.tls(Tls.fromPkcs12(file, password)).start(WHO);
        assertThat(serverName()).isEqualTo("CN=ec");
    }

    @Test
    void aGivenContextIsUsed() throws IOException {
        var own = new HandshakeCertificates.Builder()
                .heldCertificate(RSA, MIDDLE.certificate())
                .build();
        server = builder.tls(Tls.of(own.sslContext())).start(WHO);

        assertThat(serverName()).isEqualTo("CN=rsa");
    }

    @ParameterizedTest
    @CsvSource({
        "another, does not match",
        "rsa, does not match",
        "certificate, no private key",
        "cut, cut short",
        "line, is damaged",
        "encrypted, is encrypted",
        "missing, does not exist"
    })
    void aWrongKeyFailsTheStartAndNamesTheFile(String kind, String cause) throws IOException {
        Files.writeString(
                key,
                switch (kind) {
                    case "another" -> ROOT.privateKeyPkcs8Pem();
                    case "rsa" -> RSA.privateKeyPkcs1Pem();
                    case "cut" -> EC.privateKeyPkcs8Pem().substring(0, 60);
                    case "line" -> RSA.privateKeyPkcs8Pem().replaceFirst("\n.{64}\n", "\n");
                    case "encrypted" -> EC.privateKeyPkcs8Pem().replace("PRIVATE", "ENCRYPTED PRIVATE");
                    default -> EC.certificatePem();
                });
        if (kind.equals("missing")) {
            Files.delete(key);
        }

        assertThatIOException().isThrownBy(() -> builder.start(WHO)).withMessageContainingAll(cause, "key.pem");
    }

    @Test
    void aRenewalTakesEffectOnceBothFilesAgree() throws Exception {
        server = builder.start(WHO);
        var earlier = connect(socket());
        earlier.get("/");

        Files.writeString(certificates, RSA.certificatePem() + MIDDLE.certificatePem());
        assertThat(serverName()).isEqualTo("CN=ec");
        assertThat(log.take().getMessage()).contains("does not match");
        Files.writeString(key, RSA.privateKeyPkcs8Pem());

        assertThat(serverName()).isEqualTo("CN=rsa");
        assertThat(earlier.get("/").status()).isEqualTo(200);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aClientCertificateReachesTheHandlerAndMayBeRequired(boolean required) throws IOException {
        Path authorities = Files.writeString(folder.resolve("ca.pem"), ROOT.certificatePem());
        Tls tls = Tls.fromPem(certificates, key).withClientAuthorities(authorities);
        server = builder.tls(required ? tls.withRequiredClientCertificates() : tls.withOptionalClientCertificates())
                .start(WHO);

        if (required) {
            assertThatIOException().isThrownBy(() -> connect(socket()).get("/"));
        } else {
            assertThat(connect(socket()).get("/").body()).isEqualTo("true []");
        }
        trust.heldCertificate(RSA, MIDDLE.certificate());
        assertThat(connect(socket()).get("/").body()).isEqualTo("true [CN=rsa]");
    }

    @Test
    void clientCertificatesAreNeverCheckedAgainstThePublicAuthorities() {
        builder.tls(Tls.fromPem(certificates, key).withRequiredClientCertificates());

        assertThatIllegalStateException()
                .isThrownBy(() -> builder.start(WHO))
                .withMessageContaining("withClientAuthorities");
    }

    @Test
    void plainHttpGetsAReadable400() throws IOException {
        assertThat(start(WHO).send(request("GET /")).rest())
                .startsWith("HTTP/1.1 400")
                .contains("https://");
    }

    @Test
    void aHandshakeHasADeadline() throws IOException {
        builder.headTimeout(Duration.ofMillis(200));

        assertThat(start(WHO).send("\u0016\u0003\u0001\u0002").rest()).isEmpty();
    }

    @Test
    void garbageGetsAnAlert() throws IOException {
        assertThat(start(WHO)
                        .send("\u0016\u0003\u0003\u0000\u0004c\u0000\u0000\u0000")
                        .rest())
                .startsWith("\u0015\u0003");
    }

    @ParameterizedTest
    @ValueSource(ints = {20, 40})
    void aDamagedOrCutRecordIsAnErrorAndNoEndOfInput(int bytesOf40) throws Exception {
        var outcome = new CompletableFuture<Object>();
        var raw = start(request -> Response.upgrade("echo", tunnel -> {
            try {
                outcome.complete(tunnel.input().read());
            } catch (IOException e) {
                outcome.complete(e);
            }
        }));
        var secure = trust.build().sslSocketFactory().createSocket(raw.socket, "127.0.0.1", server.port(), true);
        secure.getOutputStream().write(TunnelTest.ASK.getBytes(ISO_8859_1));
        assertThat(secure.getInputStream().read()).isEqualTo('H');

        raw.send("\u0017\u0003\u0003\u0000(" + "x".repeat(bytesOf40));
        if (bytesOf40 < 40) {
            raw.socket.shutdownOutput();
        }

        assertThat(outcome.get()).isInstanceOf(IOException.class);
    }

    @Test
    void newKeysInMidConnectionAndATunnelWork() throws IOException {
        server = builder.start(TunnelTest.ECHO);
        SSLSocket socket = socket();
        var client = connect(socket).send(TunnelTest.ASK + "early");
        client.head();
        assertThat(client.take(5)).isEqualTo("early");

        socket.startHandshake();

        assertThat(client.send("late").take(4)).isEqualTo("late");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 30})
    void newKeysDoNotCutOffTheLastResponseOfAConnection(int secondsLater) throws Exception {
        var now = new AtomicReference<>(Instant.EPOCH);
        var sweeps = new Semaphore(0);
        builder.clock(() -> {
            sweeps.release();
            return now.get();
        });
        String body = "x".repeat(200_000);
        server = builder.start(request -> Response.text(body));
        SSLSocket socket = socket();
        var client = connect(socket).send(RawClient.request("GET /", "Connection: close"));
        await(() -> server.bytesWritten() > body.length());
        for (int seconds : new int[] {secondsLater, secondsLater}) {
            sweeps.drainPermits();
            sweeps.acquire(2);
            now.set(Instant.ofEpochSecond(seconds));
        }

        socket.startHandshake();

        assertThat(client.reply().body()).hasSameSizeAs(body);
    }

    @Test
    void aHandshakeThatWaitsForTheServerIsNotTheClientsTimeout() throws Exception {
        server = builder.headTimeout(Duration.ofMillis(500)).start(WHO);
        var client = connect(socket());
        try (var clientThread = Executors.newSingleThreadExecutor()) {
            Future<RawClient.Reply> reply;
            try (var _ = new BusyCarriers()) {
                reply = clientThread.submit(() -> client.get("/"));
                // Another connection's timeout shows that the time has passed.
                connect().rest();
                connect().rest();
            }
            assertThat(reply.get().status()).isEqualTo(200);
        }
    }
}
