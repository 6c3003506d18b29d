import module dev.weft.web;
import module java.base;

abstract class Context {
    class App {}

    Auth<String> login;
}
