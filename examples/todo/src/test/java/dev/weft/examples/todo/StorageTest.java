package dev.weft.examples.todo;

import static dev.weft.examples.todo.Service.json;
import static dev.weft.protocol.HttpMethod.POST;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.protocol.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.DriverManager;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StorageTest {
    @TempDir
    Path folder;

    private Path databaseOf(String sql) throws SQLException {
        Path file = folder.resolve("todo.db");
        try (var connection = DriverManager.getConnection("jdbc:sqlite:" + file);
                var statement = connection.createStatement()) {
            statement.executeUpdate(sql);
        }
        return file;
    }

    private static String version1() throws IOException {
        try (var in = StorageTest.class.getResourceAsStream("version-1.sql")) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    private static void assertRefused(Path file, String reason) throws IOException {
        byte[] before = Files.readAllBytes(file);
        assertThatThrownBy(() -> Database.open(file)).hasMessageContainingAll(file.toString(), reason);
        assertThat(file).hasBinaryContent(before);
    }

    @Test
    void todosAndSessionsOutliveARestart() throws Exception {
        Path file = folder.resolve("my list #1 %41.db");
        String token;
        try (var service = new Service(file)) {
            token = service.signUp("ada");
            service.call(token, POST, "/todos", "{'name': 'Tea'}");
        }
        assertThat(file).isNotEmptyFile();
        try (var service = new Service(file)) {
            assertThat(service.get(token, "/todos/1").text()).contains("Tea");
        }
    }

    @Test
    void version1OpensWithItsTodosPasswordsAndSessions() throws Exception {
        try (var service = new Service(databaseOf(version1()))) {
            assertThat(json(service.get("frozen-token", "/todos"))).isEqualTo(json("""
                    [{'id': 1, 'name': 'Buy crème fraîche', 'description': 'Two tubs', 'done': false},
                     {'id': 3, 'name': 'Water the plants', 'description': '', 'done': true}]"""));
            assertThat(service.enter("/session", "zoë", "café au lait").status())
                    .isEqualTo(Status.CREATED);
            assertThat(service.call("frozen-token", POST, "/todos", "{'name': 'a'}")
                            .header("Location"))
                    .hasValue("/api/todos/4");
        }
    }

    /** This fails if a step that has been released is changed. */
    @Test
    void anUpgradedFileHasTheSchemaOfANewOne() throws Exception {
        String sql = "SELECT sql FROM sqlite_schema WHERE sql IS NOT NULL ORDER BY name";
        Database.Row<String> compact = row -> row.getString(1).replaceAll("\\s", "");
        try (var upgraded = Database.open(databaseOf(version1()));
                var fresh = Database.open(folder.resolve("new.db"))) {
            assertThat(upgraded.all(sql, compact)).isNotEmpty().isEqualTo(fresh.all(sql, compact));
        }
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aNewFileIsItsOwnersAlone() throws Exception {
        Path file = folder.resolve("todo.db");
        Database.open(file).close();
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-------");
    }

    @Test
    void aNewerSchemaIsRefused() throws Exception {
        assertRefused(databaseOf(version1() + "PRAGMA user_version = 99;"), "schema version 99");
    }

    @ParameterizedTest
    @CsvSource({"CREATE TABLE todos (a)", "PRAGMA application_id = 7", "PRAGMA user_version = 1"})
    void anotherProgramsDatabaseIsRefused(String sql) throws Exception {
        assertRefused(databaseOf(sql), "another program's database");
    }

    @ParameterizedTest
    @CsvSource({"1", "2", "5000"})
    void aFileOfAnotherKindIsRefused(int length) throws IOException {
        assertRefused(Files.writeString(folder.resolve("notes.txt"), "a".repeat(length)), "not an SQLite database");
    }

    @Test
    void aMissingFolderIsNamedAsTheCause() {
        assertThatThrownBy(() -> Database.open(folder.resolve("a/b.db"))).hasMessageContaining("a folder that exists");
    }
}
