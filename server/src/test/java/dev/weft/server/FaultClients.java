package dev.weft.server;

import static dev.weft.server.FaultRoutes.LARGE;
import static dev.weft.server.RawClient.request;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.time.Duration;
import javax.net.SocketFactory;

/**
 * Plays the clients' part of each scenario. A client may get a 5xx or lose its connection. But it must never be left waiting, and
 * a success that it gets must be right.
 */
final class FaultClients {
    private interface Conversation {
        void hold(RawClient client) throws IOException;
    }

    private final Server server;
    private final FaultRoutes routes;
    private final SocketFactory sockets;
    private final boolean toleratesFailure;

    FaultClients(Server server, FaultRoutes routes, SocketFactory sockets, boolean toleratesFailure) {
        this.server = server;
        this.routes = routes;
        this.sockets = sockets;
        this.toleratesFailure = toleratesFailure;
    }

    void play(FaultScenario scenario) throws IOException {
        switch (scenario) {
            case OFFLOADED_REQUESTS, EXECUTOR -> requestAndBeRefused();
            case INLINE_REQUEST_BLOCKS -> talk(this::blockBehindAnotherRequest);
            case INLINE_REQUEST_READS -> talk(this::sendBodyWhenAsked);
            case BODIES -> talk(this::sendAndReceiveBodies);
            case FILE -> talk(client -> expect(client.get("/file"), LARGE));
            case TLS -> {
                talk(this::sendAndReceiveBodies);
                talk(new Socket(), client -> client.get("/"));
            }
            case HTTP_2 -> talk(this::interleaveStreams);
            case TUNNEL -> talk(this::useTunnel);
            case TIMEOUTS -> {
                talk(client -> client.send("GET / HT").rest());
                talk(client ->
                        client.send(request("PUT /echo", "Content-Length: 2")).rest());
                talk(RawClient::rest);
            }
            case DISCONNECT -> {
                talk(client -> client.send(request("GET /until-disconnect")).head());
                talk(client -> {
                    client.send(request("GET /until-disconnect")).head();
                    client.reset();
                });
            }
            case CONNECTION_LIMIT -> talk(this::makeRoomForAnother);
            case GRACEFUL_STOP -> talk(this::stopWithAClientQueued);
            case FORCED_STOP ->
                talk(client -> {
                    client.send(request("GET /until-interrupt")).head();
                    server.stop(Duration.ZERO);
                });
        }
    }

    private void requestAndBeRefused() throws IOException {
        talk(client -> {
            client.send(request("GET /observed") + request("GET /throw") + request("GET /", "Connection: close"));
            expect(client.reply(), "ok");
            client.reply();
            expect(client.reply(), "ok");
            client.rest();
        });
        talk(client -> client.send("nonsense\r\n\r\n").rest());
        talk(client -> client.send(request("CONNECT a:1")).reply());
    }

    /** The first response is written only if another thread takes the lead. */
    private void blockBehindAnotherRequest(RawClient client) throws IOException {
        try {
            client.send(request("GET /inline") + request("GET /inline", "Block: yes") + request("GET /"))
                    .reply();
        } finally {
            routes.unblock.countDown();
        }
        expect(client.reply(), "ok");
        expect(client.reply(), "ok");
    }

    private void sendBodyWhenAsked(RawClient client) throws IOException {
        client.send(request("GET /inline", "Expect: 100-continue", "Content-Length: 2"));
        if (client.reply().status() == 100) {
            expect(client.send("hi").reply(), "hi");
        }
    }

    private void sendAndReceiveBodies(RawClient client) throws IOException {
        client.send(request("PUT /stream", "Content-Length: " + LARGE.length()) + LARGE);
        expect(client.reply(), LARGE);
        expect(client.send(request("GET /large", "Connection: close")).reply(), LARGE);
        client.rest();
    }

    private void interleaveStreams(RawClient client) throws IOException {
        var http2 = new RawHttp2(client).post(1, "/echo").post(3, "/stream").post(5, "/throw");
        assertThat(http2.body(5, "").body(3, "hi").body(1, "hi").responses(3).values())
                .isSubsetOf("hi", "reset", "Internal Server Error\n");
    }

    private void useTunnel(RawClient client) throws IOException {
        client.send(request("GET /tunnel", "Connection: upgrade", "Upgrade: echo"));
        if (client.head().status() == 101) {
            assertThat("hi").startsWith(client.send("hi").rest());
        }
    }

    private void makeRoomForAnother(RawClient first) throws IOException {
        expect(first.get("/"), "ok");
        talk(second -> {
            second.send(request("GET /"));
            expect(first.get("/"), "ok");
            first.close();
            expect(second.reply(), "ok");
        });
    }

    private void stopWithAClientQueued(RawClient first) throws IOException {
        boolean streams = first.send(request("GET /until-stop")).head().status() == 200;
        talk(second -> {
            second.send(request("GET /"));
            Thread.ofPlatform().start(server::close);
            try (first) {
                if (streams) {
                    assertThat(first.chunk()).isEqualTo("ok");
                }
            }
            expect(second.reply(), "ok");
        });
    }

    private void expect(RawClient.Reply reply, String body) {
        if (!toleratesFailure || reply.status() < 500) {
            assertThat(reply.status()).isEqualTo(200);
            assertThat(reply.body().equals(body)).as("the body is right").isTrue();
        }
    }

    private void talk(Conversation conversation) throws IOException {
        talk(sockets.createSocket(), conversation);
    }

    private void talk(Socket socket, Conversation conversation) throws IOException {
        try (var client = new RawClient(server, socket)) {
            conversation.hold(client);
        } catch (IOException e) {
            if (!toleratesFailure || e instanceof SocketTimeoutException) {
                throw e;
            }
        }
    }
}
