package dev.weft.protocol;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.weft.bytes.Bytes;
import java.util.ArrayList;
import java.util.List;

/** The application that the machines' tests talk to. */
public final class Handlers {
    private Handlers() {}

    public static void route(Exchange exchange) {
        switch (exchange.request().target().path()) {
            case "/ignore" -> exchange.respond(Status.UNAUTHORIZED, Headers.empty(), Bytes.empty());
            case "/head" -> text(exchange, exchange.request().toString());
            case "/throw" -> throw new IllegalStateException("secret");
            case "/stream" -> {
                BodyWriter body = exchange.respondStreaming(Status.OK, Headers.empty());
                body.write("ab");
                body.flush();
                body.write("cde");
                body.close(Headers.of("Sum", "5"));
            }
            case "/status" -> {
                var status = Status.of(
                        Integer.parseInt(exchange.request().target().query().orElseThrow()));
                exchange.respond(status, Headers.empty(), Bytes.utf8("body"));
            }
            default -> echo(exchange);
        }
    }

    /** Answers with the body, and then any trailers. */
    public static void echo(Exchange exchange) {
        exchange.body().read(new BodyReader.Listener() {
            private final StringBuilder received = new StringBuilder();

            @Override
            public void onData(Bytes data) {
                exchange.body().read(this);
                received.append(data.toString(ISO_8859_1));
            }

            @Override
            public void onEnd() {
                Headers trailers = exchange.body().trailers();
                text(exchange, received + (trailers.isEmpty() ? "" : trailers.toString()));
            }
        });
    }

    public static void text(Exchange exchange, String text) {
        exchange.respond(Status.OK, Headers.empty(), Bytes.of(text, ISO_8859_1));
    }

    /** Writes down what it is told. */
    public static final class Recorder implements BodyReader.Listener {
        public final List<String> events = new ArrayList<>();

        @Override
        public void onData(Bytes data) {
            events.add(data.toString(ISO_8859_1));
        }

        @Override
        public void onEnd() {
            events.add("end");
        }

        @Override
        public void onError(Throwable error) {
            events.add("error: " + error.getMessage());
        }
    }
}
