package dev.weft.examples.todo;

import java.nio.file.Path;
import java.sql.SQLException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a new service, in which Ada is signed in. */
abstract class ServiceFixture {
    Path file;
    Service service;
    String ada;

    @BeforeEach
    void start(@TempDir Path folder) throws Exception {
        file = folder.resolve("todo.db");
        service = new Service(file);
        ada = service.signUp("ada");
    }

    @AfterEach
    void stop() throws SQLException {
        service.close();
    }
}
