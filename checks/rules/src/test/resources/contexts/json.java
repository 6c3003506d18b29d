import module dev.weft.web;
import module java.base;
import module dev.weft.json;

import tools.jackson.core.type.TypeReference;

abstract class Context {
    record NewTodo(String title) {}

    record Todo(String title, LocalDate due) {}

    record Point(int x, int y) {}

    Request request;
    EventStream events;
    Todo todo;
    String url;
}
