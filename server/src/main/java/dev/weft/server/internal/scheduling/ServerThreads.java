package dev.weft.server.internal.scheduling;

import dev.weft.server.internal.Log;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Starts every thread of one server except its timer, and knows which of them still run. Each has the context class loader of
 * the thread that made this object, which is where JDBC drivers, service providers and resources are looked for.
 */
public final class ServerThreads implements Executor {
    /**
     * A deposed leader stays with its task, perhaps for hours. When this many platform threads are held like that, no more
     * tasks run inline on one.
     */
    static final int SPARE_PLATFORM_THREADS = 64;

    private final ThreadFactory virtualFactory;
    private final ThreadFactory platformFactory;
    private final int mostPlatformThreads;
    private final @Nullable ClassLoader classLoader = Thread.currentThread().getContextClassLoader();
    private final Set<Thread> running = ConcurrentHashMap.newKeySet();
    private final AtomicInteger platformThreads = new AtomicInteger();
    private volatile boolean cutOff;

    public ServerThreads(ThreadFactory virtualFactory, ThreadFactory platformFactory, int loops) {
        this.virtualFactory = virtualFactory;
        this.platformFactory = platformFactory;
        this.mostPlatformThreads = loops + SPARE_PLATFORM_THREADS;
    }

    /** Uses the JDK's threads. They inherit no thread-local values, since the thread that starts one is arbitrary. */
    public static ServerThreads forLoops(int loops) {
        return new ServerThreads(
                Thread.ofVirtual()
                        .name("weft")
                        .inheritInheritableThreadLocals(false)
                        .factory(),
                Thread.ofPlatform()
                        .name("weft")
                        .daemon()
                        .inheritInheritableThreadLocals(false)
                        .factory(),
                loops);
    }

    /** Runs the work on a new virtual thread, and logs what it throws. */
    @Override
    public void execute(Runnable work) {
        start(virtualFactory, work);
    }

    /** Undoes what earlier work may have left on the calling thread: an interrupt, or another context class loader. */
    public void resetCurrentThread() {
        Thread thread = Thread.currentThread();
        Thread.interrupted();
        // A stop sets this flag before it interrupts. So if its interrupt has just been cleared, it is restored here.
        if (cutOff) {
            thread.interrupt();
        }
        if (thread.getContextClassLoader() != classLoader) {
            thread.setContextClassLoader(classLoader);
        }
    }

    public boolean includes(Thread thread) {
        return running.contains(thread);
    }

    public int count() {
        return running.size();
    }

    /** Whether the grace of a stop has run out. */
    public boolean isCutOff() {
        return cutOff;
    }

    /** Notes that the grace of a stop has run out. From now on every thread starts interrupted. */
    public void cutOff() {
        cutOff = true;
    }

    /** Interrupts the threads that run. Call {@link #cutOff} first. */
    public void interruptAll() {
        running.forEach(Thread::interrupt);
    }

    void startPlatform(Runnable work) {
        start(platformFactory, () -> {
            platformThreads.incrementAndGet();
            try {
                work.run();
            } finally {
                platformThreads.decrementAndGet();
            }
        });
    }

    boolean hasSparePlatformThread() {
        return platformThreads.get() < mostPlatformThreads;
    }

    private void start(ThreadFactory factory, Runnable work) {
        Thread thread = factory.newThread(() -> run(work));
        try {
            running.add(thread);
            thread.start();
        } catch (Throwable e) {
            running.remove(thread);
            throw e;
        }
    }

    private void run(Runnable work) {
        try {
            resetCurrentThread();
            work.run();
        } catch (Throwable e) {
            Log.error("A task of the server failed", e);
        } finally {
            running.remove(Thread.currentThread());
        }
    }
}
