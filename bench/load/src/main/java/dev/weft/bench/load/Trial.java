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

    private static final int MOST_WARMUP_LOADS = 4 * WARMUP_LOADS;

    /** The share of a core below which the compiler counts as done. */
    private static final double QUIET_COMPILER = 0.05;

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
        if (entry.load().isTimed() && options.warmup.isPositive()) {
            warmUp(entry.load(), server);
        }
    }

    /** Goes on past its time while the compiler is at work, which on one core and with TLS can take a minute. */
    private void warmUp(Load load, Contender server) throws IOException, InterruptedException {
        Duration length = options.warmup.dividedBy(WARMUP_LOADS);
        boolean compiling = true;
        for (int i = 0; i < WARMUP_LOADS || (compiling && i < MOST_WARMUP_LOADS); i++) {
            long before = Linux.compilerNanos(server.handle());
            apply(load, server, length);
            compiling = Linux.compilerNanos(server.handle()) - before > length.toNanos() * QUIET_COMPILER;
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
