package dev.weft.examples.todo;

import dev.weft.protocol.Status;
import dev.weft.server.HttpException;
import java.text.Normalizer;
import java.util.Locale;

/** What a user signs in with, from a form or from JSON. A name is the same in any letter case. */
record Credentials(String name, String password) {
    Credentials {
        name = Normalizer.normalize(name, Normalizer.Form.NFKC).strip().toLowerCase(Locale.ROOT);
    }

    /** Refuses what will not do for a new account. */
    void validate() {
        String faults = "";
        if (!name.matches("[\\p{L}\\p{M}\\p{N}._@+-]{1,64}")) {
            faults += "The name must have 1 to 64 letters, digits or any of . _ @ + - and no space. ";
        }
        if (!password.matches("\\P{Cs}{8,256}")) {
            faults += "The password must have 8 to 256 characters.";
        }
        if (!faults.isEmpty()) {
            throw new HttpException(Status.UNPROCESSABLE_CONTENT, faults.strip());
        }
    }

    /** Keeps the password out of logs. */
    @Override
    public String toString() {
        return name;
    }
}
