package dev.weft.examples.basics;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.BodyReader;
import dev.weft.protocol.BodyWriter;
import dev.weft.protocol.BodyWriter.FlushResult;
import dev.weft.protocol.Exchange;
import dev.weft.protocol.Headers;
import dev.weft.protocol.Status;

/** An echo that never blocks, for the {@link SelectorLoop}. Compare it with {@link Echo}. */
final class CallbackEcho implements BodyReader.Listener {
    private static final Headers TEXT = Headers.of("Content-Type", "text/plain; charset=utf-8");
    private static final Headers BINARY = Headers.of("Content-Type", "application/octet-stream");

    private final BodyReader in;
    private final BodyWriter out;

    private CallbackEcho(BodyReader in, BodyWriter out) {
        this.in = in;
        this.out = out;
    }

    static void handle(Exchange exchange) {
        BodyReader in = exchange.body();
        if (in.length().orElse(1) == 0) {
            exchange.respond(Status.OK, TEXT, Bytes.utf8("Hello from one thread!\n"));
        } else {
            in.read(new CallbackEcho(in, exchange.respondStreaming(Status.OK, BINARY)));
        }
    }

    /** Asks for the next piece only when this one is written, so a client that does not read cannot fill the heap. */
    @Override
    public void onData(Bytes data) {
        out.write(data);
        out.flush(result -> {
            if (result == FlushResult.WRITTEN) {
                in.read(this);
            }
        });
    }

    @Override
    public void onEnd() {
        out.close();
    }
}
