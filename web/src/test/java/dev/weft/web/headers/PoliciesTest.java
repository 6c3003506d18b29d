package dev.weft.web.headers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.protocol.Headers;
import dev.weft.protocol.Status;
import dev.weft.server.Handler;
import dev.weft.server.Response;
import dev.weft.web.testing.Reply;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PoliciesTest {
    private static final Handler OK = request -> Response.text("ok");
    private static final Handler NOT_MODIFIED = request -> Response.of(Status.NOT_MODIFIED);
    private static final Handler FAILING = request -> {
        throw new IllegalStateException("secret");
    };
    private static final String CSP = "Content-Security-Policy";
    private static final Duration MINUTE = Duration.ofMinutes(1);

    private final ContentSecurityPolicy withNonce =
            ContentSecurityPolicy.builder().scriptSrc(CspSource.NONCE).build();

    @Test
    void cacheControlWritesEachDirectiveOnce() {
        assertThat(CacheControl.publicFor(MINUTE)
                        .withSharedMaxAge(MINUTE)
                        .withSharedMaxAge(Duration.ZERO)
                        .withMustRevalidate()
                        .withProxyRevalidate()
                        .withNoTransform()
                        .withImmutable()
                        .withStaleWhileRevalidate(MINUTE)
                        .withStaleIfError(MINUTE))
                .hasToString("public, max-age=60, s-maxage=0, must-revalidate, proxy-revalidate, no-transform, "
                        + "immutable, stale-while-revalidate=60, stale-if-error=60");
        assertThatIllegalArgumentException().isThrownBy(() -> CacheControl.privateFor(MINUTE.negated()));
        assertThatThrownBy(() -> CacheControl.privateFor(MINUTE).withSharedMaxAge(MINUTE))
                .hasMessageContaining("publicFor");
    }

    @Test
    void aLifetimeIsGivenToA304ButNotToAFailureOrOverAResponsesOwnPolicy() {
        var policy = CacheControl.privateFor(MINUTE);
        assertThat(Reply.get(NOT_MODIFIED.with(policy), "/").header("Cache-Control"))
                .hasValue("private, max-age=60");
        assertThat(Reply.get(FAILING.with(policy), "/").header("Cache-Control")).isEmpty();
        assertThat(Reply.get(FAILING.with(CacheControl.noStore()), "/").header("Cache-Control"))
                .hasValue("no-store");
        assertThat(Reply.get(OK.with(CacheControl.noCache()).with(policy), "/").header("Cache-Control"))
                .hasValue("no-cache");
    }

    @Test
    void aDetourToSignInGetsNoLifetimeButAPermanentMoveDoes() {
        for (int code : new int[] {301, 302, 303, 307, 308}) {
            Handler moved = _ -> Response.redirect(Status.of(code), "/sign-in");
            assertThat(Reply.get(moved.with(CacheControl.publicFor(MINUTE)), "/")
                            .headers()
                            .contains("Cache-Control"))
                    .as("%d", code)
                    .isEqualTo(code == 301 || code == 308);
        }
    }

    @Test
    void hstsPreloadsOnlyWhatTheListAccepts() {
        var year = Hsts.of(Duration.ofDays(365));
        assertThat(Reply.get(FAILING.with(year.withSubdomains().withPreload()), "/")
                        .header("Strict-Transport-Security"))
                .hasValue("max-age=31536000; includeSubDomains; preload");
        assertThatThrownBy(year::withPreload).hasMessageContaining("withSubdomains");
        assertThatThrownBy(Hsts.of(MINUTE).withSubdomains()::withPreload).hasMessageContaining("365");
    }

    @Test
    void aPolicyListsItsDirectivesInOrder() {
        var policy = ContentSecurityPolicy.builder()
                .defaultSrc(CspSource.NONE)
                .scriptSrc(CspSource.of("https://*.example.com:8443/js/"), CspSource.of("wss:"), CspSource.hashOf(""))
                .directive("sandbox", "allow-forms")
                .upgradeInsecureRequests()
                .reportUri("/csp")
                .build();
        assertThat(policy.applyTo(Response.text("")).headers().get(CSP))
                .hasValue("default-src 'none'; script-src https://*.example.com:8443/js/ wss: "
                        + "'sha256-47DEQpj8HBSa+/TImW+5JCeuQeRkm5NMpJWZG3hSuFU='; sandbox allow-forms; "
                        + "upgrade-insecure-requests; report-uri /csp");
    }

    @Test
    void eachMethodSetsTheDirectiveOfItsName() {
        String hash = "sha384-" + "A/+b".repeat(16);
        assertThat(ContentSecurityPolicy.builder()
                        .fontSrc(CspSource.DATA)
                        .connectSrc(CspSource.SELF)
                        .mediaSrc(CspSource.BLOB)
                        .frameSrc(CspSource.HTTPS)
                        .workerSrc(CspSource.NONE)
                        .manifestSrc(CspSource.SELF)
                        .sources("script-src-elem", CspSource.of(hash), CspSource.STRICT_DYNAMIC)
                        .reportTo("main")
                        .build())
                .hasToString(
                        "font-src data:; connect-src 'self'; media-src blob:; frame-src https:; worker-src 'none'; "
                                + "manifest-src 'self'; script-src-elem '" + hash
                                + "' 'strict-dynamic'; report-to main");
        assertThat(Reply.get(OK.with(SecurityHeaders.defaults()), "/").header(CSP))
                .hasValue("default-src 'self'; img-src 'self' data:; object-src 'none'; base-uri 'self'; "
                        + "form-action 'self'; frame-ancestors 'self'");
    }

    @Test
    void aHashIsTheSameForAnyKindOfLineBreak() {
        assertThat(CspSource.hashOf("a\r\nb\r"))
                .hasToString(CspSource.hashOf("a\nb\n").toString());
    }

    @ParameterizedTest
    @ValueSource(strings = {"self", "'self'", "a.com; script-src *", "a.com b.com", "a.com/x,y", "sha256-short", ""})
    void aSourceCannotBeMoreThanOneHost(String text) {
        assertThatIllegalArgumentException().isThrownBy(() -> CspSource.of(text));
    }

    @Test
    void aMalformedDirectiveIsRefused() {
        var builder = ContentSecurityPolicy.builder();
        assertThatIllegalArgumentException().isThrownBy(() -> builder.reportUri("/a;b"));
        assertThatIllegalArgumentException().isThrownBy(() -> builder.imgSrc(CspSource.NONE, CspSource.SELF));
    }

    @Test
    void eachRequestHasItsOwnNonceWhichBothPoliciesShare() {
        Handler page = request -> Response.text(ContentSecurityPolicy.nonce(request));
        Handler app = page.with(withNonce)
                .with(ContentSecurityPolicy.builder()
                        .styleSrc(CspSource.NONCE)
                        .reportOnly(true)
                        .build());
        Reply reply = Reply.get(app, "/");
        assertThat(reply.text()).hasSize(24).isNotEqualTo(Reply.get(app, "/").text());
        assertThat(reply.header(CSP)).hasValue("script-src 'nonce-" + reply.text() + "'");
        assertThat(reply.header(CSP + "-Report-Only")).hasValue("style-src 'nonce-" + reply.text() + "'");
    }

    @Test
    void a304LeavesTheCachedPagesNonceInForce() {
        assertThat(Reply.get(NOT_MODIFIED.with(withNonce).with(SecurityHeaders.defaults()), "/")
                        .header(CSP))
                .isEmpty();
    }

    @Test
    void securityHeadersReachAFailureOnceAndYieldToThoseFurtherIn() {
        var security = SecurityHeaders.defaults()
                .withoutHeader("X-Frame-Options")
                .withHeader("Referrer-Policy", "no-referrer");
        Headers headers = Reply.get(FAILING.with(withNonce).with(security), "/").headers();
        assertThat(headers.all("X-Content-Type-Options")).containsExactly("nosniff");
        assertThat(headers.all(CSP)).singleElement().asString().startsWith("script-src 'nonce-");
        assertThat(headers.get("Referrer-Policy")).hasValue("no-referrer");
        assertThat(headers.contains("X-Frame-Options")).isFalse();
    }
}
