package dev.weft.protocol.internal.machine;

import dev.weft.protocol.ServerConnection;
import dev.weft.protocol.ServerConnection.ReadOperation;
import dev.weft.protocol.ServerConnection.WriteOperation;
import org.jspecify.annotations.Nullable;

/**
 * A machine's calls into its user's code. That code may call the machine in turn, so transitions and wake-ups wait until
 * no callback is running.
 */
public final class Callbacks {
    /** The user's code. */
    public interface Action {
        void run() throws Exception;
    }

    /** What the parts of an exchange need from the connection or stream that they belong to. */
    public interface Owner {
        Callbacks callbacks();

        void fail(Throwable error);

        /** Ends every public operation: makes the transitions that are due, and wakes whoever can now go on. */
        void settle();
    }

    private @Nullable Runnable reader;
    private @Nullable Runnable writer;
    private int depth;

    public Callbacks() {}

    /** Runs the action, and fails the owner if it throws. */
    public static void run(Owner owner, Action action) {
        Callbacks callbacks = owner.callbacks();
        callbacks.depth++;
        try {
            action.run();
        } catch (Throwable thrown) {
            owner.fail(thrown);
        } finally {
            callbacks.depth--;
        }
    }

    public boolean areRunning() {
        return depth > 0;
    }

    /** Defers transitions as a callback does, while the machine is in the middle of one. */
    public void hold() {
        depth++;
    }

    public void release() {
        depth--;
    }

    public void requireNoneRunning() {
        if (areRunning()) {
            throw new IllegalStateException("read was called from a callback of the same connection");
        }
    }

    public void yieldReader(Runnable wakeUp) {
        reader = wakeUp;
    }

    public void yieldWriter(Runnable wakeUp) {
        writer = wakeUp;
    }

    public void wake(ServerConnection machine) {
        Runnable action = writer;
        if (action != null && machine.nextWrite() != WriteOperation.YIELD) {
            writer = null;
            action.run();
        }
        action = reader;
        if (action != null && machine.nextRead() != ReadOperation.YIELD) {
            reader = null;
            action.run();
        }
    }
}
