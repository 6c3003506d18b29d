package dev.weft.cli;

import dev.weft.web.auth.Auth;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The users who may sign in, and their passwords. No message of this class shows a password. */
final class Accounts {
    /** Matches the hashes that htpasswd writes. Nobody chooses such a password, so they are refused. */
    private static final Pattern HTPASSWD_HASH = Pattern.compile("(\\$(apr1|2[aby]|[156y])\\$|\\{SHA}).{20,}");

    /** Matches what other tools write for a hash. It could be a real password, so it only earns a warning. */
    private static final Pattern LIKELY_HASH = Pattern.compile(
            String.join(
                    "|",
                    // An algorithm's name and then the hash, as in sha256:... or pbkdf2_sha256$...
                    "(md5|s?sha-?\\d|blake\\d|bcrypt|scrypt|argon2|pbkdf2)[\\w-]*+[:$=].+",
                    // The format of crypt, as in $argon2id$...
                    "\\$[\\w-]++\\$.{16,}",
                    // The format of LDAP, as in {SSHA}...
                    "\\{[\\w.-]++}.{13,}",
                    // The realm and MD5 hash that htdigest writes.
                    "[^:]++:\\p{XDigit}{32}"),
            Pattern.CASE_INSENSITIVE);

    private final List<String> accounts = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    /**
     * Adds an account of the form {@code USER:PASSWORD}.
     *
     * @param location names the option or the line that gave the account, for messages
     */
    void add(String account, String location) {
        int colon = account.indexOf(':');
        if (colon < 1 || colon == account.length() - 1) {
            throw new IllegalArgumentException(location + " must be USER:PASSWORD, with neither left empty");
        }
        String password = account.substring(colon + 1);
        if (HTPASSWD_HASH.matcher(password).matches()) {
            throw new IllegalArgumentException(
                    location + " holds a hash, as htpasswd writes: give the password itself");
        }
        if (LIKELY_HASH.matcher(password).matches()) {
            warnings.add(location + " seems to hold a hash, but all that follows the first colon is taken as the"
                    + " password itself");
        }
        accounts.add(Normalizer.normalize(account, Normalizer.Form.NFC));
    }

    boolean isEmpty() {
        return accounts.isEmpty();
    }

    List<String> warnings() {
        return List.copyOf(warnings);
    }

    /**
     * Returns the user if the password is right. Every account is compared, so the time taken reveals no user's name.
     */
    Optional<String> verify(String user, String password) {
        String offered = Normalizer.normalize(user + ":" + password, Normalizer.Form.NFC);
        boolean known = false;
        for (String account : accounts) {
            known |= Auth.secretsMatch(offered, account);
        }
        return known ? Optional.of(user) : Optional.empty();
    }
}
