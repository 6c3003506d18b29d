package dev.weft.server.internal.scheduling;

/** Learns when threads wait on a {@link Signal} and are woken. */
public interface WaitListener {
    /** Runs on a thread that is about to wait. If that thread does the I/O that it would wait for, another must take over. */
    void beforeWait();

    /** Runs on a thread that is about to wake another. */
    void beforeWake();
}
