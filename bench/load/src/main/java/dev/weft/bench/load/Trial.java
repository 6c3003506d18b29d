package dev.weft.bench.load;

import dev.weft.bench.load.Scenario.Entry;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** One run of a scenario. Only one server runs at a time, and one that fails drops out while the others go on. */
final class Trial {
    /** A warm-up is several loads, so that the compiler has seen connections close before the first round. */
    private static final int WARMUP_LOADS = 3;

    private interface Step {
        void take() throws IOException, InterruptedException;
    }

    private final Scenario scenario;
    private final Options options;
    private final Workspace workspace;
    private final Outcome outcome;
    private final Map<Entry, Contender> running = new LinkedHashMap<>();

    Trial(Scenario scenario, Options options, Workspace workspace) {
        this.scenario = scenario;
        this.options = options;
        this.workspace = workspace;
        this.outcome = new Outcome(options.method(scenario.entries().getFirst().load()));
    }

    Outcome run() throws InterruptedException {
        try {
            for (Entry entry : scenario.entriesOf(options.servers)) {
                attempt(entry, () -> prepare(entry));
            }
            int rounds = scenario.entries().getFirst().load().rounds(options.rounds);
            for (int round = 0; round < rounds; round++) {
                // Each round starts with another server, so that drift in the machine's speed falls on all alike.
                var order = new ArrayList<>(new LinkedHashMap<>(running).entrySet());
                Collections.rotate(order, -round);
                for (var turn : order) {
                    attempt(turn.getKey(), () -> measure(turn.getKey(), turn.getValue()));
                }
            }
            return outcome;
        } finally {
            running.values().forEach(Contender::close);
        }
    }

    private void prepare(Entry entry) throws IOException, InterruptedException {
        var server = new Contender(entry.program(), workspace, scenario.cores(), 0);
        running.put(entry, server);
        Probe.check(server, entry.load().call());
        server.freeze();
        for (int i = 0; i < WARMUP_LOADS && entry.load().isTimed() && options.warmup.isPositive(); i++) {
            apply(entry.load(), server, options.warmup.dividedBy(WARMUP_LOADS));
        }
    }

    private void measure(Entry entry, Contender server) throws IOException, InterruptedException {
        apply(entry.load(), server, options.round)
                .forEach((metric, value) -> outcome.add(entry.label(), metric, value));
    }

    private static Map<Metric, Double> apply(Load load, Contender server, Duration length)
            throws IOException, InterruptedException {
        server.thaw();
        Map<Metric, Double> figures = load.apply(server, length);
        if (load.isTimed()) {
            server.awaitRest();
        }
        server.freeze();
        return figures;
    }

    private void attempt(Entry entry, Step step) throws InterruptedException {
        try {
            step.take();
        } catch (IOException | RuntimeException e) {
            outcome.fail(
                    entry.label(), e.getClass() == IOException.class ? String.valueOf(e.getMessage()) : e.toString());
            Contender server = running.remove(entry);
            if (server != null) {
                server.close();
            }
        }
    }
}
