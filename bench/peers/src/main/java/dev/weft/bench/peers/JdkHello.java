package dev.weft.bench.peers;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;

/** The least program on the JDK's server, whose launch is timed. It takes {@code --port N}. */
public final class JdkHello {
    private JdkHello() {}

    public static void main(String[] args) throws IOException {
        var server = HttpServer.create(
                new InetSocketAddress(InetAddress.getLoopbackAddress(), Integer.parseInt(args[1])), 0);
        server.createContext("/plaintext", exchange -> {
            try (exchange) {
                byte[] body = "Hello, World!".getBytes(UTF_8);
                exchange.getResponseHeaders().set("Content-Type", Content.TEXT);
                exchange.sendResponseHeaders(200, body.length);
                exchange.getResponseBody().write(body);
            }
        });
        server.start();
    }
}
