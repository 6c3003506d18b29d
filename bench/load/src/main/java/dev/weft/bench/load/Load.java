package dev.weft.bench.load;

import java.io.IOException;
import java.time.Duration;
import java.util.Map;

/** What is done to a server in one round. */
interface Load {
    /** Returns a call that the server must answer rightly before it is measured. */
    default Call call() {
        return Call.PLAINTEXT;
    }

    /** Measures one round, and fails if any request does. */
    Map<Metric, Double> apply(Contender server, Duration length) throws IOException, InterruptedException;

    /** Tells whether a round lasts as long as it is asked to, and so can warm a server up. */
    default boolean isTimed() {
        return true;
    }

    default int rounds(int asked) {
        return asked;
    }
}
