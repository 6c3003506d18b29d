package dev.weft.server;

import java.util.function.UnaryOperator;

/** Starts a server that then meets a failure that it cannot recover from. The first argument says what the program does. */
final class FailingProgram {
    private FailingProgram() {}

    public static void main(String[] arguments) throws Exception {
        String manner = arguments[0];
        if (manner.equals("fills the heap")) {
            BareTransport.start(_ -> Response.text(""), System::nanoTime, UnaryOperator.identity());
            Thread main = Thread.currentThread();
            Thread.ofPlatform().daemon().start(() -> fillHeapAfter(main));
            return;
        }
        Server server = Server.builder()
                .port(0)
                .clock(() -> {
                    throw new NoClassDefFoundError("the clock's class");
                })
                .start(_ -> Response.text(""));
        if (Boolean.parseBoolean(arguments[1])) {
            Runtime.getRuntime().addShutdownHook(new Thread(() -> {
                server.close();
                System.out.println("closed");
            }));
        }
        if (manner.equals("awaits")) {
            server.await();
        } else if (manner.equals("handles the failure")) {
            try {
                server.await();
            } catch (IllegalStateException handled) {
                // The program chooses its own status.
            }
        }
    }

    /** The launcher needs memory to wait for the other threads, and without it ends the process at once. */
    private static void fillHeapAfter(Thread main) {
        while (main.isAlive()
                || Thread.getAllStackTraces().keySet().stream()
                        .noneMatch(thread -> thread.getName().equals("DestroyJavaVM"))) {
            Thread.onSpinWait();
        }
        FullHeapProgram.fillHeap(Long.MAX_VALUE);
    }
}
