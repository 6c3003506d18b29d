package dev.weft.web.events;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.Headers;
import dev.weft.protocol.Status;
import dev.weft.server.Body;
import dev.weft.server.Request;
import dev.weft.server.Response;
import dev.weft.web.internal.ClientText;
import dev.weft.web.internal.Failures;
import dev.weft.web.internal.Log;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * The sending end of server-sent events. Any thread may send. Each send reaches the socket before it returns, and so
 * blocks while the client lags.
 *
 * {@snippet :
 * Handler clock = request -> EventStream.response(request, events -> {
 *     while (true) {
 *         events.send(Instant.now().toString());
 *         Thread.sleep(1000);
 *     }
 * });
 * }
 *
 * <p>When the client leaves or the server begins to stop, the stream closes: the producer's thread is interrupted, sends
 * throw, and the {@link #onClose} actions run. A producer that lets the resulting exception out has ended normally.
 */
public final class EventStream {
    private static final Duration HEARTBEAT = Duration.ofSeconds(15);

    /** X-Accel-Buffering keeps nginx from holding events back. */
    private static final Headers HEADERS =
            Headers.of("Content-Type", "text/event-stream", "Cache-Control", "no-cache", "X-Accel-Buffering", "no");

    /** Sends the events of one client. */
    @FunctionalInterface
    public interface Producer {
        /** Runs once the response's head is sent, and not for HEAD. The stream ends when this returns. */
        void produce(EventStream events) throws Exception;
    }

    private final Request request;
    private final Thread producerThread = Thread.currentThread();

    /** Counted down under this object's lock, which is never held during a write. */
    private final CountDownLatch closed = new CountDownLatch(1);

    /** Guards the output. Take it before this object's lock, never after. */
    private final Object writing = new Object();

    private OutputStream out;
    private volatile long lastWrite = System.nanoTime();

    // Guarded by this.
    private final List<Runnable> closeActions = new ArrayList<>();
    private boolean endedFromOutside;

    private EventStream(Request request, OutputStream out) {
        this.request = request;
        this.out = out;
    }

    /** Returns a response that streams what the producer sends, with a heartbeat after 15 quiet seconds. */
    public static Response response(Request request, Producer producer) {
        return response(request, HEARTBEAT, producer);
    }

    /**
     * Returns a response that streams what the producer sends.
     *
     * @param heartbeat how long the stream may be quiet before a comment is sent, to keep proxies from closing it and to
     *     find clients that vanished without closing; zero for never
     */
    public static Response response(Request request, Duration heartbeat, Producer producer) {
        if (heartbeat.isNegative()) {
            throw new IllegalArgumentException("the time between heartbeats is negative: " + heartbeat);
        }
        return Response.of(Status.OK)
                .withHeaders(HEADERS)
                .withBody(Body.writer(out -> new EventStream(request, out).run(producer, heartbeat)));
    }

    /** Returns the id of the last event that a reconnecting client got. */
    public static Optional<String> lastEventId(Request request) {
        // Browsers send UTF-8, which a header's value shows as one character for each byte.
        return request.header("Last-Event-ID")
                .filter(id -> !id.isEmpty())
                .map(id -> ClientText.unlabelled(Bytes.of(id, ISO_8859_1)));
    }

    /** Sends an event that has only data. */
    public void send(String data) throws IOException {
        send(Event.of(data));
    }

    /** Sends an event. Like each way of sending, this throws an {@link IOException} once the stream is closed. */
    public void send(Event event) throws IOException {
        write(event.toString());
    }

    /** Tells the client how long to wait before it reconnects. */
    public void retry(Duration delay) throws IOException {
        if (delay.isNegative()) {
            throw new IllegalArgumentException("the delay is negative: " + delay);
        }
        write("retry: " + delay.toMillis() + "\n\n");
    }

    /** Sends text that clients ignore. */
    public void comment(String text) throws IOException {
        write(": " + Event.of(text).data().replace("\n", "\n: ") + "\n\n");
    }

    /** Whether the client is still there, the server is not stopping, and the producer has not returned. */
    public boolean isOpen() {
        return closed.getCount() > 0;
    }

    /** Waits until the stream closes, as a producer does whose events are sent by other threads. */
    public void awaitClose() throws InterruptedException {
        try {
            closed.await();
        } catch (InterruptedException e) {
            if (isOpen()) {
                throw e;
            }
        }
    }

    /**
     * Runs the action once, when the stream closes for any reason, or now if it is closed. Unless it runs now,
     * it runs on a thread of its own, and the response ends after it.
     */
    public void onClose(Runnable action) {
        synchronized (this) {
            if (isOpen()) {
                closeActions.add(action);
                return;
            }
        }
        action.run();
    }

    private void run(Producer producer, Duration heartbeat) throws Exception {
        // The head goes out now, so that the client knows that it is connected.
        out.flush();
        Thread watcher = Thread.ofVirtual().name("weft-events").start(() -> watch(heartbeat));
        try {
            request.onDisconnect(() -> close(true));
            request.onServerStop(() -> close(true));
            producer.produce(this);
        } catch (Exception e) {
            // The interrupt at the end of a stop can come before the action for the stop has run.
            boolean interrupted = Failures.isInterrupt(e);
            if (!close(interrupted) || !(interrupted || Failures.isOrWraps(e, IOException.class))) {
                throw e;
            }
        } finally {
            if (close(false)) {
                Thread.interrupted();
            }
            // Another thread may be in the middle of a send, and the output is about to be the server's again.
            synchronized (writing) {
                out = OutputStream.nullOutputStream();
            }
            awaitActions(watcher);
        }
    }

    /** Sends heartbeats until the stream closes, and then runs the actions. */
    private void watch(Duration heartbeat) {
        long interval = heartbeat.isZero() ? Long.MAX_VALUE : TimeUnit.NANOSECONDS.convert(heartbeat);
        try {
            while (!closed.await(interval - (System.nanoTime() - lastWrite), TimeUnit.NANOSECONDS)) {
                if (System.nanoTime() - lastWrite >= interval) {
                    write(":\n\n");
                }
            }
        } catch (IOException | InterruptedException e) {
            close(true);
        } catch (RuntimeException | Error e) {
            close(true);
            Log.error("An event stream's heartbeat failed", e);
        }
        List<Runnable> actions;
        synchronized (this) {
            actions = List.copyOf(closeActions);
        }
        for (Runnable action : actions) {
            try {
                action.run();
            } catch (RuntimeException | Error e) {
                Log.error("An event stream's close action failed", e);
            }
        }
    }

    private void write(String text) throws IOException {
        synchronized (writing) {
            try {
                if (!isOpen()) {
                    throw new IOException("the event stream is closed");
                }
                out.write(text.getBytes(UTF_8));
                out.flush();
                lastWrite = System.nanoTime();
            } catch (IOException e) {
                close(true);
                throw e;
            }
        }
    }

    /** Closes the stream unless it is closed, and returns whether it was ended from outside the producer. */
    private synchronized boolean close(boolean fromOutside) {
        if (isOpen()) {
            endedFromOutside = fromOutside;
            closed.countDown();
            if (fromOutside) {
                producerThread.interrupt();
            }
        }
        return endedFromOutside;
    }

    @SuppressWarnings("ThreadJoinLoop") // The interrupt is meant to end the wait.
    private static void awaitActions(Thread watcher) {
        try {
            watcher.join();
        } catch (InterruptedException _) {
            // A stop's deadline has come. The actions go on without the response.
        }
    }
}
