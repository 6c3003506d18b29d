package dev.weft.bench.peers;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.concurrent.Executors;

/** The JDK's server, with a virtual thread for each request, and no limit on the connections that it keeps. */
public final class JdkPeer {
    private JdkPeer() {}

    public static void main(String[] args) throws Exception {
        var options = new Options(args);
        System.setProperty("sun.net.httpserver.nodelay", "true");
        System.setProperty("sun.net.httpserver.maxIdleConnections", Integer.toString(Integer.MAX_VALUE));
        HttpServer server = options.isSecure() ? HttpsServer.create() : HttpServer.create();
        if (server instanceof HttpsServer secure) {
            secure.setHttpsConfigurator(new HttpsConfigurator(options.tls()));
        }
        server.setExecutor(Executors.newVirtualThreadPerTaskExecutor());
        server.createContext("/plaintext", exchange -> send(exchange, Content.TEXT, Content.hello()));
        server.createContext("/json", exchange -> send(exchange, Content.JSON, Content.json()));
        server.createContext("/sleep/", JdkPeer::sleep);
        server.bind(options.address(), Options.BACKLOG);
        server.start();
    }

    private static void sleep(HttpExchange exchange) throws IOException {
        try {
            Thread.sleep(Content.millis(exchange.getRequestURI().getPath()));
        } catch (InterruptedException e) {
            throw new InterruptedIOException("the sleep was cut short");
        }
        send(exchange, Content.TEXT, Content.slept());
    }

    private static void send(HttpExchange exchange, String type, byte[] body) throws IOException {
        try (exchange) {
            exchange.getResponseHeaders().set("Content-Type", type);
            exchange.sendResponseHeaders(200, body.length);
            exchange.getResponseBody().write(body);
        }
    }
}
