package dev.weft.examples.todo;

import dev.weft.examples.todo.Accounts.User;
import dev.weft.protocol.Status;
import dev.weft.server.HttpException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.function.UnaryOperator;

/** The stored todos. Each method takes the owner, and another user's todo is one that does not exist. */
final class Todos {
    static final int MOST_PER_USER = 1000;

    private final Database database;

    Todos(Database database) {
        this.database = database;
    }

    List<Todo> all(User owner) throws SQLException {
        return database.all("SELECT * FROM todos WHERE user_id = ? ORDER BY id", Todos::read, owner.id());
    }

    Todo find(User owner, long id) throws SQLException {
        return database.first("SELECT * FROM todos WHERE user_id = ? AND id = ?", Todos::read, owner.id(), id)
                .orElseThrow(() -> missing(id));
    }

    /** Stores the todo under a new id, and returns it with that id. */
    Todo add(User owner, Todo todo) throws SQLException {
        return database.transaction(() -> {
            if (database.number("SELECT count(*) FROM todos WHERE user_id = ?", owner.id()) >= MOST_PER_USER) {
                throw new HttpException(Status.CONFLICT, "A list holds " + MOST_PER_USER + " todos. Delete one first.");
            }
            String sql = "INSERT INTO todos (user_id, name, description, done) VALUES (?, ?, ?, ?) RETURNING *";
            return database.first(sql, Todos::read, owner.id(), todo.name(), todo.description(), todo.done())
                    .orElseThrow();
        });
    }

    /** Reads and writes in one transaction, so that two changes to different fields both stand. */
    Todo update(User owner, long id, UnaryOperator<Todo> change) throws SQLException {
        return database.transaction(() -> {
            Todo todo = change.apply(find(owner, id));
            String sql = "UPDATE todos SET name = ?, description = ?, done = ? WHERE id = ?";
            database.update(sql, todo.name(), todo.description(), todo.done(), id);
            return todo;
        });
    }

    void remove(User owner, long id) throws SQLException {
        if (database.update("DELETE FROM todos WHERE user_id = ? AND id = ?", owner.id(), id) == 0) {
            throw missing(id);
        }
    }

    private static Todo read(ResultSet row) throws SQLException {
        return new Todo(row.getLong("id"), row.getString("name"), row.getString("description"), row.getBoolean("done"));
    }

    private static HttpException missing(long id) {
        return new HttpException(Status.NOT_FOUND, "There is no todo " + id + " in your list.");
    }
}
