package dev.weft.server.internal.exchange;

import dev.weft.protocol.RequestHead;
import dev.weft.protocol.Responder;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** What a server runs: the part that knows handlers, requests and responses. */
public interface Application {
    /** Ends a call, by responding in full or by failing it. This may block. If it throws, the connection is closed. */
    void serve(Call call);

    /**
     * Gives the server's own response for an error, and returns what that was. This runs under a connection's lock, so it
     * must not block or run the user's code.
     *
     * @param request the request that failed, or null if no head could be read
     */
    Outcome answerError(Throwable error, @Nullable RequestHead request, Responder responder) throws IOException;

    /** Learns of a response that no handler has had a part in. This may block. */
    void onRefusal(Refusal refusal);
}
