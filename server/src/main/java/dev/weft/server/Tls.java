package dev.weft.server;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/**
 * What a server needs to speak HTTPS: TLS 1.2 and 1.3 with forward secrecy and authenticated encryption, and HTTP/2 or
 * HTTP/1.1 by ALPN. Immutable.
 *
 * <p>Files are read when the server starts, which fails if one is wrong. They are read again for the first handshake after
 * one has changed, so a renewed certificate needs no restart. If they are wrong then, the server logs why and keeps what it
 * had.
 */
public final class Tls {
    private interface Keys {
        KeyManager[] load() throws IOException, GeneralSecurityException;
    }

    private sealed interface Source {}

    private record Given(SSLContext context) implements Source {}

    private record FromFiles(List<Path> files, Keys keys) implements Source {}

    private final Source source;
    private final @Nullable Path authorities;
    private final boolean asksClient;
    private final boolean requiresClient;

    private Tls(Source source, @Nullable Path authorities, boolean asksClient, boolean requiresClient) {
        this.source = source;
        this.authorities = authorities;
        this.asksClient = asksClient;
        this.requiresClient = requiresClient;
    }

    /**
     * Uses a certificate with its chain, and a key that is not encrypted: PKCS#8, PKCS#1 or SEC1. The two may be one file.
     */
    public static Tls fromPem(Path certificates, Path key) {
        return new Tls(
                new FromFiles(List.of(certificates, key), () -> KeyFiles.fromPem(certificates, key)),
                null,
                false,
                false);
    }

    /** Uses a PKCS#12 file. It keeps a copy of the password, to read the file again when that changes. */
    public static Tls fromPkcs12(Path file, char[] password) {
        char[] copy = password.clone();
        return new Tls(new FromFiles(List.of(file), () -> KeyFiles.fromPkcs12(file, copy)), null, false, false);
    }

    /** Uses a context of your own. Reloading is then up to its key manager. */
    public static Tls of(SSLContext context) {
        return new Tls(new Given(context), null, false, false);
    }

    /**
     * Sets the PEM file of the authorities that sign {@linkplain #withRequiredClientCertificates client certificates}.
     *
     * @throws IllegalStateException for a context of your own, which has its own trust manager
     */
    public Tls withClientAuthorities(Path certificates) {
        if (source instanceof Given) {
            throw new IllegalStateException(
                    "a given SSLContext brings its own authorities: set them on its trust manager");
        }
        return new Tls(source, certificates, asksClient, requiresClient);
    }

    /**
     * Asks each client for a certificate, which handlers get from {@link Request#clientCertificates}. The handshake fails
     * for a client that has none, or one that the {@linkplain #withClientAuthorities authorities} have not signed.
     */
    public Tls withRequiredClientCertificates() {
        return new Tls(source, authorities, true, true);
    }

    /** As {@link #withRequiredClientCertificates}, except that a client may also come with none. */
    public Tls withOptionalClientCertificates() {
        return new Tls(source, authorities, true, false);
    }

    /** Reads the files, and returns what makes an engine for each connection. */
    Supplier<SSLEngine> open() throws IOException {
        Supplier<SSLContext> contexts = switch (source) {
            case Given given -> given::context;
            case FromFiles files -> follow(files);
        };
        return () -> engine(contexts.get());
    }

    private ReloadingContext follow(FromFiles from) throws IOException {
        if (asksClient != (authorities != null)) {
            // The JDK's default would be to trust a certificate from any public authority.
            throw new IllegalStateException(
                    "withClientAuthorities goes together with withRequiredClientCertificates or withOptionalClientCertificates: call both");
        }
        var files = new ArrayList<>(from.files());
        if (authorities != null) {
            files.add(authorities);
        }
        return new ReloadingContext(files, () -> {
            var context = SSLContext.getInstance("TLS");
            context.init(from.keys().load(), authorities == null ? null : KeyFiles.authorities(authorities), null);
            return context;
        });
    }

    private SSLEngine engine(SSLContext context) {
        SSLEngine engine = context.createSSLEngine();
        engine.setUseClientMode(false);
        engine.setEnabledProtocols(Arrays.stream(engine.getEnabledProtocols())
                .filter(name -> name.equals("TLSv1.2") || name.equals("TLSv1.3"))
                .toArray(String[]::new));
        engine.setEnabledCipherSuites(Arrays.stream(engine.getEnabledCipherSuites())
                .filter(Tls::isFitForHttp2)
                .toArray(String[]::new));
        if (requiresClient) {
            engine.setNeedClientAuth(true);
        } else {
            engine.setWantClientAuth(asksClient);
        }
        // The empty name goes on without ALPN, as for a client that offers only http/1.0.
        engine.setHandshakeApplicationProtocolSelector(
                (_, offered) -> offered.contains("h2") ? "h2" : offered.contains("http/1.1") ? "http/1.1" : "");
        try {
            engine.beginHandshake();
        } catch (SSLException e) {
            throw new UncheckedIOException(e);
        }
        return engine;
    }

    /** RFC 9113, section 9.2.2. The suites of TLS 1.3 are those without a key exchange in their name. */
    private static boolean isFitForHttp2(String suite) {
        return !suite.contains("_WITH_")
                || (suite.contains("DHE_") && (suite.contains("_GCM_") || suite.contains("_CHACHA20_")));
    }
}
