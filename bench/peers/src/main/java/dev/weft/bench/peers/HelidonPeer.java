package dev.weft.bench.peers;

import io.helidon.http.Header;
import io.helidon.http.HeaderNames;
import io.helidon.http.HeaderValues;
import io.helidon.webserver.WebServer;
import io.helidon.webserver.http.HttpRouting;
import io.helidon.webserver.http1.Http1Config;
import java.util.List;

/** Helidon SE, with blocking handlers on its virtual threads, and fields that are encoded once. */
public final class HelidonPeer {
    private static final Header TEXT = HeaderValues.createCached(HeaderNames.CONTENT_TYPE, Content.TEXT);
    private static final Header JSON = HeaderValues.createCached(HeaderNames.CONTENT_TYPE, Content.JSON);

    private HelidonPeer() {}

    public static void main(String[] args) throws Exception {
        var options = new Options(args);
        var server = WebServer.builder()
                .host(Options.HOST)
                .port(options.port())
                .backlog(Options.BACKLOG)
                .connectionOptions(socket -> socket.tcpNoDelay(true))
                .addProtocol(Http1Config.builder()
                        .sendKeepAliveHeader(false)
                        .log(log -> log.sendLog(false).receiveLog(false))
                        .build())
                .routing(HelidonPeer::routes);
        if (options.isSecure()) {
            var context = options.tls();
            server.tls(tls -> tls.sslContext(context).applicationProtocols(List.of("h2", "http/1.1")));
        }
        server.build().start();
    }

    private static void routes(HttpRouting.Builder routes) {
        routes.get("/plaintext", (_, response) -> response.header(TEXT).send(Content.hello()))
                .get("/json", (_, response) -> response.header(JSON).send(Content.json()))
                .get("/sleep/{ms}", (request, response) -> {
                    Thread.sleep(
                            Integer.parseInt(request.path().pathParameters().get("ms")));
                    response.header(TEXT).send(Content.slept());
                });
    }
}
