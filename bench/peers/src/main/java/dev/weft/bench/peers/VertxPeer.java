package dev.weft.bench.peers;

import io.vertx.core.Deployable;
import io.vertx.core.DeploymentOptions;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.net.JdkSSLEngineOptions;
import io.vertx.core.net.KeyCertOptions;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.util.function.Supplier;

/** Vert.x Web on native epoll, with one verticle for each core, and fields that are encoded once. */
public final class VertxPeer {
    private static final CharSequence TEXT = HttpHeaders.createOptimized(Content.TEXT);
    private static final CharSequence JSON = HttpHeaders.createOptimized(Content.JSON);
    private static volatile CharSequence date = "";

    private VertxPeer() {}

    public static void main(String[] args) throws Exception {
        var options = new Options(args);
        System.setProperty("vertx.disableMetrics", "true");
        System.setProperty("vertx.disableContextTimings", "true");
        System.setProperty("vertx.disableWebsockets", "true");
        Dates.everySecond(now -> date = HttpHeaders.createOptimized(now));
        var vertx = Vertx.vertx(
                new VertxOptions().setEventLoopPoolSize(Options.CORES).setPreferNativeTransport(true));
        if (!vertx.isNativeTransportEnabled()) {
            throw new IllegalStateException("epoll is missing", vertx.unavailableNativeTransportCause());
        }
        var http = new HttpServerOptions()
                .setTcpNoDelay(true)
                .setAcceptBacklog(Options.BACKLOG)
                .setStrictThreadMode(true);
        if (options.isSecure()) {
            http.setSsl(true)
                    .setUseAlpn(true)
                    .setSslEngineOptions(new JdkSSLEngineOptions())
                    .setKeyCertOptions(KeyCertOptions.wrap(options.keys()));
        }
        Supplier<Deployable> verticle = () ->
                _ -> vertx.createHttpServer(http).requestHandler(routes(vertx)).listen(options.port(), Options.HOST);
        vertx.deployVerticle(verticle, new DeploymentOptions().setInstances(Options.CORES))
                .await();
    }

    private static Router routes(Vertx vertx) {
        var router = Router.router(vertx);
        router.get("/plaintext").handler(context -> send(context, TEXT, Content.hello()));
        router.get("/json").handler(context -> send(context, JSON, Content.json()));
        router.get("/sleep/:ms")
                .handler(context -> vertx.setTimer(
                        Integer.parseInt(context.pathParam("ms")), _ -> send(context, TEXT, Content.slept())));
        return router;
    }

    private static void send(RoutingContext context, CharSequence type, byte[] body) {
        context.response()
                .putHeader(HttpHeaders.CONTENT_TYPE, type)
                .putHeader(HttpHeaders.DATE, date)
                .end(Buffer.buffer(body));
    }
}
