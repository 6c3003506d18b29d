package dev.weft.bench.peers;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Keeps a peer's Date field fresh, at no cost to its requests. */
final class Dates {
    private Dates() {}

    @SuppressWarnings("FutureReturnValueIgnored") // It runs until the process ends.
    static void everySecond(Consumer<String> update) {
        var format = DateTimeFormatter.ofPattern("EEE, dd MMM yyyy HH:mm:ss 'GMT'", Locale.US);
        Runnable tick = () -> update.accept(format.format(Instant.now().atOffset(ZoneOffset.UTC)));
        tick.run();
        Executors.newSingleThreadScheduledExecutor().scheduleAtFixedRate(tick, 1, 1, TimeUnit.SECONDS);
    }
}
