package dev.weft.bench.peers;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.nio.ByteBuffer;
import org.eclipse.jetty.alpn.server.ALPNServerConnectionFactory;
import org.eclipse.jetty.http.HttpField;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.PreEncodedHttpField;
import org.eclipse.jetty.http2.server.HTTP2CServerConnectionFactory;
import org.eclipse.jetty.http2.server.HTTP2ServerConnectionFactory;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.SslConnectionFactory;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.ssl.SslContextFactory;

/** Jetty's core API, with a handler that is declared not to block, and so runs on the thread that selects. */
public final class JettyPeer extends Handler.Abstract.NonBlocking {
    private static final HttpField TEXT = new PreEncodedHttpField(HttpHeader.CONTENT_TYPE, Content.TEXT);
    private static final HttpField JSON = new PreEncodedHttpField(HttpHeader.CONTENT_TYPE, Content.JSON);

    private JettyPeer() {}

    public static void main(String[] args) throws Exception {
        var options = new Options(args);
        var server = new Server();
        ServerConnector connector = connector(server, options);
        connector.setHost(Options.HOST);
        connector.setPort(options.port());
        connector.setAcceptQueueSize(Options.BACKLOG);
        server.addConnector(connector);
        server.setHandler(new JettyPeer());
        server.start();
    }

    private static ServerConnector connector(Server server, Options options) throws Exception {
        var http = new HttpConfiguration();
        http.setSendServerVersion(false);
        var http1 = new HttpConnectionFactory(http);
        if (!options.isSecure()) {
            return new ServerConnector(server, 1, Options.CORES, http1, new HTTP2CServerConnectionFactory(http));
        }
        var tls = new SslContextFactory.Server();
        tls.setSslContext(options.tls());
        var alpn = new ALPNServerConnectionFactory();
        alpn.setDefaultProtocol(http1.getProtocol());
        var ssl = new SslConnectionFactory(tls, alpn.getProtocol());
        return new ServerConnector(server, 1, Options.CORES, ssl, alpn, new HTTP2ServerConnectionFactory(http), http1);
    }

    @Override
    public boolean handle(Request request, Response response, Callback callback) {
        String path = Request.getPathInContext(request);
        if (path.equals("/plaintext")) {
            send(response, TEXT, Content.hello(), callback);
        } else if (path.equals("/json")) {
            send(response, JSON, Content.json(), callback);
        } else if (path.startsWith("/sleep/")) {
            Runnable wake = () -> send(response, TEXT, Content.slept(), callback);
            request.getComponents().getScheduler().schedule(wake, Content.millis(path), MILLISECONDS);
        } else {
            return false;
        }
        return true;
    }

    private static void send(Response response, HttpField type, byte[] body, Callback callback) {
        response.getHeaders().add(type);
        response.write(true, ByteBuffer.wrap(body), callback);
    }
}
