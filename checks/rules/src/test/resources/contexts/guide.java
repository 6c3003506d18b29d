import module dev.weft.web;
import module java.base;

abstract class Context {
    interface Users {
        Optional<String> verify(String name, String password);
    }

    Handler app;
    Users users;
}
