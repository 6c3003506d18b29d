package dev.weft.server.internal.exchange;

/** A handler that only remembers something about another, and passes each request on unchanged. The server looks through it. */
public interface ForwardingHandler {
    /** Returns the other {@code Handler}. Its type cannot be named here, because it is declared in a package above. */
    Object target();
}
