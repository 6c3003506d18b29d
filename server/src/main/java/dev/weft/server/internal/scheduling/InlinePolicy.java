package dev.weft.server.internal.scheduling;

/**
 * Decides whether one kind of task, such as the requests of one route, may run inline on a loop's leader. Running inline
 * saves about a microsecond, but a slow task then delays every connection of the loop.
 *
 * <p>So the policy keeps a score in microseconds. A quick task earns the one that running inline saves, and a slow task costs
 * the time that it took. Tasks run inline while the score is at least {@value #THRESHOLD}.
 *
 * <p>Threads race to update the score. An update that is lost only delays a change.
 */
public final class InlinePolicy {
    static final long QUICK_NANOS = 50_000;
    static final int THRESHOLD = 256;

    /** The most that one slow task costs, since it may only have met the garbage collector. */
    static final int LARGEST_COST = 2048;

    /** The score after a task has blocked inline, and so has delayed others until the timer saw it. */
    static final int AFTER_BLOCKING = THRESHOLD - 16_000;

    private static final int HIGHEST = THRESHOLD + LARGEST_COST;

    private final int highest;
    private volatile int score;

    /** Makes a policy that has learnt nothing yet, and so does not allow inline tasks. */
    public InlinePolicy() {
        this(HIGHEST);
    }

    private InlinePolicy(int highest) {
        this.highest = highest;
    }

    /** Returns a policy that never allows inline tasks, however quick they are. */
    public static InlinePolicy never() {
        return new InlinePolicy(0);
    }

    public boolean allowsInline() {
        return score >= THRESHOLD;
    }

    /**
     * Learns how long a task took.
     *
     * @param weight how many tasks this one stands for, if only a sample is timed
     */
    public void noteDuration(long nanos, int weight) {
        int before = score;
        if (nanos <= QUICK_NANOS) {
            if (before < highest) {
                score = Math.min(before + weight, highest);
            }
        } else if (before > 0) {
            score = (int) Math.max(0, before - Math.min(weight * (nanos / 1000), LARGEST_COST));
        }
    }

    /** Learns that an inline task has to wait for its client. It gives up the lead first, so it delays nobody. */
    void noteWait() {
        score = 0;
    }

    /** Learns that an inline task blocked or computed until the timer deposed its thread. */
    void noteBlocked() {
        score = AFTER_BLOCKING;
    }
}
