package dev.weft.server.internal.io.tls;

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

/** Makes the engine of each connection, with the protocols and cipher suites that the server allows. Thread-safe. */
public final class TlsEngines {
    /** Whether clients are asked for a certificate. */
    public enum ClientAuth {
        NONE,
        OPTIONAL,
        REQUIRED
    }

    /** Reads the server's key and certificates. */
    public interface KeyLoader {
        KeyManager[] load() throws IOException, GeneralSecurityException;
    }

    private final Supplier<SSLContext> contexts;
    private final ClientAuth clientAuth;

    private TlsEngines(Supplier<SSLContext> contexts, ClientAuth clientAuth) {
        this.contexts = contexts;
        this.clientAuth = clientAuth;
    }

    public static TlsEngines of(SSLContext context, ClientAuth clientAuth) {
        return new TlsEngines(() -> context, clientAuth);
    }

    /**
     * Reads the files now, and again when one of them changes.
     *
     * @param keyFiles the files that the loader reads
     * @param authorities the PEM file of those who sign client certificates
     */
    public static TlsEngines fromFiles(
            List<Path> keyFiles, KeyLoader keys, @Nullable Path authorities, ClientAuth clientAuth) throws IOException {
        var files = new ArrayList<>(keyFiles);
        if (authorities != null) {
            files.add(authorities);
        }
        var contexts = new ReloadingContext(files, () -> {
            var context = SSLContext.getInstance("TLS");
            context.init(keys.load(), authorities == null ? null : KeyFiles.authorities(authorities), null);
            return context;
        });
        return new TlsEngines(contexts, clientAuth);
    }

    /** Returns an engine that has begun its handshake. This may read files, so it must not run on a selector loop. */
    SSLEngine create() {
        SSLEngine engine = contexts.get().createSSLEngine();
        engine.setUseClientMode(false);
        engine.setEnabledProtocols(Arrays.stream(engine.getEnabledProtocols())
                .filter(name -> name.equals("TLSv1.2") || name.equals("TLSv1.3"))
                .toArray(String[]::new));
        engine.setEnabledCipherSuites(Arrays.stream(engine.getEnabledCipherSuites())
                .filter(TlsEngines::isFitForHttp2)
                .toArray(String[]::new));
        if (clientAuth == ClientAuth.REQUIRED) {
            engine.setNeedClientAuth(true);
        } else {
            engine.setWantClientAuth(clientAuth == ClientAuth.OPTIONAL);
        }
        // With the empty name the handshake goes on without ALPN, as it must for a client that offers only http/1.0.
        engine.setHandshakeApplicationProtocolSelector(
                (_, offered) -> offered.contains("h2") ? "h2" : offered.contains("http/1.1") ? "http/1.1" : "");
        try {
            engine.beginHandshake();
        } catch (SSLException e) {
            throw new UncheckedIOException(e);
        }
        return engine;
    }

    /** See RFC 9113, section 9.2.2. The suites of TLS 1.3 are those without a key exchange in their name. */
    private static boolean isFitForHttp2(String suite) {
        return !suite.contains("_WITH_")
                || (suite.contains("DHE_") && (suite.contains("_GCM_") || suite.contains("_CHACHA20_")));
    }
}
