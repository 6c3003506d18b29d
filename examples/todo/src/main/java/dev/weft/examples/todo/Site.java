package dev.weft.examples.todo;

import dev.weft.examples.todo.Accounts.User;
import dev.weft.examples.todo.Pages.Door;
import dev.weft.server.Extractor;
import dev.weft.server.Handler;
import dev.weft.server.HttpException;
import dev.weft.server.Request;
import dev.weft.server.Response;
import dev.weft.web.forms.Form;
import dev.weft.web.routing.Router;
import java.sql.SQLException;
import java.util.Optional;

/** The routes that a browser visits. */
final class Site {
    private static final Extractor<Credentials> FORM =
            Form.of(Credentials.class).body();

    private final Accounts accounts;
    private final Login login;

    Site(Accounts accounts, Login login) {
        this.accounts = accounts;
        this.login = login;
    }

    Router routes() {
        return Router.builder()
                .get("/", request -> login.visitor(request).map(Pages::list).orElse(Response.redirect("/sign-in")))
                .get("/sign-in", request -> Pages.door(Door.SIGN_IN, "", ""))
                .get("/sign-up", request -> Pages.door(Door.SIGN_UP, "", ""))
                .post("/sign-in", enter(Door.SIGN_IN, accounts::signIn))
                .post("/sign-up", enter(Door.SIGN_UP, accounts::signUp))
                .post("/sign-out", this::signOut)
                .build();
    }

    /** Sets the session's cookie, or shows the form again with the reason for the refusal. */
    private Handler enter(Door door, Extractor.Mapping<Credentials, String> startSession) {
        return FORM.then((request, given) -> {
            try {
                return login.cookie(startSession.apply(given)).applyTo(Response.redirect("/"));
            } catch (HttpException refusal) {
                return Pages.door(door, given.name(), refusal.getMessage()).withStatus(refusal.status());
            }
        });
    }

    private Response signOut(Request request) throws SQLException {
        Optional<User> user = login.visitor(request);
        if (user.isPresent()) {
            login.signOut(user.get());
        }
        return login.noCookie().applyTo(Response.redirect("/sign-in"));
    }
}
