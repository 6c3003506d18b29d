package dev.weft.protocol;

/** Receives each request from a {@link ServerConnection}. */
@FunctionalInterface
public interface ExchangeHandler {
    /** Runs when a head has arrived, inside {@link ServerConnection#read}. It may respond now or at any later time. */
    void handle(Exchange exchange) throws Exception;
}
