package dev.weft.server.internal.io.nio;

import static java.nio.channels.SelectionKey.OP_ACCEPT;
import static java.nio.channels.SelectionKey.OP_READ;
import static java.nio.channels.SelectionKey.OP_WRITE;

import dev.weft.server.internal.Log;
import dev.weft.server.internal.io.BufferPool;
import dev.weft.server.internal.io.Poller;
import dev.weft.server.internal.io.ReadinessListener;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.CancelledKeyException;
import java.nio.channels.ClosedSelectorException;
import java.nio.channels.SelectableChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.util.ArrayDeque;
import java.util.function.Consumer;

/** A selector, and the buffers that its sockets are read and written through. Each key is attached to its listener. */
final class NioPoller implements Poller {
    /** Linux yields at most 1,024 keys at a time, so collecting them needs no new memory when the heap is full. */
    private static final int READY_CAPACITY = 1024;

    private final Selector selector = Selector.open();
    private final BufferPool buffers;
    private final ArrayDeque<SelectionKey> ready = new ArrayDeque<>(READY_CAPACITY);
    private final Consumer<SelectionKey> collect = ready::addLast;

    /**
     * Whether a thread waits in the selector, or is about to. It sets this before the selector looks for changed keys, and
     * others read it after they have changed one. So either the selector sees the change, or it is woken.
     */
    private volatile boolean waiting;

    /** A selector that runs out of memory forgets changes of interest that it has yet to pass to the kernel. */
    private volatile boolean changesLost;

    NioPoller(BufferPool buffers) throws IOException {
        this.buffers = buffers;
    }

    @Override
    public void pollNow() throws IOException {
        select(false);
    }

    @Override
    public void poll() throws IOException {
        waiting = true;
        try {
            select(true);
        } finally {
            waiting = false;
        }
    }

    @Override
    public boolean hasReady() {
        return !ready.isEmpty();
    }

    @Override
    public void dispatch(int most) {
        for (int i = 0; i < most && !ready.isEmpty(); i++) {
            SelectionKey key = ready.removeFirst();
            int operations = readyOperations(key);
            if (operations != 0) {
                listenerOf(key).onReady((operations & (OP_READ | OP_ACCEPT)) != 0, (operations & OP_WRITE) != 0);
            }
        }
    }

    @Override
    public void wakeUp() {
        if (waiting) {
            selector.wakeup();
        }
    }

    @Override
    public void forEachListener(Consumer<ReadinessListener> action) {
        if (selector.isOpen()) {
            for (SelectionKey key : selector.keys()) {
                action.accept(listenerOf(key));
            }
        }
    }

    @Override
    public void close() {
        try {
            selector.close();
        } catch (IOException e) {
            Log.debug("Closing a selector failed", e);
        }
    }

    /** Registers a channel with no interest yet. */
    SelectionKey register(SelectableChannel channel, ReadinessListener listener) throws IOException {
        return channel.register(selector, 0, listener);
    }

    /** Changes what a key is selected for. The key's monitor keeps such a change apart from its repetition. */
    void setInterest(SelectionKey key, int interest) {
        try {
            synchronized (key) {
                key.interestOps(interest);
            }
        } catch (Error e) {
            changesLost = true;
            wakeUp();
            throw e;
        }
    }

    ByteBuffer acquireBuffer() {
        return buffers.acquire();
    }

    void releaseBuffer(ByteBuffer buffer) {
        buffers.release(buffer);
    }

    private void select(boolean waits) throws IOException {
        try {
            if (changesLost) {
                changesLost = false;
                selector.keys().forEach(NioPoller::repeatInterest);
            }
            if (waits) {
                selector.select(collect);
            } else {
                selector.selectNow(collect);
            }
        } catch (ClosedSelectorException closed) {
            // Nothing is ready any more.
        } catch (Error e) {
            changesLost = true;
            throw e;
        }
    }

    /** The selector ignores an interest that it believes to be set already, so this sets another one first. */
    private static void repeatInterest(SelectionKey key) {
        try {
            synchronized (key) {
                int interest = key.interestOps();
                try {
                    key.interestOps(interest == 0 ? key.channel().validOps() : 0);
                } finally {
                    key.interestOps(interest);
                }
            }
        } catch (CancelledKeyException closedMeanwhile) {
            // There is nothing left to select.
        }
    }

    private static int readyOperations(SelectionKey key) {
        try {
            return key.readyOps();
        } catch (CancelledKeyException closedMeanwhile) {
            return 0;
        }
    }

    private static ReadinessListener listenerOf(SelectionKey key) {
        return (ReadinessListener) key.attachment();
    }
}
