package dev.weft.server;

import dev.weft.protocol.RequestHead;
import dev.weft.protocol.Responder;
import dev.weft.protocol.Status;
import dev.weft.server.internal.Log;
import dev.weft.server.internal.exchange.Application;
import dev.weft.server.internal.exchange.Call;
import dev.weft.server.internal.exchange.Outcome;
import dev.weft.server.internal.exchange.Refusal;
import dev.weft.server.internal.scheduling.ServerThreads;
import java.io.IOException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import org.jspecify.annotations.Nullable;

/**
 * Runs each call on the user's executor. One of the server's own virtual threads submits the call and waits for it. So an
 * executor that blocks, or that runs tasks on its caller's thread, holds up no loop.
 */
final class ExecutorApplication implements Application {
    private final ScopedValue<Boolean> inside = ScopedValue.newInstance();
    private final Executor executor;
    private final Dispatcher dispatcher;
    private final ServerThreads threads;

    ExecutorApplication(Executor executor, Dispatcher dispatcher, ServerThreads threads) {
        this.executor = executor;
        this.dispatcher = dispatcher;
        this.threads = threads;
    }

    /** Whether the calling thread is the executor's, and runs one of this server's calls. */
    boolean ownsCurrentThread() {
        return inside.isBound();
    }

    @Override
    public void serve(Call call) {
        var submission = new Submission(call);
        try {
            executor.execute(submission);
        } catch (Throwable e) {
            if (!(e instanceof RejectedExecutionException)) {
                Log.error("The executor failed to take a request", e);
            }
            if (submission.withdraw()) {
                dispatcher.refuse(call, new HttpException(Status.SERVICE_UNAVAILABLE, "The server is too busy."));
            }
        }
        submission.await();
    }

    @Override
    public Outcome answerError(Throwable error, @Nullable RequestHead request, Responder responder) throws IOException {
        return dispatcher.answerError(error, request, responder);
    }

    @Override
    public void onRefusal(Refusal refusal) {
        dispatcher.onRefusal(refusal);
    }

    /** One call on the executor. Unlike a cancelled future, it is done only when its handler has really ended. */
    private final class Submission implements Runnable {
        private final CountDownLatch done = new CountDownLatch(1);
        private final Call call;

        /** The thread that runs the call. This object's monitor guards it, so that no interrupt comes after the end. */
        private @Nullable Thread runner;

        /** What the dispatcher threw. The latch makes it visible. */
        private @Nullable Throwable failure;

        Submission(Call call) {
            this.call = call;
        }

        @Override
        public void run() {
            Thread thread = Thread.currentThread();
            ClassLoader executorsLoader = thread.getContextClassLoader();
            synchronized (this) {
                if (done.getCount() == 0) {
                    return;
                }
                runner = thread;
            }
            try {
                threads.resetCurrentThread();
                ScopedValue.where(inside, true).run(() -> dispatcher.serve(call));
            } catch (Throwable e) {
                failure = e;
            } finally {
                synchronized (this) {
                    runner = null;
                    Thread.interrupted();
                    done.countDown();
                }
                thread.setContextClassLoader(executorsLoader);
            }
        }

        /** Keeps the call from starting. Returns false if it has started already. */
        synchronized boolean withdraw() {
            boolean waiting = runner == null && done.getCount() > 0;
            if (waiting) {
                done.countDown();
            }
            return waiting;
        }

        /** Waits for the end, passes a stop's interrupt on, and throws what the dispatcher threw. */
        void await() {
            while (done.getCount() > 0) {
                try {
                    done.await();
                } catch (InterruptedException graceIsOver) {
                    interrupt();
                }
            }
            if (failure instanceof Error error) {
                throw error;
            }
            if (failure != null) {
                throw new IllegalStateException("answering a request failed", failure);
            }
        }

        private synchronized void interrupt() {
            if (!withdraw() && runner != null) {
                runner.interrupt();
            }
        }
    }
}
