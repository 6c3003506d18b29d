package dev.weft.web.filters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.weft.protocol.HttpMethod;
import dev.weft.server.Handler;
import dev.weft.server.Request;
import dev.weft.server.Response;
import dev.weft.web.testing.Reply;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SameOriginTest {
    private static final Handler APP =
            SameOrigin.defaults().withTrustedOrigins("https://App.example").apply(_ -> Response.text("done"));

    @ParameterizedTest
    @CsvSource({
        "POST, , , 200",
        "POST, same-origin, https://public.example, 200",
        "POST, none, , 200",
        "POST, same-site, https://a.example:8081, 403",
        "DELETE, cross-site, https://b.example, 403",
        "POST, cross-site, http://a.example:8080, 403",
        "POST, cross-site, https://app.example, 200",
        "GET, cross-site, https://b.example, 200",
        "PUT, , http://a.example:8080, 200",
        "PUT, , https://a.example:8080, 200",
        "PUT, , http://a.example, 403",
        "PUT, , http://a.example:8080.b.example, 403",
        "POST, , null, 403"
    })
    void onlyAnotherOriginsChangesAreRefused(String method, String site, String origin, int status) {
        Request request = Request.of(HttpMethod.of(method), "/").withHeader("Host", "a.example:8080");
        request = site == null ? request : request.withHeader("Sec-Fetch-Site", site);
        request = origin == null ? request : request.withHeader("Origin", origin);
        assertThat(Reply.of(APP, request).status().code()).isEqualTo(status);
    }

    @Test
    void aTrustedOriginNeedsItsScheme() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SameOrigin.defaults().withTrustedOrigins("app.example"));
    }

    @Test
    void aPageInClearTextMayNotActOnItsHostsSecureSite() {
        Request secure =
                Request.of(HttpMethod.POST, "/").withHeader("Host", "a.example").withSecure(true);
        assertThat(Reply.of(APP, secure.withHeader("Origin", "http://a.example"))
                        .status()
                        .code())
                .isEqualTo(403);
        assertThat(Reply.of(APP, secure.withHeader("Origin", "https://a.example"))
                        .status()
                        .code())
                .isEqualTo(200);
    }
}
