package dev.weft.bench.peers;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Base64;
import java.util.List;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;

/** A peer's command line: {@code --port N [--tls-cert PEM --tls-key PEM]}, where the key is an EC key in PKCS #8. */
final class Options {
    static final String HOST = "127.0.0.1";
    static final int BACKLOG = 65_535;
    static final int CORES = Runtime.getRuntime().availableProcessors();

    private final List<String> args;

    Options(String[] args) {
        this.args = List.of(args);
    }

    int port() {
        return Integer.parseInt(value("--port"));
    }

    InetSocketAddress address() {
        return new InetSocketAddress(InetAddress.getLoopbackAddress(), port());
    }

    boolean isSecure() {
        return args.contains("--tls-cert");
    }

    KeyManagerFactory keys() throws IOException, GeneralSecurityException {
        String pem = Files.readString(Path.of(value("--tls-key")));
        var key = new PKCS8EncodedKeySpec(Base64.getMimeDecoder().decode(pem.replaceAll("-----.*-----", "")));
        var store = KeyStore.getInstance("PKCS12");
        var password = new char[0];
        store.load(null, password);
        try (var in = Files.newInputStream(Path.of(value("--tls-cert")))) {
            Certificate[] chain = {CertificateFactory.getInstance("X.509").generateCertificate(in)};
            store.setKeyEntry("server", KeyFactory.getInstance("EC").generatePrivate(key), password, chain);
        }
        var keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(store, password);
        return keys;
    }

    SSLContext tls() throws IOException, GeneralSecurityException {
        var context = SSLContext.getInstance("TLS");
        context.init(keys().getKeyManagers(), null, null);
        return context;
    }

    String value(String name) {
        int at = args.indexOf(name);
        if (at < 0 || at + 1 == args.size()) {
            throw new IllegalArgumentException(name + " needs a value");
        }
        return args.get(at + 1);
    }
}
