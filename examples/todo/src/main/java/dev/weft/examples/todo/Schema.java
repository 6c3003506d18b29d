package dev.weft.examples.todo;

import java.sql.SQLException;
import java.util.List;

/** The tables, as the steps that lead to them. A file's {@code user_version} counts the steps that it has had. */
final class Schema {
    /** "todo" in ASCII. It tells our files from those of other programs. */
    private static final int APPLICATION_ID = 0x746f646f;

    /** Files exist that have had each of these, so never change one: add the next. */
    private static final List<String> STEPS = List.of("""
            CREATE TABLE users (
                id INTEGER PRIMARY KEY AUTOINCREMENT,
                name TEXT NOT NULL UNIQUE,
                password_hash TEXT NOT NULL
            ) STRICT;
            CREATE TABLE sessions (
                token_hash TEXT PRIMARY KEY,
                user_id INTEGER NOT NULL REFERENCES users ON DELETE CASCADE,
                expires INTEGER NOT NULL
            ) STRICT;
            CREATE TABLE todos (
                id INTEGER PRIMARY KEY AUTOINCREMENT,
                user_id INTEGER NOT NULL REFERENCES users ON DELETE CASCADE,
                name TEXT NOT NULL,
                description TEXT NOT NULL,
                done INTEGER NOT NULL
            ) STRICT;
            CREATE INDEX todos_by_user ON todos (user_id)
            """);

    private Schema() {}

    /** Runs the steps that the file lacks, and returns the version that it then has. Call it in a transaction. */
    static int upgrade(Database database) throws SQLException {
        int application = database.number("PRAGMA application_id");
        int version = database.number("PRAGMA user_version");
        if (application == 0 && version == 0 && database.number("SELECT count(*) FROM sqlite_schema") == 0) {
            database.update("PRAGMA application_id = " + APPLICATION_ID);
        } else if (application != APPLICATION_ID || version < 1) {
            throw new SQLException("it is another program's database. Choose another file with --db");
        } else if (version > STEPS.size()) {
            throw new SQLException("it has schema version %d, and this release knows only up to %d. Use a newer release"
                    .formatted(version, STEPS.size()));
        }
        while (version < STEPS.size()) {
            for (String statement : STEPS.get(version).split(";\n", -1)) {
                database.update(statement);
            }
            version++;
            database.update("PRAGMA user_version = " + version);
        }
        return version;
    }
}
