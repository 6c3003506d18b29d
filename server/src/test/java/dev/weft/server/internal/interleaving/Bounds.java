package dev.weft.server.internal.interleaving;

/**
 * How far a search goes.
 *
 * @param preemptions how often in one run a thread that could go on is stopped for another, or a timed wait ends although a
 *     thread could run
 * @param reorderings how often, when a thread waits or ends, another goes on than the oldest that can
 * @param faults how many operations throw in one run
 * @param plainFields whether a thread can also be stopped at a field that is not volatile
 */
public record Bounds(int preemptions, int reorderings, int faults, boolean plainFields) {
    public static final int UNLIMITED = Integer.MAX_VALUE;
}
