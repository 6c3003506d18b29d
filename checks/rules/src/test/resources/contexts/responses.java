import module dev.weft.web;
import module java.base;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import gg.jte.output.WriterOutput;
import gg.jte.resolve.DirectoryCodeResolver;

abstract class Context {
    record Todo(String title, String url, boolean done) {}

    record Change(String id, String json) {}

    interface Changes {
        void subscribe(Queue<Change> inbox, Optional<String> after);

        void unsubscribe(Queue<Change> inbox);
    }

    interface Store {
        List<Todo> all();

        long add(String title);

        Todo find(long id);
    }

    List<Todo> todos;
    Changes changes;
    Store store;
    Handler app;

    abstract Response list(List<Todo> todos);

    abstract Response view(Todo todo);
}
