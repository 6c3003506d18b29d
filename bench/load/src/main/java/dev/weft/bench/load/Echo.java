package dev.weft.bench.load;

import dev.weft.bench.load.Window.Mark;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;

/** WebSocket load from one selector: each connection sends a message, checks the echo, and sends the next. */
record Echo(int connections) implements Load {
    @Override
    public Map<Metric, Double> apply(Contender server, Duration length) throws IOException {
        var channels = new ArrayList<SocketChannel>();
        try (var selector = Selector.open()) {
            while (channels.size() < connections) {
                var channel = SocketChannel.open(new InetSocketAddress(InetAddress.getLoopbackAddress(), server.port));
                channels.add(channel);
                channel.setOption(StandardSocketOptions.TCP_NODELAY, true)
                        .socket()
                        .setSoTimeout(10_000);
                WebSockets.open(channel.socket(), "");
                var client = new Client(channel);
                channel.configureBlocking(false).register(selector, SelectionKey.OP_READ, client);
                client.send();
            }
            run(selector, Window.SETTLING, _ -> {});
            var latencies = DoubleStream.builder();
            Mark start = Mark.now(server);
            run(selector, length, latencies);
            return new Window(start, Mark.now(server)).figures(new Sample(latencies.build()));
        } finally {
            for (SocketChannel channel : channels) {
                channel.close();
            }
        }
    }

    private static void run(Selector selector, Duration length, DoubleConsumer latencies) throws IOException {
        for (long start = System.nanoTime(); System.nanoTime() - start < length.toNanos(); ) {
            selector.select(100);
            for (SelectionKey key : selector.selectedKeys()) {
                ((Client) key.attachment()).receive(latencies);
            }
            selector.selectedKeys().clear();
        }
    }

    private static final class Client {
        private final SocketChannel channel;
        private final ByteBuffer message =
                ByteBuffer.allocateDirect(128).put(WebSockets.message()).flip();
        private final ByteBuffer echo = ByteBuffer.wrap(WebSockets.echo());
        private final ByteBuffer in = ByteBuffer.allocateDirect(echo.capacity());
        private long sentAt;

        Client(SocketChannel channel) {
            this.channel = channel;
        }

        void send() throws IOException {
            sentAt = System.nanoTime();
            for (message.rewind(); message.hasRemaining(); ) {
                channel.write(message);
            }
        }

        void receive(DoubleConsumer latencies) throws IOException {
            if (channel.read(in) < 0) {
                throw new EOFException("the server closed a WebSocket");
            }
            if (in.hasRemaining()) {
                return;
            }
            if (!in.flip().equals(echo)) {
                throw new IOException("a message did not come back as it was sent");
            }
            latencies.accept((System.nanoTime() - sentAt) / 1e3);
            in.clear();
            send();
        }
    }
}
