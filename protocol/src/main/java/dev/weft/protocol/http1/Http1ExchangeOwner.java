package dev.weft.protocol.http1;

import dev.weft.protocol.internal.machine.ExchangeOwner;

/** What the body and the response of an HTTP/1 exchange ask of their connection. */
interface Http1ExchangeOwner extends ExchangeOwner {
    /** Sends {@code 100 Continue}, unless the head of the final response has been output. */
    void sendContinue();

    /**
     * Decides whether the connection carries another request, just before the head of a response is output.
     *
     * @param successful whether the status is a 2xx
     * @param whole whether the rest of the response follows at once
     * @param responseCloses whether the response itself asks for a close, or needs one to mark its end
     * @return whether the connection stays open
     */
    boolean decideKeepAlive(boolean successful, boolean whole, boolean responseCloses);

    /** Makes the rest of the input the body of the current request, for an upgrade. */
    void switchProtocols();

    /** Whether the peer takes no more output. */
    boolean isDisconnected();
}
