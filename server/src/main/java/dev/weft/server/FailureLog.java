package dev.weft.server;

import dev.weft.protocol.RequestHead;
import dev.weft.server.internal.Log;
import dev.weft.server.internal.exchange.Call;
import dev.weft.server.internal.scheduling.ServerThreads;
import java.io.IOException;
import java.util.function.Consumer;

/** Logs what goes wrong while a request is answered: as an error if the program is at fault, and otherwise for debugging. */
final class FailureLog {
    private static final int DEEPEST_CAUSE = 32;

    private final ServerThreads threads;
    private final Consumer<Throwable> listener;

    /** The listener is told of each failure too. */
    FailureLog(ServerThreads threads, Consumer<Throwable> listener) {
        this.threads = threads;
        this.listener = listener;
    }

    /** The request's method and path take the place of {@code %s} in the format. */
    void write(String format, Call call, Throwable failure) {
        listener.accept(failure);
        call.noteFailure(failure);
        // The query is left out, since it may hold secrets. A method and a path are printable ASCII.
        RequestHead head = call.head();
        String message =
                format.replace("%s", head.method() + " " + head.target().path());
        if (failure instanceof HttpException || isExpected(call, failure)) {
            Log.debug(message, failure);
        } else {
            Log.error(message, failure);
        }
    }

    /** Whether the client or the end of a stop explains the failure. An interrupt during I/O shows as an IOException. */
    private boolean isExpected(Call call, Throwable failure) {
        Throwable cause = failure;
        for (int i = 0; i < DEEPEST_CAUSE && cause != null; i++, cause = cause.getCause()) {
            if (cause instanceof IOException && (call.isBroken() || threads.isCutOff())) {
                return true;
            }
            if (cause instanceof InterruptedException && threads.isCutOff()) {
                return true;
            }
        }
        return false;
    }
}
