package dev.weft.server.internal.scheduling;

import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Decides which thread leads a selector loop. Each period of leading is a {@link Term}, and these are the rules:
 *
 * <ol>
 *   <li>A term begins only when the last one has ended. So there is never more than one leader.
 *   <li>No thread appoints another. When a term has ended, any thread may {@linkplain #claim claim} the next. So if starting
 *       a successor fails, the lead is merely vacant, and anyone who sees that can start another.
 *   <li>Another thread can end a term only while its leader runs a task, when the leader touches nothing of the loop's.
 *   <li>The task that a deposed leader was running is passed to the next term, exactly once.
 * </ol>
 *
 * <p>Each transition is one compare-and-set, which also makes the old leader's writes visible to the new one.
 *
 * @param <T> the type of the tasks
 */
final class Leadership<T> {
    enum State {
        /** The leader polls, reads and writes. */
        LEADING,
        /** The leader runs a task, which may block. */
        RUNNING_TASK,
        /** The lead is vacant, or a later term has begun. */
        ENDED
    }

    /** Every change that a term can make. */
    enum Transition {
        BEGIN_TASK(State.LEADING, State.RUNNING_TASK),
        END_TASK(State.RUNNING_TASK, State.LEADING),
        RESIGN(State.LEADING, State.ENDED),
        DEPOSE(State.RUNNING_TASK, State.ENDED);

        private final State from;
        private final State to;

        Transition(State from, State to) {
            this.from = from;
            this.to = to;
        }
    }

    private final AtomicReference<Term<T>> current;

    /** Begins with the lead vacant. */
    Leadership() {
        var none = new Term<T>(Thread.currentThread(), null);
        none.resign();
        current = new AtomicReference<>(none);
    }

    /** Makes the calling thread the leader if the lead is vacant. Returns its term, or null if another thread leads. */
    @Nullable
    Term<T> claim() {
        Term<T> last = current.get();
        if (last.state() != State.ENDED) {
            return null;
        }
        var next = new Term<>(Thread.currentThread(), last.task);
        return current.compareAndSet(last, next) ? next : null;
    }

    /** Returns the latest term, which may have ended. */
    Term<T> current() {
        return current.get();
    }

    /** One thread's period of leading. */
    static final class Term<T> {
        private final Thread leader;
        private final AtomicReference<State> state = new AtomicReference<>(State.LEADING);
        private @Nullable T inherited;

        /** The task that is running, or that was running when the leader was deposed. Only the leader writes it. */
        private @Nullable T task;

        private Term(Thread leader, @Nullable T inherited) {
            this.leader = leader;
            this.inherited = inherited;
        }

        Thread leader() {
            return leader;
        }

        State state() {
            return state.get();
        }

        /** Whether the calling thread leads in this term. */
        boolean isMine() {
            return leader == Thread.currentThread() && state() != State.ENDED;
        }

        /** Returns the task that the leader runs, if any. For other threads, this may be out of date at once. */
        @Nullable
        T runningTask() {
            return state() == State.RUNNING_TASK ? task : null;
        }

        /** Returns, once, the task that the last leader was running when it was deposed. For the leader only. */
        @Nullable
        T takeInheritedTask() {
            T taken = inherited;
            inherited = null;
            return taken;
        }

        /** For the leader only. */
        void beginTask(T next) {
            task = next;
            if (!tryTo(Transition.BEGIN_TASK)) {
                throw new IllegalStateException("a task cannot begin in the state " + state());
            }
        }

        /** Returns whether the leader still leads. For the leader only. */
        boolean endTask() {
            if (!tryTo(Transition.END_TASK)) {
                return false;
            }
            task = null;
            return true;
        }

        /** Leaves the lead vacant. This does nothing if the term has ended already. For the leader only. */
        void resign() {
            tryTo(Transition.RESIGN);
        }

        /** Ends the term if its leader runs a task. Returns that task, or null if nothing was changed. */
        @Nullable
        T depose() {
            return tryTo(Transition.DEPOSE) ? task : null;
        }

        private boolean tryTo(Transition transition) {
            return state.compareAndSet(transition.from, transition.to);
        }
    }
}
