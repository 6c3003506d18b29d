package dev.weft.examples.todo;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.protocol.Status;
import dev.weft.server.HttpException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.sql.SQLException;
import java.time.Duration;
import java.time.InstantSource;
import java.util.HexFormat;
import java.util.Optional;

/** Users and their sessions. Only hashes are stored, so a copy of the database signs no one in. */
final class Accounts {
    static final Duration SESSION_LIFE = Duration.ofDays(30);

    private static final SecureRandom RANDOM = new SecureRandom();

    /** Someone who is signed in, and the hash that names their session. */
    record User(long id, String name, String session) {}

    private record Account(long id, String passwordHash) {}

    private final Database database;
    private final Passwords passwords;
    private final InstantSource clock;
    private final Attempts attempts;

    Accounts(Database database, Passwords passwords, InstantSource clock) {
        this.database = database;
        this.passwords = passwords;
        this.clock = clock;
        this.attempts = new Attempts(clock);
    }

    /** Makes an account, and returns the token of its first session. */
    String signUp(Credentials given) throws Exception {
        given.validate();
        String sql = "INSERT INTO users (name, password_hash) VALUES (?, ?) ON CONFLICT DO NOTHING RETURNING id";
        long id = database.first(sql, row -> row.getLong("id"), given.name(), passwords.hash(given.password()))
                .orElseThrow(() -> new HttpException(Status.CONFLICT, "That name is taken."));
        return startSession(id);
    }

    /** Returns the token of a new session. Which names exist is no secret, since signing up tells that. */
    String signIn(Credentials given) throws Exception {
        String sql = "SELECT id, password_hash FROM users WHERE name = ?";
        Account account = database.first(sql, row -> new Account(row.getLong(1), row.getString(2)), given.name())
                .orElseThrow(Accounts::wrong);
        attempts.begin(account.id());
        if (!passwords.matches(given.password(), account.passwordHash())) {
            throw wrong();
        }
        attempts.succeeded(account.id());
        return startSession(account.id());
    }

    void signOut(User user) throws SQLException {
        database.update("DELETE FROM sessions WHERE token_hash = ?", user.session());
    }

    Optional<User> byToken(String token) throws SQLException {
        return bySession(hash(token));
    }

    boolean isStillSignedIn(User user) throws SQLException {
        return bySession(user.session()).isPresent();
    }

    private Optional<User> bySession(String session) throws SQLException {
        String sql = "SELECT id, name FROM users JOIN sessions ON user_id = id WHERE token_hash = ? AND expires > ?";
        return database.first(sql, row -> new User(row.getLong(1), row.getString(2), session), session, now());
    }

    private String startSession(long userId) throws SQLException {
        var secret = new byte[32];
        RANDOM.nextBytes(secret);
        String token = HexFormat.of().formatHex(secret);
        database.update("DELETE FROM sessions WHERE expires <= ?", now());
        String sql = "INSERT INTO sessions (token_hash, user_id, expires) VALUES (?, ?, ?)";
        database.update(sql, hash(token), userId, now() + SESSION_LIFE.toSeconds());
        return token;
    }

    private long now() {
        return clock.instant().getEpochSecond();
    }

    private static HttpException wrong() {
        return new HttpException(Status.FORBIDDEN, "The name or the password is wrong.");
    }

    /** A token is too random to guess, so a fast hash will do. */
    private static String hash(String token) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(token.getBytes(UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
