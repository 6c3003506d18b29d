package dev.weft.examples.todo;

import dev.weft.examples.todo.Accounts.User;
import dev.weft.server.Extractor;
import dev.weft.server.Request;
import dev.weft.web.auth.Auth;
import dev.weft.web.cookies.Cookies;
import dev.weft.web.cookies.SetCookie;
import java.sql.SQLException;
import java.util.Optional;

/** Finds the user of a request, or refuses it with a 401. Browsers send the token in a cookie, and programs as a bearer. */
final class Login implements Extractor<User> {
    private static final String COOKIE = "todo_session";

    private final Accounts accounts;
    private final Updates updates;
    private final boolean secureCookie;
    private final Auth<User> bearer;

    Login(Accounts accounts, Updates updates, boolean secureCookie) {
        this.accounts = accounts;
        this.updates = updates;
        this.secureCookie = secureCookie;
        this.bearer = Auth.bearer("todo", accounts::byToken);
    }

    @Override
    public User extract(Request request) throws Exception {
        Optional<User> visitor = visitor(request);
        return visitor.isPresent() ? visitor.get() : request.get(bearer);
    }

    /** Returns the user whose cookie the browser has, if any. */
    Optional<User> visitor(Request request) throws SQLException {
        Optional<String> token = Cookies.of(request).get(COOKIE);
        return token.isPresent() ? accounts.byToken(token.get()) : Optional.empty();
    }

    SetCookie cookie(String token) {
        return SetCookie.of(COOKIE, token).withMaxAge(Accounts.SESSION_LIFE).withSecure(secureCookie);
    }

    SetCookie noCookie() {
        return SetCookie.removal(COOKIE).withSecure(secureCookie);
    }

    /** Ends the session, and wakes its event streams so that they end too. */
    void signOut(User user) throws SQLException {
        accounts.signOut(user);
        updates.announce(user);
    }
}
