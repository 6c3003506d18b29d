package dev.weft.examples.basics;

import dev.weft.bytes.Bytes;
import dev.weft.bytes.ChannelIo;
import dev.weft.protocol.ExchangeHandler;
import dev.weft.protocol.ServerConnection;
import dev.weft.protocol.ServerConnection.ReadOperation;
import dev.weft.protocol.ServerConnection.WriteOperation;
import dev.weft.protocol.http1.Http1Connection;
import java.io.IOException;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;

/**
 * A server without {@code Server}: one thread moves bytes between sockets and protocol machines. Its handler must not
 * block, and may act only when it is called back. Timeouts and the Date field are left out.
 */
final class SelectorLoop {
    private SelectorLoop() {}

    /** Serves until the thread is interrupted. */
    static void run(ServerSocketChannel listener, ExchangeHandler handler) throws IOException {
        try (var selector = Selector.open()) {
            listener.configureBlocking(false).register(selector, SelectionKey.OP_ACCEPT);
            while (!Thread.currentThread().isInterrupted()) {
                selector.select();
                for (SelectionKey key : selector.selectedKeys()) {
                    if (key.attachment() instanceof Client client) {
                        client.onReady(key);
                    } else {
                        accept(listener, selector, handler);
                    }
                }
                selector.selectedKeys().clear();
            }
            for (SelectionKey key : selector.keys()) {
                key.channel().close();
            }
        }
    }

    private static void accept(ServerSocketChannel listener, Selector selector, ExchangeHandler handler)
            throws IOException {
        SocketChannel socket = listener.accept();
        if (socket != null) {
            socket.setOption(StandardSocketOptions.TCP_NODELAY, true).configureBlocking(false);
            socket.register(selector, SelectionKey.OP_READ, new Client(socket, handler));
        }
    }

    private static final class Client {
        private final SocketChannel socket;
        private final ServerConnection machine;
        private final ByteBuffer buffer = ByteBuffer.allocate(16 * 1024);

        /** The part of the buffer that the machine has not taken yet. */
        private Bytes input = Bytes.empty();

        private boolean inputEnded;

        Client(SocketChannel socket, ExchangeHandler handler) {
            this.socket = socket;
            this.machine = Http1Connection.of(handler);
        }

        void onReady(SelectionKey key) throws IOException {
            try {
                if (key.isReadable()) {
                    receive();
                }
                advance(key);
            } catch (IOException clientLeft) {
                machine.endOutput();
                socket.close();
            }
        }

        /** Reads only once, so that a fast client leaves time for the others. */
        private void receive() throws IOException {
            inputEnded = socket.read(buffer.clear()) < 0;
            input = Bytes.wrap(buffer.flip());
            if (inputEnded) {
                machine.endInput();
            }
        }

        /** Does what the machine asks, until that needs a wait for the socket. */
        private void advance(SelectionKey key) throws IOException {
            while (true) {
                WriteOperation write = machine.nextWrite();
                if (write == WriteOperation.WRITE) {
                    long count = ChannelIo.write(socket, machine.output());
                    machine.wrote(count);
                    if (count == 0) {
                        key.interestOps(SelectionKey.OP_WRITE);
                        return;
                    }
                } else if (write == WriteOperation.ABORT) {
                    socket.setOption(StandardSocketOptions.SO_LINGER, 0).close();
                    return;
                } else if (write == WriteOperation.CLOSE && inputEnded) {
                    socket.close();
                    return;
                } else if (write == WriteOperation.CLOSE) {
                    // Closing with input unread sends a reset, which can destroy the response. Let the client go first.
                    socket.shutdownOutput();
                    key.interestOps(SelectionKey.OP_READ);
                    return;
                } else if (machine.nextRead() == ReadOperation.READ && !input.isEmpty()) {
                    input = input.slice(machine.read(input));
                } else {
                    key.interestOps(machine.nextRead() == ReadOperation.READ ? SelectionKey.OP_READ : 0);
                    return;
                }
            }
        }
    }
}
