package dev.weft.bench.peers;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.undertow.Handlers;
import io.undertow.Undertow;
import io.undertow.UndertowOptions;
import io.undertow.server.HttpServerExchange;
import io.undertow.util.Headers;
import io.undertow.util.SameThreadExecutor;
import java.nio.ByteBuffer;

/** Undertow, with handlers on its I/O threads, of which there is one for each core. */
public final class UndertowPeer {
    private UndertowPeer() {}

    public static void main(String[] args) throws Exception {
        var options = new Options(args);
        var server = Undertow.builder()
                .setIoThreads(Options.CORES)
                .setSocketOption(org.xnio.Options.BACKLOG, Options.BACKLOG)
                .setSocketOption(org.xnio.Options.TCP_NODELAY, true)
                .setServerOption(UndertowOptions.ENABLE_HTTP2, true)
                .setServerOption(UndertowOptions.ALWAYS_SET_KEEP_ALIVE, false)
                .setHandler(Handlers.path()
                        .addExactPath("/plaintext", exchange -> send(exchange, Content.TEXT, Content.hello()))
                        .addExactPath("/json", exchange -> send(exchange, Content.JSON, Content.json()))
                        .addPrefixPath("/sleep", UndertowPeer::sleep));
        if (options.isSecure()) {
            server.addHttpsListener(options.port(), Options.HOST, options.tls());
        } else {
            server.addHttpListener(options.port(), Options.HOST);
        }
        server.build().start();
    }

    private static void sleep(HttpServerExchange exchange) {
        Runnable wake = () -> send(exchange, Content.TEXT, Content.slept());
        int millis = Content.millis(exchange.getRequestPath());
        exchange.dispatch(
                SameThreadExecutor.INSTANCE, () -> exchange.getIoThread().executeAfter(wake, millis, MILLISECONDS));
    }

    private static void send(HttpServerExchange exchange, String type, byte[] body) {
        exchange.getResponseHeaders().put(Headers.CONTENT_TYPE, type);
        exchange.getResponseSender().send(ByteBuffer.wrap(body));
    }
}
