import module dev.weft.web;
import module java.base;
import static dev.weft.web.html.Tags.*;

abstract class Context {
    Router router;
    String css;
    String js;
}
