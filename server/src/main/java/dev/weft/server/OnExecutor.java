package dev.weft.server;

import dev.weft.protocol.Status;
import dev.weft.server.internal.Call;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs each call on the user's executor. One of the server's own virtual threads submits it and waits, so an executor that
 * blocks, or runs tasks on its caller, holds up no loop.
 */
final class OnExecutor implements Consumer<Call> {
    private final ScopedValue<Boolean> inside = ScopedValue.newInstance();
    private final Executor executor;
    private final Consumer<Call> application;

    OnExecutor(Executor executor, Consumer<Call> application) {
        this.executor = executor;
        this.application = application;
    }

    boolean ownsCurrentThread() {
        return inside.isBound();
    }

    @Override
    public void accept(Call call) {
        var task = new Task(call);
        try {
            executor.execute(task);
        } catch (RejectedExecutionException e) {
            call.fail(new HttpException(Status.SERVICE_UNAVAILABLE, "The server is too busy."));
            return;
        }
        while (task.done.getCount() > 0) {
            try {
                task.done.await();
            } catch (InterruptedException deadlineOfTheStop) {
                task.cancel();
            }
        }
    }

    /** Unlike a cancelled future, this is done only when its handler has really ended. */
    private final class Task implements Runnable {
        final CountDownLatch done = new CountDownLatch(1);
        private final Call call;
        private @Nullable Thread runner;

        Task(Call call) {
            this.call = call;
        }

        @Override
        public void run() {
            synchronized (this) {
                if (done.getCount() == 0) {
                    return;
                }
                runner = Thread.currentThread();
            }
            try {
                ScopedValue.where(inside, true).run(() -> application.accept(call));
            } finally {
                synchronized (this) {
                    runner = null;
                    Thread.interrupted();
                    done.countDown();
                }
            }
        }

        synchronized void cancel() {
            if (runner == null) {
                done.countDown();
            } else {
                runner.interrupt();
            }
        }
    }
}
