package dev.weft.web.topics;

import java.util.ArrayDeque;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** A bounded queue that drops its oldest entry rather than make a publisher wait. Its own lock guards all of it. */
final class MessageQueue {
    private final int capacity;
    private final ArrayDeque<Object> messages = new ArrayDeque<>(1);
    private long missed;
    private boolean closed;

    MessageQueue(int capacity) {
        this.capacity = capacity;
    }

    synchronized void put(Object message) {
        if (messages.size() == capacity) {
            messages.remove();
            missed++;
        }
        messages.add(message);
        notifyAll();
    }

    synchronized Optional<Object> take() throws InterruptedException {
        while (messages.isEmpty() && !closed) {
            wait();
        }
        return Optional.ofNullable(messages.poll());
    }

    synchronized Optional<Object> take(long nanos) throws InterruptedException, TimeoutException {
        long start = System.nanoTime();
        while (messages.isEmpty() && !closed) {
            long waited = System.nanoTime() - start;
            if (waited >= nanos) {
                throw new TimeoutException("no message was published in time");
            }
            TimeUnit.NANOSECONDS.timedWait(this, nanos - waited);
        }
        return take();
    }

    synchronized long missed() {
        return missed;
    }

    synchronized void close() {
        closed = true;
        notifyAll();
    }
}
