package dev.weft.server.internal.io.tls;

import static dev.weft.checks.fuzz.Checks.require;
import static dev.weft.checks.fuzz.Checks.requireSame;
import static java.nio.charset.StandardCharsets.UTF_16;

import dev.weft.checks.fuzz.Checks;
import dev.weft.checks.fuzz.FuzzTarget;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** PEM files. An input is read as a file, and also as the DER inside each kind of block. */
public final class PemTarget implements FuzzTarget {
    private static final Path FILE = Path.of("fuzzed.pem");
    private static final List<String> LABELS =
            List.of("CERTIFICATE", "PRIVATE KEY", "RSA PRIVATE KEY", "EC PRIVATE KEY");

    private final List<KeyPair> pairs = List.of(generate("RSA", 1024), generate("EC", 256), generate("Ed25519", 255));

    @Override
    public List<byte[]> seeds() throws Exception {
        byte[] certificate;
        try (var in = Objects.requireNonNull(PemTarget.class.getResourceAsStream("certificate.pem"))) {
            certificate = in.readAllBytes();
        }
        var seeds = new ArrayList<byte[]>();
        seeds.add(new Pem(FILE, certificate).certificates().getFirst().getEncoded());
        for (KeyPair pair : pairs) {
            byte[] key = pair.getPrivate().getEncoded();
            seeds.add(key);
            seeds.add(Checks.bytes("note\n" + block("PRIVATE KEY", key) + Checks.text(certificate)));
        }
        // PKCS#1 and SEC1 are what follows the algorithm in PKCS#8.
        byte[] rsa = pairs.get(0).getPrivate().getEncoded();
        byte[] ec = pairs.get(1).getPrivate().getEncoded();
        seeds.add(Arrays.copyOfRange(rsa, 26, rsa.length));
        seeds.add(Arrays.copyOfRange(ec, 28, ec.length));
        seeds.add(Checks.bytes(block("EC PARAMETERS", new byte[3]) + block("ENCRYPTED PRIVATE KEY", new byte[4])));
        return seeds;
    }

    @Override
    public void check(byte[] input) throws Exception {
        String text = Checks.text(input);
        List<String> read = read(input);
        requireSame(read, read(Checks.bytes(text.replace("\n", "\r\n"))), "the same result with CRLF");
        requireSame(read, read(text.getBytes(UTF_16)), "the same result in UTF-16");
        for (String label : LABELS) {
            read(Checks.bytes(block(label, input)));
        }
    }

    /** Returns what the file holds, and the messages for what it does not. */
    private List<String> read(byte[] content) throws Exception {
        Pem pem;
        try {
            pem = new Pem(FILE, content);
        } catch (IOException refused) {
            return List.of(message(refused));
        }
        var found = new ArrayList<String>();
        List<X509Certificate> certificates = List.of();
        try {
            certificates = pem.certificates();
        } catch (IOException refused) {
            found.add(message(refused));
        }
        for (X509Certificate certificate : certificates) {
            String again = block("CERTIFICATE", certificate.getEncoded());
            requireSame(List.of(certificate), new Pem(FILE, Checks.bytes(again)).certificates(), "a round trip");
            found.add(again);
        }
        var partners = Stream.concat(
                pairs.stream().map(KeyPair::getPublic), certificates.stream().map(X509Certificate::getPublicKey));
        for (var partner : partners.toList()) {
            try {
                pem.privateKeys(partner).forEach(key -> found.add(block("PRIVATE KEY", key.getEncoded())));
            } catch (IOException refused) {
                found.add(message(refused));
            }
        }
        return found;
    }

    private static String message(IOException refusal) {
        String message = String.valueOf(refusal.getMessage());
        require(message.contains(FILE.toString()), "a refusal names the file");
        return message;
    }

    private static String block(String label, byte[] der) {
        return "-----BEGIN " + label + "-----\n" + Base64.getEncoder().encodeToString(der) + "\n-----END " + label
                + "-----\n";
    }

    private static KeyPair generate(String algorithm, int bits) {
        try {
            var generator = KeyPairGenerator.getInstance(algorithm);
            generator.initialize(bits);
            return generator.generateKeyPair();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("this JVM cannot make a key for " + algorithm, e);
        }
    }
}
