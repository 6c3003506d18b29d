package dev.weft.web.auth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.weft.protocol.Headers;
import dev.weft.protocol.HttpMethod;
import dev.weft.server.Handler;
import dev.weft.server.HttpException;
import dev.weft.server.Request;
import dev.weft.server.Response;
import dev.weft.web.testing.Reply;
import java.nio.charset.Charset;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AuthTest {
    private static final Auth<String> BASIC = Auth.basic(
            "my \"app\"", (name, password) -> Optional.of(name).filter(_ -> Auth.secretsMatch(password, "pä:ss")));
    private static final Auth<String> BEARER =
            Auth.bearer("api", token -> Optional.of("ada").filter(_ -> token.equals("t0k.en=")));

    private static Request with(String authorization) {
        return Request.of(HttpMethod.GET, "/").withHeader("Authorization", authorization);
    }

    private static HttpException refusal(Auth<?> auth, Request request) {
        return catchThrowableOfType(HttpException.class, () -> auth.extract(request));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "ISO-8859-1"})
    void basicCredentialsMayHoldAccentsAndAColon(String charset) throws Exception {
        String encoded = Base64.getEncoder().encodeToString("zoë:pä:ss".getBytes(Charset.forName(charset)));
        assertThat(BASIC.extract(with("bASIC  " + encoded))).isEqualTo("zoë");
    }

    @ParameterizedTest
    @CsvSource({
        "Basic YTpi, is wrong",
        "Basic YQ==, no colon",
        "Basic !!, not Base64",
        "Basic, a space",
        "Bearer x, must be 'Basic'"
    })
    void badBasicCredentialsGetAChallengeAndTheCause(String field, String cause) {
        HttpException refusal = refusal(BASIC, with(field));
        assertThat(refusal).hasMessageContaining(cause);
        assertThat(refusal.status().code()).isEqualTo(401);
        assertThat(refusal.headers().get("WWW-Authenticate"))
                .contains("Basic realm=\"my \\\"app\\\"\", charset=\"UTF-8\"");
    }

    @Test
    void onlyATokenThatWasSentIsCalledInvalid() throws Exception {
        assertThat(BEARER.extract(with("bearer t0k.en="))).isEqualTo("ada");
        assertThat(refusal(BEARER, Request.of(HttpMethod.GET, "/")).headers().get("WWW-Authenticate"))
                .contains("Bearer realm=\"api\"");
        assertThat(refusal(BEARER, with("Bearer other")).headers().get("WWW-Authenticate"))
                .contains("Bearer realm=\"api\", error=\"invalid_token\"");
    }

    @Test
    void twoSetsOfCredentialsAreRefused() {
        var headers = Headers.of("Authorization", "Bearer t0k.en=", "Authorization", "Bearer other");
        assertThat(refusal(BEARER, with("").withHeaders(headers)).status().code())
                .isEqualTo(400);
    }

    @Test
    void secretsMatchOnlyWhenEqual() {
        assertThat(Auth.secretsMatch("", "")).isTrue();
        assertThat(Auth.secretsMatch("a", "a\0")).isFalse();
        assertThat(Auth.secretsMatch("\uD800", "?")).isFalse();
    }

    @Test
    void anySchemeCanBeAskedForAndMadeOptional() {
        Auth<String> token = Auth.of("Token", "api", given -> Optional.of("ann").filter(_ -> given.equals("a b")));
        Handler page = token.optional().then((_, user) -> Response.text(user.orElse("visitor")));
        Request get = Request.of(HttpMethod.GET, "/");

        assertThat(Reply.of(page, get).text()).isEqualTo("visitor");
        assertThat(Reply.of(page, get.withHeader("Authorization", "token a b")).text())
                .isEqualTo("ann");
        for (String wrong : List.of("Token c", "Bearer a b", "Token")) {
            assertThat(Reply.of(page, get.withHeader("Authorization", wrong)).header("WWW-Authenticate"))
                    .hasValue("Token realm=\"api\"");
        }
        assertThatIllegalArgumentException().isThrownBy(() -> Auth.of("Two words", "api", Optional::of));
    }
}
