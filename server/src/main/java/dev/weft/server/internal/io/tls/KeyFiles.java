package dev.weft.server.internal.io.tls;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.UnrecoverableKeyException;
import java.security.cert.X509Certificate;
import java.security.spec.MGF1ParameterSpec;
import java.security.spec.PSSParameterSpec;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;

/** Reads keys and certificates, and says which file is wrong and how. */
public final class KeyFiles {
    private static final int MAX_SIZE = 4 * 1024 * 1024;

    /** The stores made here never leave memory. */
    private static final char[] NO_PASSWORD = {};

    private KeyFiles() {}

    public static KeyManager[] fromPem(Path certificateFile, Path keyFile)
            throws IOException, GeneralSecurityException {
        List<X509Certificate> certificates = new Pem(certificateFile, read(certificateFile)).certificates();
        var keys = new Pem(keyFile, read(keyFile));
        for (X509Certificate leaf : certificates) {
            for (PrivateKey key : keys.privateKeys(leaf.getPublicKey())) {
                if (match(key, leaf.getPublicKey())) {
                    KeyStore store = emptyStore();
                    store.setKeyEntry("server", key, NO_PASSWORD, chain(leaf, certificates));
                    return keyManagers(store, NO_PASSWORD);
                }
            }
        }
        throw new IOException("the key in " + keyFile + " does not match the certificate in " + certificateFile);
    }

    public static KeyManager[] fromPkcs12(Path file, char[] password) throws IOException, GeneralSecurityException {
        byte[] content = read(file);
        var store = KeyStore.getInstance("PKCS12");
        try {
            store.load(new ByteArrayInputStream(content), password);
        } catch (IOException e) {
            boolean locked = e.getCause() instanceof UnrecoverableKeyException;
            throw new IOException(locked ? "the password does not open " + file : file + " is not a PKCS#12 file", e);
        }
        boolean hasKey = false;
        for (String alias : Collections.list(store.aliases())) {
            if (store.getKey(alias, password) instanceof PrivateKey key) {
                var certificate = store.getCertificate(alias);
                if (certificate == null || !match(key, certificate.getPublicKey())) {
                    throw new IOException("the key in " + file + " does not match its certificate");
                }
                hasKey = true;
            }
        }
        if (!hasKey) {
            throw new IOException(file + " has no private key");
        }
        return keyManagers(store, password);
    }

    static TrustManager[] authorities(Path file) throws IOException, GeneralSecurityException {
        KeyStore store = emptyStore();
        for (X509Certificate authority : new Pem(file, read(file)).certificates()) {
            store.setCertificateEntry("authority " + store.size(), authority);
        }
        var factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        factory.init(store);
        return factory.getTrustManagers();
    }

    /** Puts the leaf first and each issuer after its subject, whatever their order in the file. */
    private static X509Certificate[] chain(X509Certificate leaf, List<X509Certificate> certificates) {
        var chain = new ArrayList<>(List.of(leaf));
        var rest = new ArrayList<>(certificates);
        while (rest.removeAll(chain) && !rest.isEmpty()) {
            var issuer = chain.getLast().getIssuerX500Principal();
            chain.add(rest.stream()
                    .filter(candidate -> candidate.getSubjectX500Principal().equals(issuer))
                    .findFirst()
                    .orElse(rest.getFirst()));
        }
        return chain.toArray(new X509Certificate[0]);
    }

    /** Only a signature shows it for every kind of key. */
    private static boolean match(PrivateKey key, PublicKey partner) throws GeneralSecurityException {
        var signature = Signature.getInstance(
                switch (key.getAlgorithm()) {
                    case "RSA" -> "SHA256withRSA";
                    case "EC" -> "SHA256withECDSA";
                    default -> key.getAlgorithm();
                });
        if (key.getAlgorithm().equals("RSASSA-PSS")) {
            signature.setParameter(new PSSParameterSpec("SHA-256", "MGF1", MGF1ParameterSpec.SHA256, 32, 1));
        }
        // This throws for a curve that the JDK does not support, and says so.
        signature.initSign(key);
        byte[] signed = signature.sign();
        try {
            signature.initVerify(partner);
            return signature.verify(signed);
        } catch (GeneralSecurityException anotherSize) {
            return false;
        }
    }

    private static KeyManager[] keyManagers(KeyStore store, char[] password) throws GeneralSecurityException {
        var factory = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        factory.init(store, password);
        return factory.getKeyManagers();
    }

    /** JKS, because PKCS#12 would spend a tenth of a second on protecting the key. */
    private static KeyStore emptyStore() throws IOException, GeneralSecurityException {
        var store = KeyStore.getInstance("JKS");
        store.load(null, null);
        return store;
    }

    private static byte[] read(Path file) throws IOException {
        byte[] content;
        try (var in = Files.newInputStream(file)) {
            content = in.readNBytes(MAX_SIZE + 1);
        } catch (IOException e) {
            String cause = e instanceof NoSuchFileException
                    ? "it does not exist"
                    : e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
            throw new IOException("cannot read " + file + ": " + cause, e);
        }
        if (content.length > MAX_SIZE) {
            throw new IOException(file + " is larger than 4 MiB, which no key or certificate is");
        }
        return content;
    }
}
