package dev.weft.server.internal;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadFactory;

/** The threads that serve requests apart from a loop. A stop waits for them, and interrupts them at its deadline. */
final class Workers {
    static final ThreadFactory THREADS = Thread.ofVirtual()
            .name("weft")
            .inheritInheritableThreadLocals(false)
            .factory();

    private final Set<Thread> threads = ConcurrentHashMap.newKeySet();
    private volatile boolean interrupting;

    void start(Runnable work) {
        Thread thread = THREADS.newThread(() -> run(work));
        adopt(thread);
        thread.start();
    }

    /** Does the last work of the calling thread, which has been adopted. */
    void run(Runnable work) {
        try {
            work.run();
        } catch (RuntimeException | Error e) {
            Log.error("A task of the server failed", e);
        } finally {
            threads.remove(Thread.currentThread());
        }
    }

    void adopt(Thread thread) {
        threads.add(thread);
        if (interrupting) {
            thread.interrupt();
        }
    }

    boolean includes(Thread thread) {
        return threads.contains(thread);
    }

    int count() {
        return threads.size();
    }

    /** Interrupts the workers of now, and those that a loop leaves behind later. */
    void interruptAll() {
        interrupting = true;
        threads.forEach(Thread::interrupt);
    }
}
