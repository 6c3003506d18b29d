package dev.weft.protocol;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.weft.bytes.Bytes;
import dev.weft.bytes.BytesBuilder;
import dev.weft.protocol.ServerConnection.WriteOperation;
import dev.weft.protocol.http1.Http1Connection;
import dev.weft.protocol.http2.Http2Connection;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Plays a client, a driver and a handler that call a machine in a random order, from inside its callbacks too. */
final class RandomOperations implements BodyReader.Listener {
    private static final List<String> HTTP1_REQUESTS = List.of(
            "GET / HTTP/1.1\r\nHost: a\r\n\r\n",
            "GET / HTTP/1.0\r\n\r\n",
            "PUT / HTTP/1.1\r\nHost: a\r\nContent-Length: 3\r\n\r\nabc",
            "PUT / HTTP/1.1\r\nHost: a\r\nExpect: 100-continue\r\nContent-Length: 3\r\n\r\nabc",
            "PUT / HTTP/1.1\r\nHost: a\r\nTransfer-Encoding: chunked\r\n\r\n1\r\na\r\n0\r\n\r\n");

    /** This HPACK block is a POST of / to the host a. */
    private static final String HTTP2_HEAD = "\203\206\204\1\1a";

    private final Random random;
    private final ServerConnection machine;
    private final List<Exchange> exchanges = new ArrayList<>();
    private final List<BodyWriter> writers = new ArrayList<>();
    private final List<String> log = new ArrayList<>();
    private Bytes input = Bytes.empty();
    private int nextStream = 1;
    private long seconds;

    private RandomOperations(boolean http2, long seed) {
        random = new Random(seed);
        ExchangeHandler handler = exchange -> {
            exchanges.add(exchange);
            onCallback("request");
        };
        ErrorHandler errorHandler = (error, request, responder) -> {
            onCallback("error " + error.getMessage());
            writers.add(responder.respondStreaming(Status.BAD_REQUEST, Headers.empty()));
        };
        Limits limits = Limits.defaults().withMaxDrain(2L * random.nextInt(9));
        if (http2) {
            machine = Http2Connection.of(limits, handler, errorHandler);
            input = Bytes.concat(Http2Connection.preface(), frame(4, 0, 0, ""));
        } else {
            machine = Http1Connection.of(limits, handler, errorHandler);
        }
    }

    /** Returns all that the machine said and threw. */
    static List<String> run(boolean http2, long seed) {
        var operations = new RandomOperations(http2, seed);
        for (int i = 0; i < 60; i++) {
            operations.step();
        }
        operations.machine.endOutput();
        operations.log.add("closed " + operations.machine.isClosed());
        return operations.log;
    }

    @Override
    public void onData(Bytes data) {
        onCallback("data " + data.length());
    }

    @Override
    public void onEnd() {
        onCallback("end");
    }

    @Override
    public void onError(Throwable error) {
        onCallback("body error " + error.getMessage());
    }

    private void step() {
        switch (random.nextInt(4)) {
            case 0 -> read();
            case 1 -> write();
            default -> act();
        }
        log.add(machine.nextRead() + " " + machine.nextWrite() + " " + machine.error());
    }

    private void read() {
        if (input.isEmpty()) {
            input = machine instanceof Http2Connection
                    ? nextFrame()
                    : Bytes.utf8(HTTP1_REQUESTS.get(random.nextInt(HTTP1_REQUESTS.size())));
        }
        input = input.slice(machine.read(input.sliceClamped(0, 1 + random.nextInt(120))));
    }

    private Bytes nextFrame() {
        int recent = Math.max(1, nextStream - 2 - 2 * random.nextInt(2));
        return switch (nextStream == 1 ? 0 : random.nextInt(7)) {
            case 0, 1 -> frame(1, 4 + random.nextInt(2), (nextStream += 2) - 2, HTTP2_HEAD);
            case 2, 3, 4 -> frame(0, random.nextInt(2), recent, "abc");
            case 5 -> frame(3, 0, recent, "\0\0\0\10");
            default -> frame(7, 0, 0, "\0".repeat(8));
        };
    }

    private void write() {
        if (machine.nextWrite() == WriteOperation.WRITE) {
            var text = new StringBuilder("wrote ");
            machine.output().forEach(part -> text.append(part.toString(ISO_8859_1)));
            log.add(text.toString());
            machine.wrote(machine.output().byteCount());
        }
    }

    private void onCallback(String event) {
        log.add(event);
        if (random.nextInt(30) == 0) {
            throw new UncheckedIOException(new IOException("thrown"));
        }
        if (random.nextBoolean()) {
            act();
        }
    }

    private void act() {
        try {
            switch (random.nextInt(60)) {
                case 0 -> machine.endInput();
                case 1 -> machine.endOutput();
                case 2 -> machine.closeGracefully();
                case 3 -> machine.fail(new IOException("failed"));
                case 4, 5, 6 -> machine.checkStalls(seconds++ * 1_000_000_000, Duration.ofSeconds(2));
                default -> actAsHandler();
            }
        } catch (IllegalStateException misuse) {
            log.add("refused " + misuse.getMessage());
        }
    }

    private void actAsHandler() {
        if (exchanges.isEmpty()) {
            return;
        }
        Exchange exchange = random.nextInt(4) > 0 ? exchanges.getLast() : exchanges.getFirst();
        int choice = random.nextInt(20);
        switch (choice) {
            case 0 -> exchange.fail(new IOException("given up"));
            case 1 -> exchange.body().close();
            case 2 -> writers.add(exchange.upgrade(Headers.of("Upgrade", "x")));
            case 3, 4 -> exchange.onDisconnect(() -> onCallback("disconnect"));
            case 5, 6, 7 -> exchange.respond(Status.OK, Headers.empty(), Bytes.utf8("ok"));
            case 8, 9 -> writers.add(exchange.respondStreaming(Status.OK, Headers.empty()));
            case 10, 11, 12, 13 -> exchange.body().read(this);
            default -> {
                if (!writers.isEmpty() && choice < 17) {
                    writers.getLast().write("x");
                    writers.getLast().flush(result -> onCallback("flush " + result));
                } else if (!writers.isEmpty()) {
                    writers.getLast().close();
                }
            }
        }
    }

    private static Bytes frame(int type, int flags, int stream, String payload) {
        return BytesBuilder.onHeap(32)
                .appendInt(payload.length() << 8 | type, BIG_ENDIAN)
                .append((byte) flags)
                .appendInt(stream, BIG_ENDIAN)
                .append(payload, ISO_8859_1)
                .view();
    }
}
