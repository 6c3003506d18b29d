package dev.weft.server;

import static dev.weft.server.RawClient.request;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Instant;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

/** The server's own defaults, just below and just above. The machines' tests hold theirs. */
class DefaultLimitsTest extends ServerFixture {
    private final AtomicLong millis = new AtomicLong();
    private final Semaphore sweeps = new Semaphore(0);

    /** Sets the clock, and waits until a whole sweep has seen that time. */
    private void at(long time) throws InterruptedException {
        millis.set(time);
        sweeps.drainPermits();
        sweeps.acquire(3);
    }

    private static int arrived(RawClient client) throws IOException {
        return client.socket.getInputStream().available();
    }

    @Test
    void aBodyOf10MibIsReadWholeAndOneByteMoreIsNot() throws IOException {
        String limit = "x".repeat(10 << 20);
        var client = start(request -> Response.text("" + request.bytes().length()));

        assertThat(client.send(request("PUT /", "Content-Length: 10485760") + limit)
                        .reply()
                        .body())
                .isEqualTo("10485760");
        assertThat(client.send(request("PUT /", "Transfer-Encoding: chunked") + "a00001\r\nx" + limit)
                        .reply()
                        .status())
                .isEqualTo(413);
    }

    @Test
    void eachTimeoutFiresAtItsTimeAndNotAMillisecondSooner() throws Exception {
        builder.clock(() -> {
            Instant now = Instant.ofEpochMilli(millis.get());
            if (!Thread.currentThread().isVirtual()) {
                sweeps.release();
            }
            return now;
        });
        var idle = start(request -> Response.text(request.text()));
        idle.get("/");
        var head = connect().send("GET / HT");
        var body = connect();
        body.send(request("PUT /", "Expect: 100-continue", "Content-Length: 1")).reply();
        at(0);

        at(9_999);
        assertThat(arrived(head)).isZero();
        at(10_000);
        assertThat(head.reply().status()).isEqualTo(408);
        head.close();
        at(29_999);
        assertThat(arrived(body)).isZero();
        at(30_000);
        assertThat(body.reply().status()).isEqualTo(408);
        body.close();
        at(74_999);
        assertThat(server.connectionCount()).isEqualTo(1);
        at(75_000);
        assertThat(idle.rest()).isEmpty();
    }
}
