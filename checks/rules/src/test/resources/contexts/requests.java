import module dev.weft.web;
import module java.base;
import module dev.weft.json;

import tools.jackson.core.type.TypeReference;

abstract class Context {
    record User(String name) {}

    record NewTodo(String name) {}

    record Todo(long id, String name) {}

    record Point(int x, int y) {}

    enum Interest {}

    interface Users {
        Optional<User> verify(String name, String password);
    }

    interface Store {
        Todo add(User user, NewTodo todo);
    }

    interface Bucket {
        void put(String name, InputStream content);
    }

    static Users users;
    Store store;
    Bucket bucket;
    Map<String, String> notes;
    Request request;
    Response response;
    Handler handler;
    EventStream events;
    Todo todo;
    Path folder;
    String secret;
    String id;
    String url;
}
