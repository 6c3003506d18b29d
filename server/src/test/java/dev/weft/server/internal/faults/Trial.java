package dev.weft.server.internal.faults;

/** How a test reaches a server that another class loader has loaded. Each trial is used once. */
public interface Trial extends AutoCloseable {
    /** Plays a scenario, and checks that the server then serves new clients, leaks nothing and stops in good order. */
    void expectRecovery(String scenario, boolean clientsMayFail) throws Exception;

    /** Lets time pass, and checks that the server stops by itself, closes its sockets and says why. */
    void expectGivingUp() throws Exception;

    @Override
    void close();
}
