package dev.weft.examples.todo;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteException;

/** One connection to an SQLite file, which threads take turns to use. A change is on the disk when its call returns. */
final class Database implements AutoCloseable {
    /** Makes a value of the current row. */
    interface Row<T> {
        T read(ResultSet row) throws SQLException;
    }

    /** Statements that belong together. */
    interface Work<T> {
        T run() throws SQLException;
    }

    private final Connection connection;

    private Database(Connection connection) {
        this.connection = connection;
    }

    /** Opens or makes the file, and brings it up to the current {@link Schema}. A file that is refused stays as it was. */
    static Database open(Path file) throws SQLException {
        var config = new SQLiteConfig();
        config.enforceForeignKeys(true);
        try {
            prepareFile(file);
            var database = new Database(config.createConnection("jdbc:sqlite:" + file.toUri()));
            try {
                database.transaction(() -> Schema.upgrade(database));
                return database;
            } catch (SQLException e) {
                database.close();
                throw e;
            }
        } catch (SQLException | IOException e) {
            throw new SQLException("cannot open " + file + ": " + explain(e), e);
        }
    }

    /** Runs a statement that yields rows, with a value for each {@code ?}. */
    synchronized <T> List<T> all(String sql, Row<T> row, Object... values) throws SQLException {
        try (var statement = prepare(sql, values);
                var rows = statement.executeQuery()) {
            var results = new ArrayList<T>();
            while (rows.next()) {
                results.add(row.read(rows));
            }
            return results;
        }
    }

    <T> Optional<T> first(String sql, Row<T> row, Object... values) throws SQLException {
        return all(sql, row, values).stream().findFirst();
    }

    int number(String sql, Object... values) throws SQLException {
        return first(sql, row -> row.getInt(1), values).orElseThrow();
    }

    /** Runs a statement that yields no rows, and returns how many it changed. */
    synchronized int update(String sql, Object... values) throws SQLException {
        try (var statement = prepare(sql, values)) {
            return statement.executeUpdate();
        }
    }

    /** Does all of the work or, if it throws, none. */
    synchronized <T> T transaction(Work<T> work) throws SQLException {
        update("BEGIN IMMEDIATE");
        try {
            T result = work.run();
            update("COMMIT");
            return result;
        } catch (Throwable failure) {
            try {
                update("ROLLBACK");
            } catch (SQLException alreadyRolledBack) {
                failure.addSuppressed(alreadyRolledBack);
            }
            throw failure;
        }
    }

    @Override
    public synchronized void close() throws SQLException {
        connection.close();
    }

    private PreparedStatement prepare(String sql, Object... values) throws SQLException {
        PreparedStatement statement = connection.prepareStatement(sql);
        for (int i = 0; i < values.length; i++) {
            statement.setObject(i + 1, values[i]);
        }
        return statement;
    }

    private static void prepareFile(Path file) throws IOException, SQLException {
        if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)
                && file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            // It will hold password hashes, which the machine's other users have no need to read.
            Files.createFile(file, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
        } else if (file.toFile().length() == 1) {
            // SQLite would take this for an empty database, and overwrite it.
            throw new SQLiteException("too short", SQLiteErrorCode.SQLITE_NOTADB);
        }
    }

    private static String explain(Exception failure) {
        int code = failure instanceof SQLException sql ? sql.getErrorCode() : SQLiteErrorCode.SQLITE_CANTOPEN.code;
        return switch (SQLiteErrorCode.getErrorCode(code)) {
            case SQLITE_NOTADB -> "it is not an SQLite database";
            case SQLITE_CANTOPEN -> "it must be a file that you may write, in a folder that exists";
            default -> String.valueOf(failure.getMessage());
        };
    }
}
