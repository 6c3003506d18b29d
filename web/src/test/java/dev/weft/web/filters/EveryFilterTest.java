package dev.weft.web.filters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;

import dev.weft.protocol.HttpMethod;
import dev.weft.protocol.Status;
import dev.weft.server.AttributeKey;
import dev.weft.server.Extractor;
import dev.weft.server.Filter;
import dev.weft.server.Handler;
import dev.weft.server.HttpException;
import dev.weft.server.Request;
import dev.weft.web.ServerLog;
import dev.weft.web.auth.Auth;
import dev.weft.web.compression.Compression;
import dev.weft.web.cookies.SetCookie;
import dev.weft.web.headers.CacheControl;
import dev.weft.web.headers.ContentSecurityPolicy;
import dev.weft.web.headers.CspSource;
import dev.weft.web.headers.Hsts;
import dev.weft.web.headers.SecurityHeaders;
import dev.weft.web.html.Tags;
import dev.weft.web.proxy.TrustedProxies;
import dev.weft.web.testing.Reply;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** Each filter gives a client the same for an error that is returned, thrown as a refusal, or thrown as another exception. */
@ParameterizedClass
@MethodSource("filters")
class EveryFilterTest {
    private static final ScopedValue<String> ID = ScopedValue.newInstance();
    private static final Request REQUEST = Request.of(HttpMethod.GET, "/")
            .withHeader("Origin", "https://a.example")
            .withHeader("Accept-Encoding", "gzip")
            .withHeader("Authorization", "Bearer x");

    @RegisterExtension
    final ServerLog log = new ServerLog();

    private final Filter filter;
    private final List<Status> logged = new ArrayList<>();

    EveryFilterTest(Filter filter) {
        this.filter = filter;
    }

    static Stream<Named<Filter>> filters() {
        Extractor<String> login = Auth.bearer("test", Optional::of);
        return Stream.of(
                named("mapResponse", Filter.mapResponse((_, response) -> response.withHeader("X-Id", ID.get()))),
                named(
                        "render",
                        Errors.render((_, _, message) ->
                                Tags.P.text(ID.get() + message).toResponse())),
                named("problemDetails", Errors.problemDetails()),
                named("on", Errors.on(TimeoutException.class, (_, failure) -> {
                    throw failure;
                })),
                named("Compression", Compression.defaults()),
                named("Compression of all", Compression.builder().minSize(0).build()),
                named(
                        "Compression of a page",
                        Errors.problemDetails()
                                .with(Compression.builder().minSize(0).build())),
                named(
                        "Cors",
                        Cors.builder()
                                .origins("https://a.example")
                                .exposeHeaders("X-Id")
                                .build()),
                named("SameOrigin", SameOrigin.defaults()),
                named("SecurityHeaders", SecurityHeaders.defaults()),
                named("Hsts", Hsts.of(Duration.ofDays(1))),
                named(
                        "CSP",
                        ContentSecurityPolicy.builder()
                                .defaultSrc(CspSource.SELF)
                                .build()),
                named("noStore", CacheControl.noStore()),
                named("publicFor", CacheControl.publicFor(Duration.ofDays(1))),
                named("SetCookie", SetCookie.of("a", "b")),
                named("maxSize", Bodies.maxSize(10)),
                named("defaultMaxSize", Bodies.defaultMaxSize(10)),
                named("wrapRequest", Bodies.wrapRequest(Base64.getDecoder()::wrap)),
                named("wrapResponse", Bodies.wrapResponse(Base64.getEncoder()::wrap)),
                named("ConcurrencyLimit", ConcurrencyLimit.of(1)),
                named("AccessLog", AccessLog.to(_ -> {})),
                named("TrustedProxies", TrustedProxies.forwarded("10.0.0.0/8")),
                named("asFilter", login.asFilter()),
                named("into", login.into(AttributeKey.of("user"))));
    }

    private static Handler throwing(Exception failure) {
        return _ -> {
            throw failure;
        };
    }

    private List<Object> answerOf(Handler handler) {
        Handler app = handler.with(filter)
                .with(next -> request -> ScopedValue.where(ID, "7").call(() -> next.handle(request)))
                .with(AccessLog.to(entry -> logged.add(entry.status())));
        Reply reply = Reply.of(app, REQUEST);
        return List.of(reply.status(), reply.headers(), reply.bytes());
    }

    @Test
    void aThrownRefusalLooksLikeAReturnedOne() {
        var refusal = new HttpException(Status.CONFLICT, "long ".repeat(500));

        assertThat(answerOf(throwing(refusal))).isEqualTo(answerOf(_ -> refusal.toResponse()));
        assertThat(logged).containsExactly(Status.CONFLICT, Status.CONFLICT);
        assertThat(log.failures()).isEmpty();
    }

    @Test
    void anotherExceptionLooksLikeAReturned500AndIsLoggedOnce() {
        var failure = new IOException("secret");

        assertThat(answerOf(throwing(failure)))
                .isEqualTo(answerOf(_ -> HttpException.from(failure).toResponse()));
        assertThat(logged).containsExactly(Status.INTERNAL_SERVER_ERROR, Status.INTERNAL_SERVER_ERROR);
        assertThat(log.failures()).containsExactly(failure);
    }

    @Test
    void aRecoveryFurtherOutGetsTheExceptionItself() {
        var failure = new IOException("secret");
        var seen = new ArrayList<Throwable>();
        Handler app = throwing(failure).with(filter).with(Filter.recover((_, thrown) -> {
            seen.add(thrown);
            return new HttpException(Status.GONE, "gone").toResponse();
        }));

        Reply reply = Reply.of(request -> ScopedValue.where(ID, "7").call(() -> app.handle(request)), REQUEST);

        assertThat(seen).containsExactly(failure);
        assertThat(log.failures()).isEmpty();
        assertThat(List.<Object>of(reply.status(), reply.headers(), reply.bytes()))
                .isEqualTo(answerOf(_ -> new HttpException(Status.GONE, "gone").toResponse()));
    }
}
