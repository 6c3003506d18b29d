package dev.weft.web.websocket;

import dev.weft.protocol.websocket.CloseStatus;
import dev.weft.web.internal.Log;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The actions that are to run once when a socket has closed. The machine's monitor guards them, except in {@link #await}. */
final class CloseActions {
    /** Any thread may be the one that notices the close, so the handler's class loader is kept for the actions. */
    private final @Nullable ClassLoader classLoader = Thread.currentThread().getContextClassLoader();

    private final List<Consumer<CloseStatus>> actions = new ArrayList<>();
    private volatile @Nullable Thread runner;

    boolean haveStarted() {
        return runner != null;
    }

    /** Adds an action. The actions must not have started. */
    void add(Consumer<CloseStatus> action) {
        actions.add(action);
    }

    /** Runs the actions in their order, on a thread of their own. */
    void start(CloseStatus status) {
        runner = BackgroundTasks.start(() -> {
            Thread.currentThread().setContextClassLoader(classLoader);
            actions.forEach(action -> run(action, status));
        });
    }

    /** Waits until the actions have run, if they have started. An interrupt ends the wait, and is kept. */
    void await() {
        Thread thread = runner;
        try {
            if (thread != null) {
                thread.join();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static void run(Consumer<CloseStatus> action, CloseStatus status) {
        try {
            action.accept(status);
        } catch (RuntimeException | Error e) {
            Log.error("A WebSocket's close action failed", e);
        }
    }
}
