package dev.weft.server.internal.scheduling;

import static dev.weft.server.internal.interleaving.Scheduler.check;

import dev.weft.server.internal.interleaving.Scheduler;
import java.util.ArrayList;
import java.util.List;

/** A connection whose input is a list of tasks, and whose output is a mark on each. */
final class FakeConnection extends TaskQueue<FakeConnection.Request> {
    private final boolean concurrent;
    private final List<Request> sent = new ArrayList<>();
    private int read;
    private int parsed;
    private int runningCount;
    private boolean failed;

    /** Raised each time the leader finds this connection ready, as for a handler that waits for its client. */
    final Signal input = new Signal(this, new TimeSlice());

    FakeConnection(SelectorLoop loop, boolean concurrent) {
        super(loop);
        this.concurrent = concurrent;
    }

    /** Puts a request in the socket. */
    Request send(boolean inline, Runnable work) {
        var policy = new InlinePolicy();
        policy.noteDuration(0, inline ? 2000 : 0);
        sent.add(new Request(policy, work));
        return sent.getLast();
    }

    boolean isReadable() {
        return !failed && read < sent.size();
    }

    synchronized void onReady() {
        read = sent.size();
        if (runningCount > 0) {
            input.raise();
        }
        scheduleOnLeader();
    }

    boolean isSettled() {
        for (Request request : sent) {
            if (!request.isSettled()) {
                return false;
            }
        }
        return true;
    }

    @Override
    protected void processInput() {
        Scheduler.mayThrow();
        while (!failed && parsed < read) {
            add(sent.get(parsed++));
        }
    }

    @Override
    protected void processInputAndOutput() {
        processInput();
        for (Request request : sent) {
            request.written = request.finished;
        }
    }

    @Override
    protected boolean allowsConcurrentTasks() {
        return concurrent;
    }

    @Override
    protected synchronized void abort() {
        failed = true;
        dropWaitingTasks();
        input.close();
        Scheduler.mayThrow();
    }

    final class Request extends Task<Request> {
        private final Runnable work;
        boolean began;
        private boolean returned;
        private boolean finished;
        private boolean written;

        Request(InlinePolicy policy, Runnable work) {
            super(policy);
            this.work = work;
        }

        /** Whether the client has its response, or has lost its connection. A task that has begun must finish either way. */
        boolean isSettled() {
            return written || (failed && began == finished);
        }

        @Override
        protected void run() {
            check(!began, "a task runs twice");
            check(concurrent || runningCount == 0, "two tasks of one HTTP/1 connection run at once");
            began = true;
            runningCount++;
            try {
                Scheduler.mayThrow();
                work.run();
            } finally {
                runningCount--;
                returned = true;
            }
        }

        @Override
        protected void onFinished() {
            check(returned && !finished, "a task is finished early or twice");
            finished = true;
        }
    }
}
