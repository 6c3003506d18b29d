import module dev.weft.web;
import module java.base;

abstract class Context {
    Handler app;
    Path certificates;
    Path key;
}
