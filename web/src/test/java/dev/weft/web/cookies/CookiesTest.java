package dev.weft.web.cookies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import dev.weft.protocol.Headers;
import dev.weft.protocol.HttpMethod;
import dev.weft.protocol.Status;
import dev.weft.server.Handler;
import dev.weft.server.HttpException;
import dev.weft.server.Request;
import dev.weft.server.Response;
import dev.weft.web.testing.Reply;
import java.time.Duration;
import java.time.Instant;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CookiesTest {
    private static final Request PLAIN = Request.of(HttpMethod.GET, "/");

    @Test
    void oddNeighboursDoNotHideACookie() {
        Request request = PLAIN.withHeader("Cookie", "flag; d=w:1 h:2; j={\"a; sid=a=b");
        assertThat(Cookie.required("sid").extract(request)).isEqualTo("a=b");
        assertThat(Cookie.optional("d").extract(request)).contains("w:1 h:2");
    }

    @Test
    void cookiesOfAllFieldsComeInOrder() {
        Request request = PLAIN.withHeaders(Headers.of("Cookie", "a=\"1\";b= ;=x; a=2", "cookie", "u=Ã©; l=é; p=%41"));
        assertThat(Cookies.of(request).entries())
                .containsExactly(
                        entry("a", "1"),
                        entry("b", ""),
                        entry("a", "2"),
                        entry("u", "é"),
                        entry("l", "é"),
                        entry("p", "%41"));
    }

    @Test
    void aNameWithAControlCharacterDoesNotPassForAnother() {
        Request request = PLAIN.withHeader("Cookie", "a=1;\022__Host-id=forged; __Host-id\013=forged;\t__Host-id=real");
        assertThat(Cookies.of(request).all("__Host-id")).containsExactly("real");
    }

    @Test
    void aMissingCookieIsNamed() {
        assertThatThrownBy(() -> Cookie.required("sid").extract(PLAIN))
                .isInstanceOf(HttpException.class)
                .hasMessage("The cookie 'sid' is missing.");
        assertThat(Cookie.optional("sid").extract(PLAIN)).isEmpty();
    }

    @Test
    void aCookieIsSafeUntilItsAttributesSayOtherwise() {
        SetCookie cookie = SetCookie.of("sid", "a=b");
        assertThat(cookie).hasToString("sid=a=b; Path=/; Secure; HttpOnly; SameSite=Lax");
        assertThat(cookie.withSecure(false)
                        .withHttpOnly(false)
                        .withSameSite(SameSite.STRICT)
                        .withPath("/a")
                        .withDomain("example.com")
                        .withMaxAge(Duration.ofMillis(1))
                        .withExpires(Instant.EPOCH))
                .hasToString(
                        "sid=a=b; Path=/a; SameSite=Strict; Domain=example.com; Max-Age=1; Expires=Thu, 01 Jan 1970 00:00:00 GMT");
        assertThat(SetCookie.removal("sid")).hasToString("sid=; Path=/; Secure; HttpOnly; SameSite=Lax; Max-Age=0");
    }

    static Stream<ThrowingCallable> cookiesThatABrowserWouldDropOrMisread() {
        SetCookie cookie = SetCookie.of("a", "b");
        return Stream.of(
                () -> SetCookie.of("a", "b;Domain=x"),
                () -> SetCookie.of("a", "é"),
                () -> SetCookie.of("a=", "b"),
                () -> SetCookie.of("a", "b".repeat(4096)),
                () -> cookie.withPath("/;Secure"),
                () -> cookie.withDomain("a:80"),
                () -> cookie.withSameSite(SameSite.NONE).withSecure(false),
                () -> cookie.withSecure(false).withPartitioned(true),
                () -> SetCookie.of("__Host-a", "b").withPath("/x"),
                () -> SetCookie.of("__secure-a", "b").withSecure(false));
    }

    @ParameterizedTest
    @MethodSource
    void cookiesThatABrowserWouldDropOrMisread(ThrowingCallable making) {
        assertThatIllegalArgumentException().isThrownBy(making);
    }

    @Test
    void asAFilterACookieYieldsToTheHandlersOwn() throws Exception {
        Handler handler = request -> SetCookie.of("a", "own").applyTo(Response.text(""));
        Response response = handler.with(SetCookie.of("a", "1"))
                .with(SetCookie.of("b", "2"))
                .handle(PLAIN);
        assertThat(response.headers().all("Set-Cookie"))
                .map(field -> field.substring(0, field.indexOf(';')))
                .containsExactly("a=own", "b=2");
    }

    @Test
    void theFilterAlsoReachesARefusalThatWasThrown() {
        Handler refusing = _ -> {
            throw new HttpException(Status.UNAUTHORIZED, "The session has ended.");
        };
        SetCookie removal = SetCookie.removal("sid");
        assertThat(Reply.get(refusing.with(removal), "/").header("Set-Cookie")).hasValue(removal.toString());
    }
}
