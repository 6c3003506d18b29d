package dev.weft.server.internal.exchange;

import dev.weft.server.internal.scheduling.Signal;
import dev.weft.server.internal.scheduling.TimeSlice;
import dev.weft.server.internal.scheduling.WaitListener;

/**
 * The signals that one call's streams wait on. They share a time slice, so that a wait for a read also counts for the writes.
 */
record CallSignals(Signal input, Signal output) {
    static CallSignals of(WaitListener listener) {
        var slice = new TimeSlice();
        return new CallSignals(new Signal(listener, slice), new Signal(listener, slice));
    }

    void close() {
        input.close();
        output.close();
    }
}
