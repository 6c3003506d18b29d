package dev.weft.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.Headers;
import dev.weft.protocol.Status;
import dev.weft.server.Body;
import dev.weft.server.Handler;
import dev.weft.server.HttpException;
import dev.weft.server.Response;
import dev.weft.server.Server;
import dev.weft.server.Tls;
import dev.weft.web.events.EventStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.logging.Level;
import java.util.logging.Logger;
import okhttp3.MediaType;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.tls.HandshakeCertificates;
import okhttp3.tls.HeldCertificate;
import okio.BufferedSink;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;

/** The same handlers, seen by OkHttp over each protocol, in clear text and over TLS. */
@ParameterizedClass(name = "{0}, TLS: {1}")
@CsvSource({"HTTP_1_1, false", "HTTP_1_1, true", "H2_PRIOR_KNOWLEDGE, false", "HTTP_2, true"})
class EveryProtocolTest {
    private static final Logger LOGGER = Logger.getLogger("dev.weft.server");
    private static final HeldCertificate CERTIFICATE =
            new HeldCertificate.Builder().addSubjectAlternativeName("127.0.0.1").build();
    private static final byte[] LARGE = new byte[20_000_000];

    static {
        new Random(1).nextBytes(LARGE);
    }

    private final Protocol protocol;
    private final Server.Builder builder = Server.builder().port(0);
    private final OkHttpClient client;
    private final CountDownLatch done = new CountDownLatch(1);
    private Server server;

    EveryProtocolTest(Protocol protocol, boolean secure) {
        var both = new HandshakeCertificates.Builder()
                .heldCertificate(CERTIFICATE)
                .addTrustedCertificate(CERTIFICATE.certificate())
                .build();
        this.protocol = protocol;
        this.client = new OkHttpClient.Builder()
                .protocols(protocol == Protocol.HTTP_2 ? List.of(protocol, Protocol.HTTP_1_1) : List.of(protocol))
                .sslSocketFactory(both.sslSocketFactory(), both.trustManager())
                .proxy(Proxy.NO_PROXY)
                .retryOnConnectionFailure(false)
                .readTimeout(Duration.ofSeconds(60))
                .writeTimeout(Duration.ofSeconds(60))
                .build();
        if (secure) {
            builder.tls(Tls.of(both.sslContext()));
        }
    }

    @AfterEach
    void stop() {
        client.connectionPool().evictAll();
        server.stop(Duration.ZERO);
        LOGGER.setLevel(null);
    }

    private void serve(Handler handler) throws IOException {
        server = builder.start(handler);
    }

    private Request.Builder to(String path) {
        return new Request.Builder().url(server.uri() + path);
    }

    private okhttp3.Response send(Request.Builder request) throws IOException {
        var response = client.newCall(request.build()).execute();
        assertThat(response.protocol()).isEqualTo(protocol);
        return response;
    }

    private String text(Request.Builder request) throws IOException {
        try (var response = send(request)) {
            return response.code() + " " + response.body().string();
        }
    }

    private static RequestBody undeclared(byte[] content) {
        return new RequestBody() {
            @Override
            public MediaType contentType() {
                return null;
            }

            @Override
            public void writeTo(BufferedSink sink) throws IOException {
                sink.write(content);
            }
        };
    }

    @Test
    void aRequestHasTheSameParts() throws IOException {
        serve(request -> Response.text(
                request.segments() + " " + request.query().get("q").orElseThrow() + " "
                        + request.header("host").orElseThrow() + " "
                        + request.header("Cookie").orElseThrow() + " " + request.text()));

        assertThat(text(to("a%2Fb/é?q=1+2").header("Cookie", "a=1; b=2").put(RequestBody.create("ü", null))))
                .isEqualTo("200 [a/b, é] 1 2 127.0.0.1:" + server.port() + " a=1; b=2 ü");
    }

    @Test
    void everyKindOfBodyArrivesWholeOnOneConnection(@TempDir Path folder) throws IOException {
        Path file = Files.write(folder.resolve("f"), LARGE);
        serve(request -> Response.of(
                "a/b",
                switch (request.segments().getFirst()) {
                    case "bytes" -> Body.wrap(Bytes.wrap(LARGE));
                    case "stream" -> Body.stream(new ByteArrayInputStream(LARGE));
                    case "writer" -> Body.writer(LARGE.length, out -> out.write(LARGE));
                    default -> Body.file(file);
                }));

        for (String kind : List.of("bytes", "stream", "writer", "file")) {
            assertThat(Bytes.wrap(send(to(kind)).body().bytes())).as(kind).isEqualTo(Bytes.wrap(LARGE));
            try (var head = send(to(kind).head())) {
                assertThat(head.header("content-length")).isEqualTo(kind.equals("stream") ? null : "20000000");
            }
        }
        assertThat(server.connectionCount()).isEqualTo(1);
    }

    @Test
    void aLargeUploadArrivesWholeWithOrWithoutALength() throws IOException {
        serve(request ->
                Response.text("" + Bytes.wrap(request.stream().readAllBytes()).equals(Bytes.wrap(LARGE))));

        assertThat(text(to("").put(RequestBody.create(LARGE)))).isEqualTo("200 true");
        assertThat(text(to("").put(undeclared(LARGE)).header("Expect", "100-continue")))
                .isEqualTo("200 true");
    }

    @Test
    void trailersFollowTheBodyAndEarlyHintsDoNoHarm() throws IOException {
        serve(request -> {
            request.sendEarlyHints(Headers.of("Link", "</a.css>; rel=preload"));
            return Response.text("body").withTrailers(() -> Headers.of("Sum", "1"));
        });

        try (var response = send(to(""))) {
            assertThat(response.body().source().readUtf8()).isEqualTo("body");
            assertThat(response.trailers().get("sum")).isEqualTo("1");
        }
    }

    @Test
    void anEventArrivesAtOnceAndAQuietStreamLearnsThatItsClientLeft() throws Exception {
        serve(request -> EventStream.response(request, Duration.ZERO, events -> {
            events.onClose(done::countDown);
            events.send("first");
            events.awaitClose();
        }));
        var call = client.newCall(to("").build());

        try (var response = call.execute()) {
            assertThat(response.body().source().readUtf8Line()).isEqualTo("data: first");
            call.cancel();
        }
        done.await();
    }

    @Test
    void aBodyIsClosedWhenItsClientLeavesMidway() throws Exception {
        serve(request -> Response.of(
                "a/b",
                Body.writer(out -> {
                            for (int i = 0; i < 1000; i++) {
                                out.write(LARGE);
                            }
                        })
                        .onClose(done::countDown)));
        var call = client.newCall(to("").build());

        try (var response = call.execute()) {
            assertThat(response.body().source().readByte()).isEqualTo(LARGE[0]);
            call.cancel();
        }
        done.await();
    }

    @Test
    void errorsAreAnsweredAndACutBodyNeverLooksWhole() throws IOException {
        LOGGER.setLevel(Level.OFF);
        serve(request -> switch (request.segments().getFirst()) {
            case "refuse" -> throw new HttpException(Status.GONE, "It went.");
            case "throw" -> throw new IOException("secret");
            default ->
                Response.of("a/b", Body.writer(out -> {
                    out.write(LARGE, 0, 100_000);
                    throw new IOException("midway");
                }));
        });

        assertThatIOException().isThrownBy(() -> text(to("cut")));
        assertThat(text(to("throw"))).isEqualTo("500 Internal Server Error\n");
        assertThat(text(to("refuse"))).isEqualTo("410 It went.\n");
    }

    @Test
    void eachLimitNamesItself() throws IOException {
        builder.maxBodySize(1000);
        serve(request -> Response.text(request.text()));

        assertThat(text(to("").put(RequestBody.create(LARGE))))
                .startsWith("413")
                .contains("maxBodySize");
        assertThat(text(to("").put(undeclared(new byte[1001]))))
                .startsWith("413")
                .contains("maxBodySize");
        assertThat(text(to("a".repeat(17_000)))).startsWith("414").contains("maxRequestLine");
        assertThat(text(to("").header("A", "a".repeat(70_000))))
                .startsWith("431")
                .contains("maxHeadSize");
    }

    @Test
    void aClientThatStopsReadingLosesItsResponse() throws Exception {
        builder.stallTimeout(Duration.ofMillis(200));
        serve(request -> Response.of(
                "a/b",
                Body.writer(out -> {
                            for (int i = 0; i < 10; i++) {
                                out.write(LARGE);
                            }
                        })
                        .onClose(done::countDown)));

        try (var response = send(to(""))) {
            done.await();
            assertThatIOException().isThrownBy(response.body()::bytes);
        }
    }

    @Test
    void handlersThatBlockRunAtOnceAndEachAnswersItsOwnClient() throws Exception {
        var together = new CountDownLatch(40);
        serve(request -> {
            if (!request.segments().isEmpty()) {
                together.countDown();
                together.await();
            }
            return Response.text(request.target().path());
        });
        // Enough quick requests for the loop to serve the first blocking one inline.
        for (int i = 0; i < 2500; i++) {
            text(to(""));
        }
        var calls = new ArrayList<Callable<String>>();
        for (int i = 0; i < 40; i++) {
            String path = "" + i;
            calls.add(() -> text(to(path)));
        }

        try (var threads = Executors.newCachedThreadPool()) {
            var answers = threads.invokeAll(calls);
            for (int i = 0; i < 40; i++) {
                assertThat(answers.get(i).get()).isEqualTo("200 /" + i);
            }
        }
    }

    @Test
    void handlersThatMisbehaveDisturbNoOtherAndNoBytesCross() throws Exception {
        LOGGER.setLevel(Level.OFF);
        var kept = new AtomicReference<dev.weft.server.Request>();
        serve(request -> {
            switch (request.segments().getFirst()) {
                case "error" -> throw new OutOfMemoryError();
                case "null" -> {
                    return null;
                }
                case "length" -> {
                    return Response.text(request.text()).withHeader("Content-Length", "1");
                }
                case "keep" -> {
                    kept.set(request);
                    return Response.text("kept");
                }
                case "block" -> LockSupport.parkNanos(300_000);
                case "rob" -> readLate(kept.getAndSet(null));
                default -> {}
            }
            String tag = request.text();
            if (request.segments().contains("interrupt")) {
                Thread.currentThread().interrupt();
            }
            return Response.of("a/b", Body.writer(out -> out.write(tag.getBytes(UTF_8))));
        });
        var talks = new ArrayList<Callable<Void>>();
        for (int seed = 0; seed < 6; seed++) {
            var random = new Random(seed);
            talks.add(() -> talk(random));
        }

        try (var threads = Executors.newCachedThreadPool()) {
            for (var result : threads.invokeAll(talks)) {
                result.get();
            }
        }
    }

    private static void readLate(dev.weft.server.Request earlier) {
        try {
            assertThat(earlier == null ? "keep" : earlier.text()).startsWith("keep");
        } catch (IOException gone) {
            assertThat(gone).hasMessageContaining("closed");
        }
    }

    private Void talk(Random random) throws IOException {
        var kinds = List.of("error", "null", "length", "keep", "block", "rob", "interrupt", "plain");
        for (int i = 0; i < 120; i++) {
            String kind = kinds.get(random.nextInt(kinds.size()));
            String tag = (kind + random.nextLong()).repeat(1 + random.nextInt(3000));
            String expected = kinds.indexOf(kind) < 3
                    ? "500 Internal Server Error\n"
                    : kind.equals("keep") ? "200 kept" : "200 " + tag;

            assertThat(text(to(kind).put(RequestBody.create(tag, null))))
                    .as(kind)
                    .isEqualTo(expected);
        }
        return null;
    }

    @Test
    void aGracefulStopLetsARunningRequestFinish() throws Exception {
        var entered = new CountDownLatch(1);
        serve(request -> {
            request.onServerStop(done::countDown);
            entered.countDown();
            done.await();
            return Response.text("finished");
        });

        try (var threads = Executors.newCachedThreadPool()) {
            var answer = threads.submit(() -> text(to("")));
            entered.await();
            threads.execute(server::close);
            assertThat(answer.get()).isEqualTo("200 finished");
            client.connectionPool().evictAll();
        }
    }
}
