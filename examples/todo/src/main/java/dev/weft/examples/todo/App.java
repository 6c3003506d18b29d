package dev.weft.examples.todo;

import dev.weft.server.Handler;
import dev.weft.web.compression.Compression;
import dev.weft.web.files.FileSource;
import dev.weft.web.files.StaticFiles;
import dev.weft.web.filters.Bodies;
import dev.weft.web.filters.Errors;
import dev.weft.web.filters.SameOrigin;
import dev.weft.web.headers.CacheControl;
import dev.weft.web.headers.SecurityHeaders;
import dev.weft.web.routing.Router;
import java.io.IOException;

/** Puts the service together. */
final class App {
    private static final int MAX_BODY_SIZE = 64 * 1024;

    private App() {}

    static Handler create(Database database, Accounts accounts, boolean secureCookie) throws IOException {
        var updates = new Updates();
        var login = new Login(accounts, updates, secureCookie);
        Handler api = new Api(new Todos(database), accounts, login, updates).routes();
        Handler site = new Site(accounts, login).routes();
        Handler assets = StaticFiles.builder(FileSource.classPath(App.class.getClassLoader(), "public"))
                .build();
        return Router.builder()
                .mount("/api", guarded(api).with(Errors.problemDetails()))
                .mount(
                        "/",
                        guarded(site).with(Errors.render((request, status, message) -> Pages.error(status, message))))
                .get("/todo.css", assets)
                .get("/todo.js", assets)
                .build()
                .with(CacheControl.noStore())
                .with(Compression.defaults())
                .with(SecurityHeaders.defaults());
    }

    /** These filters go inside those that give errors their form, so that their refusals get it too. */
    private static Handler guarded(Handler routes) {
        return routes.with(Bodies.maxSize(MAX_BODY_SIZE)).with(SameOrigin.defaults());
    }
}
