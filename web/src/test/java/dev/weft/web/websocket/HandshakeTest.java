package dev.weft.web.websocket;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.weft.protocol.Headers;
import dev.weft.protocol.HttpMethod;
import dev.weft.protocol.Status;
import dev.weft.server.Handler;
import dev.weft.server.HttpException;
import dev.weft.server.Request;
import dev.weft.server.Response;
import dev.weft.web.auth.Auth;
import dev.weft.web.compression.Compression;
import dev.weft.web.headers.SecurityHeaders;
import java.io.InputStream;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HandshakeTest {
    private static final Request GOOD = Request.of(HttpMethod.GET, "/")
            .withHeaders(Headers.of("Host", "example.com", "Upgrade", "websocket", "Connection", "Upgrade"))
            .withHeader("Sec-WebSocket-Version", "13")
            .withHeader("Sec-WebSocket-Key", "AAAAAAAAAAAAAAAAAAAAAA==");

    private final WebSocketOptions.Builder options = WebSocketOptions.builder();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Connection            | keep-alive, UPGRADE       | 101
            Upgrade               | h2c, WebSocket            | 101
            Upgrade               |                           | 426
            Upgrade               | h2c                       | 426
            Connection            | keep-alive                | 400
            Sec-WebSocket-Version | 8                         | 426
            Sec-WebSocket-Version |                           | 426
            Sec-WebSocket-Key     |                           | 400
            Sec-WebSocket-Key     | AAAA                      | 400
            Sec-WebSocket-Key     | !AAAAAAAAAAAAAAAAAAAAA==  | 400
            Origin                | http://example.com        | 101
            Origin                | https://EXAMPLE.com:443   | 101
            Origin                | https://example.com:80    | 403
            Origin                | http://example.com:8080   | 403
            Origin                | http://example.com.x.test | 403
            Origin                | http://notexample.com     | 403
            Origin                | null                      | 403
            """)
    void eachFieldIsChecked(String name, String value, int status) {
        Response response =
                answer(value == null ? GOOD.withHeaders(GOOD.headers().without(name)) : GOOD.withHeader(name, value));
        assertThat(response.status().code()).isEqualTo(status);
        assertThat(response.headers().hasElement("Sec-WebSocket-Version", "13")).isEqualTo(status == 426);
    }

    @Test
    void aHandshakeIsAGetWithOneKeyAndNoBody() {
        Request twoKeys = GOOD.withHeaders(GOOD.headers().plus("Sec-WebSocket-Key", "AAAAAAAAAAAAAAAAAAAAAA=="));
        Request chunked = GOOD.withBody(InputStream.nullInputStream()).withHeader("Transfer-Encoding", "chunked");
        for (Request bad : new Request[] {GOOD.withMethod(HttpMethod.POST), GOOD.withBody("x"), chunked, twoKeys}) {
            assertThat(answer(bad).status()).isEqualTo(Status.BAD_REQUEST);
        }
    }

    @Test
    void otherOriginsCanBeAllowed() {
        options.origins("HTTPS://app.test:443/", "capacitor://localhost");
        assertThat(statusFrom("https://app.test")).isEqualTo(101);
        assertThat(statusFrom("capacitor://localhost")).isEqualTo(101);
        assertThat(statusFrom("https://example.com")).isEqualTo(101);
        assertThat(statusFrom("http://app.test")).isEqualTo(403);
        options.anyOrigin();
        assertThat(statusFrom("null")).isEqualTo(101);
    }

    @Test
    void theServersBestProtocolIsChosen() {
        options.protocols("v2", "v1");
        assertThat(agreed("Sec-WebSocket-Protocol", "v1, v2")).hasValue("v2");
        assertThat(agreed("Sec-WebSocket-Protocol", "V2, v3")).isEmpty();
    }

    @Test
    void compressionIsOffUnlessAllowed() {
        assertThat(agreed("Sec-WebSocket-Extensions", "permessage-deflate")).isEmpty();
        options.compression(true).compressionContext(true);
        assertThat(agreed("Sec-WebSocket-Extensions", "permessage-deflate")).hasValue("permessage-deflate");
    }

    @Test
    void filtersAndExtractorsApply() throws Exception {
        Handler handler = Auth.bearer("sockets", token -> Optional.of(token).filter("good"::equals))
                .then((request, user) -> WebSocket.response(request, socket -> socket.send(user)))
                .with(Compression.defaults())
                .with(SecurityHeaders.defaults());
        assertThat(answer(handler, GOOD).status()).isEqualTo(Status.UNAUTHORIZED);
        Response accepted =
                answer(handler, GOOD.withHeader("Authorization", "Bearer good").withHeader("Accept-Encoding", "gzip"));
        assertThat(accepted.status()).isEqualTo(Status.SWITCHING_PROTOCOLS);
        assertThat(accepted.headers().contains("X-Content-Type-Options")).isTrue();
        assertThat(accepted.headers().contains("Content-Encoding")).isFalse();
    }

    @Test
    void badOptionsAreRefusedAtOnce() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> options.origins("*.example.com"))
                .withMessageContaining("predicate");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> options.protocols("a, b"))
                .withMessageContaining("token");
        assertThatIllegalArgumentException().isThrownBy(() -> options.maxMessageSize(0));
    }

    private int statusFrom(String origin) {
        return answer(GOOD.withHeader("Origin", origin)).status().code();
    }

    private Optional<String> agreed(String name, String offer) {
        return answer(GOOD.withHeader(name, offer)).headers().get(name);
    }

    private Response answer(Request request) {
        return answer(given -> WebSocket.response(given, options.build(), _ -> {}), request);
    }

    private static Response answer(Handler handler, Request request) {
        try {
            return handler.handle(request);
        } catch (HttpException refusal) {
            return refusal.toResponse();
        } catch (Exception e) {
            throw new AssertionError(e);
        }
    }
}
