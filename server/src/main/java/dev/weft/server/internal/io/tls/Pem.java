package dev.weft.server.internal.io.tls;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A PEM file (RFC 7468), however an editor saved it. Text around the blocks, and blocks of other kinds, are ignored. */
final class Pem {
    private static final Pattern BEGIN = Pattern.compile("-----BEGIN ([A-Z0-9 ]{1,40})-----");
    private static final int SEQUENCE = 0x30;
    private static final int OCTET_STRING = 0x04;
    private static final byte[] VERSION_0 = {0x02, 0x01, 0x00};

    private record Block(String label, String text) {}

    private final Path file;
    private final List<Block> blocks = new ArrayList<>();

    Pem(Path file, byte[] content) throws IOException {
        this.file = file;
        // PEM is ASCII, so dropping the zero bytes reads UTF-16 as well.
        String text = new String(content, ISO_8859_1).replace("\0", "");
        Matcher begin = BEGIN.matcher(text);
        for (int end = 0; begin.find(end); ) {
            end = text.indexOf("-----END " + begin.group(1) + "-----", begin.end());
            if (end < 0) {
                throw new IOException(file + " is cut short: its " + begin.group(1) + " has no END line");
            }
            blocks.add(new Block(begin.group(1), text.substring(begin.end(), end)));
        }
    }

    List<X509Certificate> certificates() throws IOException {
        var certificates = new ArrayList<X509Certificate>();
        for (Block block : blocks) {
            if (block.label().equals("CERTIFICATE")) {
                try {
                    certificates.add((X509Certificate) CertificateFactory.getInstance("X.509")
                            .generateCertificate(new ByteArrayInputStream(decode(block))));
                } catch (GeneralSecurityException e) {
                    throw new IOException(
                            "certificate " + (certificates.size() + 1) + " in " + file + " is damaged", e);
                }
            }
        }
        if (certificates.isEmpty()) {
            throw new IOException(file + " has no certificate: it needs a line -----BEGIN CERTIFICATE-----");
        }
        return certificates;
    }

    /**
     * Returns the private keys that are of the same kind as the public key.
     *
     * @throws IOException if there is no key of any kind, or one is damaged
     */
    List<PrivateKey> privateKeys(PublicKey partner) throws IOException {
        List<Block> found = blocks.stream()
                .filter(block -> block.label().endsWith("PRIVATE KEY"))
                .toList();
        if (found.isEmpty()) {
            throw new IOException(file + " has no private key: it needs a line -----BEGIN PRIVATE KEY-----");
        }
        var keys = new ArrayList<PrivateKey>();
        for (Block block : found) {
            try {
                keys.add(privateKey(block, partner));
            } catch (GeneralSecurityException e) {
                // A whole key that is of another kind is simply not this certificate's.
                if (!isWhole(decode(block))) {
                    throw new IOException("the " + block.label() + " in " + file + " is damaged", e);
                }
            }
        }
        return keys;
    }

    private PrivateKey privateKey(Block block, PublicKey partner) throws IOException, GeneralSecurityException {
        if (block.label().startsWith("ENCRYPTED") || block.text().contains("ENCRYPTED")) {
            throw new IOException("the key in " + file + " is encrypted: decrypt it with openssl pkey, or use PKCS#12");
        }
        byte[] pkcs8 = switch (block.label()) {
            case "PRIVATE KEY" -> decode(block);
            // PKCS#8 is a PKCS#1 or SEC1 key behind the name of its algorithm, which the public key has too.
            case "RSA PRIVATE KEY", "EC PRIVATE KEY" ->
                der(SEQUENCE, VERSION_0, algorithmOf(partner.getEncoded()), der(OCTET_STRING, decode(block)));
            default -> throw new IOException(file + " has an " + block.label() + ": use a PKCS#8, PKCS#1 or SEC1 key");
        };
        return KeyFactory.getInstance(partner.getAlgorithm()).generatePrivate(new PKCS8EncodedKeySpec(pkcs8));
    }

    private byte[] decode(Block block) throws IOException {
        try {
            return Base64.getMimeDecoder().decode(block.text());
        } catch (IllegalArgumentException e) {
            throw new IOException("the " + block.label() + " in " + file + " is not Base64", e);
        }
    }

    /** Returns the first element of a SubjectPublicKeyInfo, which the JDK has encoded and is therefore well-formed. */
    private static byte[] algorithmOf(byte[] publicKey) {
        int start = 2 + lengthOctets(publicKey, 0);
        return Arrays.copyOfRange(publicKey, start, (int) endOf(publicKey, start));
    }

    private static boolean isWhole(byte[] der) {
        return der.length > 6 && der[0] == SEQUENCE && lengthOctets(der, 0) <= 4 && endOf(der, 0) == der.length;
    }

    private static long endOf(byte[] der, int element) {
        long length = Math.max(der[element + 1], 0);
        for (int i = 0; i < lengthOctets(der, element); i++) {
            length = length << 8 | (der[element + 2 + i] & 0xff);
        }
        return length + element + 2 + lengthOctets(der, element);
    }

    private static int lengthOctets(byte[] der, int element) {
        return der[element + 1] < 0 ? der[element + 1] & 0x7f : 0;
    }

    private static byte[] der(int tag, byte[]... parts) {
        int length = Arrays.stream(parts).mapToInt(part -> part.length).sum();
        var out = new ByteArrayOutputStream();
        out.write(tag);
        int octets = length < 0x80 ? 0 : (Integer.SIZE - Integer.numberOfLeadingZeros(length) + 7) / 8;
        out.write(octets == 0 ? length : 0x80 | octets);
        for (int i = octets - 1; i >= 0; i--) {
            out.write(length >> (8 * i));
        }
        Arrays.stream(parts).forEach(out::writeBytes);
        return out.toByteArray();
    }
}
