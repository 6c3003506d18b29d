package dev.weft.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.server.internal.RewritingLoader;
import dev.weft.server.internal.faults.FaultPoints;
import dev.weft.server.internal.faults.Faults;
import dev.weft.server.internal.faults.Plan;
import dev.weft.server.internal.faults.Plan.Once.Recovery;
import dev.weft.server.internal.faults.Plan.Place;
import dev.weft.server.internal.faults.Trial;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executors;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import javax.net.ssl.SSLContext;
import okhttp3.tls.HandshakeCertificates;
import okhttp3.tls.HeldCertificate;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Makes the transport meet an {@code OutOfMemoryError} wherever it allocates or calls out. Each scenario is first played without
 * faults, to list the places that it reaches, and then once more for each fault, on a new server.
 *
 * <p>Each point is failed once, and a seeded sample of its other paths and of failing recoveries is added. The property
 * {@code weft.faultSample} sets the size of those samples.
 */
class FaultInjectionTest {
    private static final int SAMPLE = Integer.getInteger("weft.faultSample", 100);
    private static final int FARTHEST_SECOND_FAULT = 8;
    private static final int SERVERS_AT_ONCE = 8;
    private static final int MOST_FAILURES = 5;

    private static final Logger LOGGER = Logger.getLogger("dev.weft.server");
    private static final RewritingLoader LOADER = FaultPoints.newLoader();

    private record Target(FaultScenario scenario, Place place) {
        Run with(Recovery recovery, int distance) {
            return new Run(scenario, new Plan.Once(place, recovery, distance));
        }
    }

    private record Run(FaultScenario scenario, Plan.Once plan) {}

    private static final List<Target> targets = new ArrayList<>();
    private static Path file;
    private static SSLContext tls;

    @BeforeAll
    static void listThePlaces(@TempDir Path folder) throws Exception {
        LOGGER.setLevel(Level.OFF);
        file = Files.writeString(folder.resolve("large"), FaultRoutes.LARGE);
        HeldCertificate certificate = new HeldCertificate.Builder().build();
        tls = new HandshakeCertificates.Builder()
                .heldCertificate(certificate)
                .addTrustedCertificate(certificate.certificate())
                .build()
                .sslContext();
        var known = new HashSet<Place>();
        for (FaultScenario scenario : FaultScenario.values()) {
            // The first run initializes classes, which no fault may interrupt.
            placesOf(scenario);
            Set<Place> places = placesOf(scenario);
            for (int attempt = 1; !reaches(places, scenario.goal); attempt++) {
                assertThat(attempt).as("attempts to reach " + scenario.goal).isLessThan(100);
                places = placesOf(scenario);
            }
            places.stream()
                    .filter(place -> known.add(place))
                    .forEach(place -> targets.add(new Target(scenario, place)));
        }
    }

    @AfterAll
    static void restoreTheLog() {
        LOGGER.setLevel(null);
    }

    @Test
    void theScenariosReachEverySeam() {
        assertThat(targets)
                .extracting(target -> target.place.point().replaceFirst(".* ", ""))
                .contains(
                        "Poller.poll",
                        "ListeningSocket.accept",
                        "ListeningSocket.selectForAccept",
                        "Endpoint.read",
                        "Endpoint.write",
                        "Endpoint.sendFile",
                        "Endpoint.close",
                        "SSLEngine.unwrap",
                        "ThreadFactory.newThread",
                        "Application.serve",
                        "Application.answerError",
                        "LongSupplier.getAsLong",
                        "Executor.execute",
                        "System$Logger.log");
    }

    @Test
    void theServerServesOnAfterAFailureAtAnyPoint() {
        var points = new HashSet<String>();
        var firstPaths = new ArrayList<Run>();
        var otherPaths = new ArrayList<Run>();
        for (Target target : targets) {
            (points.add(target.place.point()) ? firstPaths : otherPaths).add(target.with(Recovery.SUCCEEDS, 0));
        }

        runAll(firstPaths);
        runAll(sampleOf(otherPaths));
    }

    @Test
    void theServerServesOnIfTheRecoveryAndTheLoggerFailToo() {
        runAll(sampleOf(targets.stream()
                .flatMap(target -> IntStream.rangeClosed(1, FARTHEST_SECOND_FAULT)
                        .mapToObj(distance -> target.with(Recovery.FAILS_ONCE, distance)))
                .toList()));
    }

    @Test
    void theServerServesOnIfEverythingFailsForAWhile() {
        runAll(sampleOf(targets.stream()
                .map(target -> target.with(Recovery.FAILS_FOR_A_WHILE, 0))
                .toList()));
    }

    @ParameterizedTest
    @ValueSource(strings = {" Poller.poll", " ListeningSocket.accept| Thread.start", " LongSupplier|^Log:"})
    void aFailureThatLastsStopsTheServerWithItsCause(String points) throws Exception {
        try (Trial trial = newTrial(Plan.always(points))) {
            trial.expectGivingUp();
        }
    }

    private static Set<Place> placesOf(FaultScenario scenario) throws Exception {
        var places = new LinkedHashSet<Place>();
        try (Trial trial = newTrial(Plan.recording(places))) {
            trial.expectRecovery(scenario.name(), false);
        }
        return places;
    }

    private static boolean reaches(Set<Place> places, String method) {
        return places.stream().anyMatch(place -> place.callers().contains(method));
    }

    private static List<Run> sampleOf(List<Run> runs) {
        var shuffled = new ArrayList<>(runs);
        Collections.shuffle(shuffled, new Random(1));
        return shuffled.subList(0, Math.min(SAMPLE, runs.size()));
    }

    private static void runAll(List<Run> runs) {
        Queue<String> failures = new ConcurrentLinkedQueue<>();
        try (var pool = Executors.newFixedThreadPool(SERVERS_AT_ONCE)) {
            runs.forEach(run -> pool.execute(() -> attempt(run, failures)));
        }
        long reached = runs.stream().filter(run -> run.plan.hasThrown()).count();
        if (Boolean.getBoolean("weft.verbose")) {
            System.out.printf("%d places; %d of %d runs met their fault%n", targets.size(), reached, runs.size());
        }
        assertThat(failures).isEmpty();
        assertThat(reached).isGreaterThan(runs.size() / 2);
    }

    private static void attempt(Run run, Queue<String> failures) {
        if (failures.size() < MOST_FAILURES) {
            try (Trial trial = newTrial(run.plan)) {
                trial.expectRecovery(run.scenario.name(), true);
            } catch (Exception | AssertionError e) {
                failures.add(run + ": " + e);
            }
        }
    }

    private static Trial newTrial(Plan plan) {
        return LOADER.instantiate(FaultTrial.class, Trial.class, new Faults(plan), file, tls);
    }
}
