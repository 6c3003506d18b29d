package dev.weft.web.websocket;

import dev.weft.bytes.Bytes;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** Pings a client that has been quiet for an interval, and gives it up if it stays quiet for another. */
final class Heartbeat implements Runnable {
    private final Link link;
    private final Inbox inbox;
    private final long interval;

    // Each run schedules the next, so no two overlap.
    private boolean pinged;
    private long pingedAt;

    private Heartbeat(Link link, Inbox inbox, long interval) {
        this.link = link;
        this.inbox = inbox;
        this.interval = interval;
    }

    static void start(Link link, Inbox inbox, Duration interval) {
        var heartbeat = new Heartbeat(link, inbox, TimeUnit.NANOSECONDS.convert(interval));
        link.whileOpen(heartbeat.interval, heartbeat);
    }

    @Override
    public void run() {
        long now = System.nanoTime();
        long heardAt = inbox.heardAt();
        if (now - heardAt < interval) {
            pinged = false;
            link.whileOpen(interval - (now - heardAt), this);
        } else if (pinged && heardAt - pingedAt < 0 && inbox.hasListenedSince(pingedAt)) {
            link.abort("The client did not answer a ping.");
        } else {
            ping(now);
        }
    }

    private void ping(long now) {
        pinged = true;
        pingedAt = now;
        try {
            // The client's time starts once the ping is out, which may be long after a large message began.
            link.send(machine -> machine.ping(Bytes.empty()));
            link.whileOpen(interval, this);
        } catch (IOException closed) {
            // There is nothing left to keep up.
        }
    }
}
