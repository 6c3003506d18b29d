package dev.weft.bench.load;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.EOFException;
import java.io.IOException;
import java.net.Socket;
import java.util.ArrayList;

/** Measures the heap that a connection holds once it has had a request and gone quiet. */
final class IdleHeap {
    private static final byte[] REQUEST = "GET /plaintext HTTP/1.1\r\nHost: localhost\r\n\r\n".getBytes(US_ASCII);

    /** Something said on a connection. */
    interface Talk {
        void on(Socket socket) throws IOException;
    }

    private IdleHeap() {}

    static long bytesPerConnection(Contender server, int connections) throws IOException, InterruptedException {
        return bytesPerConnection(server, connections, _ -> {}, IdleHeap::exchange);
    }

    /** Measures connections that each have their opening, and then one exchange. */
    static long bytesPerConnection(Contender server, int connections, Talk opening, Talk exchange)
            throws IOException, InterruptedException {
        long before = server.liveHeap();
        var sockets = new ArrayList<Socket>();
        try {
            while (sockets.size() < connections) {
                sockets.add(server.connect());
                opening.on(sockets.getLast());
                exchange.on(sockets.getLast());
            }
            long during = server.liveHeap();
            // This shows that none was closed to save the memory.
            for (Socket socket : sockets) {
                exchange.on(socket);
            }
            return (during - before) / connections;
        } finally {
            for (Socket socket : sockets) {
                socket.close();
            }
        }
    }

    private static void exchange(Socket socket) throws IOException {
        socket.setSoTimeout(10_000);
        socket.getOutputStream().write(REQUEST);
        var buffer = new byte[512];
        for (String response = ""; !response.endsWith("Hello, World!"); ) {
            int count = socket.getInputStream().read(buffer);
            if (count < 0) {
                throw new EOFException("the server closed a connection after: " + response);
            }
            response += new String(buffer, 0, count, US_ASCII);
        }
    }
}
