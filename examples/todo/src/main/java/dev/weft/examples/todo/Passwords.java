package dev.weft.examples.todo;

import dev.weft.protocol.Headers;
import dev.weft.protocol.Status;
import dev.weft.server.HttpException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.text.Normalizer;
import java.util.HexFormat;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;

/** Salted, slow hashes, stored as {@code pbkdf2-sha256:ROUNDS:SALT:HASH}, so that old ones outlive a change of cost. */
final class Passwords {
    /** What OWASP advises for PBKDF2 with HMAC-SHA256. */
    static final int ROUNDS = 600_000;

    private static final int MOST_WAITING = 32;
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final HexFormat HEX = HexFormat.of();

    private final int rounds;

    /** Hashes get at most half of the cores, so that a flood of sign-ins slows only sign-ins. */
    private final Semaphore cores =
            new Semaphore(Math.max(1, Runtime.getRuntime().availableProcessors() / 2), true);

    Passwords(int rounds) {
        this.rounds = rounds;
    }

    String hash(String password) throws InterruptedException, ExecutionException {
        var salt = new byte[16];
        RANDOM.nextBytes(salt);
        return "pbkdf2-sha256:" + rounds + ":" + HEX.formatHex(salt) + ":"
                + HEX.formatHex(derive(password, salt, rounds));
    }

    boolean matches(String password, String stored) throws InterruptedException, ExecutionException {
        String[] parts = stored.split(":", -1);
        byte[] hash = derive(password, HEX.parseHex(parts[2]), Integer.parseInt(parts[1]));
        return MessageDigest.isEqual(hash, HEX.parseHex(parts[3]));
    }

    private byte[] derive(String password, byte[] salt, int cost) throws InterruptedException, ExecutionException {
        if (cores.getQueueLength() >= MOST_WAITING) {
            throw new HttpException(
                    Status.SERVICE_UNAVAILABLE,
                    "Too many are signing in. Try again soon.",
                    Headers.of("Retry-After", "10"));
        }
        // Keyboards differ in whether é is one character or two.
        var key = new PBEKeySpec(
                Normalizer.normalize(password, Normalizer.Form.NFKC).toCharArray(), salt, cost, 256);
        var task = new FutureTask<>(
                () -> SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256").generateSecret(key));
        cores.acquire();
        try {
            // A virtual thread that computes keeps its carrier from all others, while a platform thread takes turns.
            Thread.ofPlatform().start(task);
            return task.get().getEncoded();
        } finally {
            cores.release();
        }
    }
}
