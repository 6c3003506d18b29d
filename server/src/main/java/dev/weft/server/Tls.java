package dev.weft.server;

import dev.weft.server.internal.io.tls.KeyFiles;
import dev.weft.server.internal.io.tls.TlsEngines;
import dev.weft.server.internal.io.tls.TlsEngines.ClientAuth;
import dev.weft.server.internal.io.tls.TlsEngines.KeyLoader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import javax.net.ssl.SSLContext;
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
    private sealed interface Source {}

    private record Given(SSLContext context) implements Source {}

    private record FromFiles(List<Path> files, KeyLoader keys) implements Source {}

    private final Source source;
    private final @Nullable Path authorities;
    private final ClientAuth clientAuth;

    private Tls(Source source, @Nullable Path authorities, ClientAuth clientAuth) {
        this.source = source;
        this.authorities = authorities;
        this.clientAuth = clientAuth;
    }

    /**
     * Uses a certificate with its chain, and a key that is not encrypted: PKCS#8, PKCS#1 or SEC1. The two may be one file.
     */
    public static Tls fromPem(Path certificates, Path key) {
        return new Tls(
                new FromFiles(List.of(certificates, key), () -> KeyFiles.fromPem(certificates, key)),
                null,
                ClientAuth.NONE);
    }

    /** Uses a PKCS#12 file. It keeps a copy of the password, to read the file again when that changes. */
    public static Tls fromPkcs12(Path file, char[] password) {
        char[] copy = password.clone();
        return new Tls(new FromFiles(List.of(file), () -> KeyFiles.fromPkcs12(file, copy)), null, ClientAuth.NONE);
    }

    /** Uses a context of your own. Reloading is then up to its key manager. */
    public static Tls of(SSLContext context) {
        return new Tls(new Given(context), null, ClientAuth.NONE);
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
        return new Tls(source, certificates, clientAuth);
    }

    /**
     * Asks each client for a certificate, which handlers get from {@link Request#clientCertificates}. The handshake fails
     * for a client that has none, or one that the {@linkplain #withClientAuthorities authorities} have not signed.
     */
    public Tls withRequiredClientCertificates() {
        return new Tls(source, authorities, ClientAuth.REQUIRED);
    }

    /** As {@link #withRequiredClientCertificates}, except that a client may also come with none. */
    public Tls withOptionalClientCertificates() {
        return new Tls(source, authorities, ClientAuth.OPTIONAL);
    }

    /** Reads the files, and returns what makes an engine for each connection. */
    TlsEngines open() throws IOException {
        return switch (source) {
            case Given given -> TlsEngines.of(given.context(), clientAuth);
            case FromFiles from -> {
                checkAuthorities();
                yield TlsEngines.fromFiles(from.files(), from.keys(), authorities, clientAuth);
            }
        };
    }

    /** Without authorities, the JDK would trust a client certificate from any public authority. */
    private void checkAuthorities() {
        if ((clientAuth == ClientAuth.NONE) != (authorities == null)) {
            throw new IllegalStateException(
                    "withClientAuthorities goes together with withRequiredClientCertificates or withOptionalClientCertificates: call both");
        }
    }
}
