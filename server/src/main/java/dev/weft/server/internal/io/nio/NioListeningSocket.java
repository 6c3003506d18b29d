package dev.weft.server.internal.io.nio;

import dev.weft.server.internal.io.ListeningSocket;
import dev.weft.server.internal.io.ReadinessListener;
import dev.weft.server.internal.io.SocketEndpoint;
import java.io.IOException;
import java.net.BindException;
import java.net.SocketAddress;
import java.nio.channels.CancelledKeyException;
import java.nio.channels.SelectionKey;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A listening channel, which the first poller watches. */
final class NioListeningSocket implements ListeningSocket {
    private final ServerSocketChannel channel;
    private final SocketAddress address;
    private final List<NioPoller> pollers;
    private volatile @Nullable SelectionKey key;

    NioListeningSocket(ServerSocketChannel channel, List<NioPoller> pollers) throws IOException {
        SocketAddress bound = channel.getLocalAddress();
        if (bound == null) {
            throw new BindException("cannot listen on the given channel: it is not bound");
        }
        this.channel = channel;
        this.address = bound;
        this.pollers = pollers;
    }

    @Override
    public SocketAddress address() {
        return address;
    }

    @Override
    public void start(ReadinessListener listener) throws IOException {
        key = pollers.getFirst().register(channel.configureBlocking(false), listener);
        selectForAccept(true);
    }

    @Override
    public @Nullable SocketEndpoint accept(int poller) throws IOException {
        SocketChannel client = channel.accept();
        if (client == null) {
            return null;
        }
        try {
            return new NioEndpoint(client, pollers.get(poller));
        } catch (Throwable e) {
            client.close();
            throw e;
        }
    }

    @Override
    public void selectForAccept(boolean wanted) {
        SelectionKey registered = key;
        int interest = wanted ? SelectionKey.OP_ACCEPT : 0;
        try {
            if (registered != null) {
                pollers.getFirst().setInterest(registered, interest);
                pollers.getFirst().wakeUp();
            }
        } catch (CancelledKeyException closed) {
            // There is nothing left to select.
        }
    }

    @Override
    public void close() throws IOException {
        channel.close();
        // The port is released by the next poll.
        pollers.getFirst().wakeUp();
    }
}
