package dev.weft.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.Socket;
import java.time.Duration;

/** Serves a few routes, of which one keeps the heap full for half a second. It prints its port. */
final class FullHeapProgram {
    private static final long FULL_NANOS = 500_000_000;

    private record Link(Object next) {}

    private static volatile Server server;
    private static volatile Object hoard;

    private FullHeapProgram() {}

    public static void main(String[] arguments) throws Exception {
        server = Server.builder().port(0).start(FullHeapProgram::handle);
        System.out.println(server.port());
        if (Boolean.parseBoolean(arguments[0])) {
            server.await();
        }
    }

    /** Allocates until there is no room for even the smallest object, and takes whatever becomes free for that long. */
    static void fillHeap(long nanos) {
        hoard = new Link(System.nanoTime());
        for (int size = 1 << 20; size > 0; size /= 32) {
            try {
                while (true) {
                    hoard = new Object[] {hoard, new byte[size]};
                }
            } catch (OutOfMemoryError noRoomForThisSize) {
                // Smaller pieces may still fit.
            }
        }
        long start = System.nanoTime();
        do {
            try {
                while (true) {
                    hoard = new Link(hoard);
                }
            } catch (OutOfMemoryError full) {
                // Other threads may yet drop something.
            }
        } while (System.nanoTime() - start < nanos);
    }

    static void releaseHeap() {
        hoard = null;
    }

    private static Response handle(Request request) throws Exception {
        switch (request.target().path()) {
            case "/fill" -> {
                if (request.header("Fill").isPresent()) {
                    fillHeapAndRelease();
                }
                return Response.text(Thread.currentThread().isVirtual() ? "virtual" : "platform");
            }
            case "/sleep" -> Thread.sleep(2);
            case "/socket" -> askItself();
            case "/stop" -> Thread.ofPlatform().daemon(false).start(FullHeapProgram::stop);
            default -> {}
        }
        return Response.text("ok");
    }

    private static void fillHeapAndRelease() {
        System.out.println("filling");
        try {
            fillHeap(FULL_NANOS);
        } finally {
            releaseHeap();
        }
    }

    /** Waits for a socket as a database's driver would, which on a virtual thread needs the JDK's pollers. */
    private static void askItself() throws IOException {
        try (var socket = new Socket(server.address().getAddress(), server.port())) {
            socket.getOutputStream().write("GET /quick HTTP/1.0\r\n\r\n".getBytes(UTF_8));
            socket.getInputStream().readAllBytes();
        }
    }

    private static void stop() {
        server.stop(Duration.ofSeconds(1));
        System.out.println("stopped");
    }
}
