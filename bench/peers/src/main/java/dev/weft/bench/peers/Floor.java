package dev.weft.bench.peers;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;

/** The least that a Java server can do: one selector loop that sends a fixed response for each blank line. */
public final class Floor {
    private final ByteBuffer in = ByteBuffer.allocateDirect(16 * 1024);
    private final ByteBuffer out = ByteBuffer.allocateDirect(2 * 1024 * 1024);
    private volatile byte[] response = {};

    private Floor() {}

    public static void main(String[] args) throws IOException {
        var floor = new Floor();
        Dates.everySecond(
                date -> floor.response = ("HTTP/1.1 200 OK\r\nContent-Type: text/plain; charset=utf-8\r\nDate: " + date
                                + "\r\nContent-Length: 13\r\n\r\nHello, World!")
                        .getBytes(US_ASCII));
        var selector = Selector.open();
        ServerSocketChannel.open()
                .bind(new Options(args).address(), Options.BACKLOG)
                .configureBlocking(false)
                .register(selector, SelectionKey.OP_ACCEPT);
        while (selector.isOpen()) {
            selector.select(floor::onReady);
        }
    }

    private void onReady(SelectionKey key) {
        try {
            if (key.channel() instanceof ServerSocketChannel listener) {
                for (SocketChannel client; (client = listener.accept()) != null; ) {
                    client.setOption(StandardSocketOptions.TCP_NODELAY, true)
                            .configureBlocking(false)
                            .register(key.selector(), SelectionKey.OP_READ, new int[1]);
                }
            } else if (!answer((SocketChannel) key.channel(), (int[]) key.attachment())) {
                key.channel().close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns false once the client has left. */
    private boolean answer(SocketChannel client, int[] lineLength) {
        try {
            int count = client.read(in.clear());
            out.clear();
            for (int i = 0; i < count; i++) {
                if (in.get(i) != '\n') {
                    lineLength[0]++;
                    continue;
                }
                if (lineLength[0] <= 1) {
                    out.put(response);
                }
                lineLength[0] = 0;
            }
            for (out.flip(); out.hasRemaining(); ) {
                client.write(out);
            }
            return count >= 0;
        } catch (IOException reset) {
            return false;
        }
    }
}
