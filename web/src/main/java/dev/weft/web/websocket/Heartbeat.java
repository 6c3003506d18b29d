package dev.weft.web.websocket;

import dev.weft.bytes.Bytes;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** Pings a client that has been quiet for an interval, and drops it if it stays quiet for another. */
final class Heartbeat implements Runnable {
    private final WebSocketWriter writer;
    private final WebSocketReader reader;
    private final long interval;

    // Each run schedules the next, so no two overlap.
    private boolean pinged;
    private long pingedAt;

    private Heartbeat(WebSocketWriter writer, WebSocketReader reader, long interval) {
        this.writer = writer;
        this.reader = reader;
        this.interval = interval;
    }

    static void start(WebSocketWriter writer, WebSocketReader reader, Duration interval) {
        var heartbeat = new Heartbeat(writer, reader, TimeUnit.NANOSECONDS.convert(interval));
        writer.scheduleWhileOpen(heartbeat.interval, heartbeat);
    }

    @Override
    public void run() {
        try {
            check();
        } catch (RuntimeException | Error e) {
            // The next run may not have been scheduled, and then nothing would notice a client that vanishes.
            writer.abort("The heartbeat failed.");
            throw e;
        }
    }

    private void check() {
        long now = System.nanoTime();
        long lastInputAt = reader.lastInputAt();
        if (now - lastInputAt < interval) {
            pinged = false;
            writer.scheduleWhileOpen(interval - (now - lastInputAt), this);
        } else if (pinged && lastInputAt - pingedAt < 0 && reader.hasReadAllSince(pingedAt)) {
            writer.abort("The client did not answer a ping.");
        } else {
            ping(now);
        }
    }

    private void ping(long now) {
        pinged = true;
        pingedAt = now;
        try {
            // The client's time starts once the ping is out, which may be long after a large message began.
            writer.send(machine -> machine.ping(Bytes.empty()));
            writer.scheduleWhileOpen(interval, this);
        } catch (IOException closed) {
            // The socket has closed, so it needs no more heartbeats.
        }
    }
}
