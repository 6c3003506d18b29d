package dev.weft.protocol.internal.machine;

import dev.weft.protocol.ServerConnection;
import dev.weft.protocol.ServerConnection.ReadOperation;
import dev.weft.protocol.ServerConnection.WriteOperation;
import org.jspecify.annotations.Nullable;

/**
 * Runs a machine's calls into its user's code: handlers, listeners and the driver's wake-ups.
 *
 * <p>That code may call the machine in turn, while the machine is halfway through a step. This class therefore counts
 * the steps in progress, and the machine waits until there are none before it ends an exchange or wakes its driver.
 */
public final class Callbacks {
    /** A piece of the user's code. */
    public interface Action {
        void run() throws Exception;
    }

    private @Nullable Runnable readerWakeUp;
    private @Nullable Runnable writerWakeUp;
    private int stepsInProgress;

    public Callbacks() {}

    /** Runs the action as one step, and fails the owner if it throws. */
    public void run(Action action, ExchangeOwner owner) {
        beginStep();
        try {
            action.run();
        } catch (Throwable thrown) {
            owner.fail(thrown);
        } finally {
            endStep();
        }
    }

    public void beginStep() {
        stepsInProgress++;
    }

    public void endStep() {
        stepsInProgress--;
    }

    public boolean isInsideStep() {
        return stepsInProgress > 0;
    }

    /** Refuses a nested read, which would parse new input in the middle of the old. */
    public void requireOutsideStep() {
        if (isInsideStep()) {
            throw new IllegalStateException("read was called from a callback of the same connection");
        }
    }

    public void setReaderWakeUp(Runnable wakeUp) {
        readerWakeUp = wakeUp;
    }

    public void setWriterWakeUp(Runnable wakeUp) {
        writerWakeUp = wakeUp;
    }

    /** Runs, once, the wake-up of each direction in which the machine has something for its driver to do. */
    public void wakeDriver(ServerConnection machine) {
        Runnable writer = writerWakeUp;
        if (writer != null && machine.nextWrite() != WriteOperation.YIELD) {
            writerWakeUp = null;
            writer.run();
        }
        Runnable reader = readerWakeUp;
        if (reader != null && machine.nextRead() != ReadOperation.YIELD) {
            readerWakeUp = null;
            reader.run();
        }
    }
}
