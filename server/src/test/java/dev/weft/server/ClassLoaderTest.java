package dev.weft.server;

import static dev.weft.server.RawClient.request;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Test;

/** The user's code finds what the thread that started the server would, as under {@code mvn exec:java} or {@code java App.java}. */
class ClassLoaderTest extends ServerFixture {
    private final ClassLoader programs = new ClassLoader("program", null) {};
    private final Set<String> seen = ConcurrentHashMap.newKeySet();

    private void note(String place) {
        seen.add(place + " " + Thread.currentThread().getContextClassLoader().getName());
    }

    private RawClient startFromTheProgram(Handler handler) throws IOException {
        ClassLoader original = Thread.currentThread().getContextClassLoader();
        Thread.currentThread().setContextClassLoader(programs);
        try {
            return start(handler);
        } finally {
            Thread.currentThread().setContextClassLoader(original);
        }
    }

    @Test
    void handlersHaveTheProgramsLoaderOnEveryKindOfThreadEvenIfAnEarlierOneChangedIt() throws IOException {
        var client = startFromTheProgram(_ -> {
            note(Thread.currentThread().isVirtual() ? "virtual" : "platform");
            Thread.currentThread().setContextClassLoader(ClassLoader.getPlatformClassLoader());
            return Response.text("");
        });

        while (seen.size() < 2) {
            client.get("/");
        }
        client.get("/");

        assertThat(seen).containsExactlyInAnyOrder("virtual program", "platform program");
    }

    @Test
    void bodiesActionsAndTheClockHaveTheProgramsLoader() throws Exception {
        var writing = new CountDownLatch(1);
        var actions = new CountDownLatch(2);
        builder.clock(() -> {
            note("clock");
            return Instant.now();
        });
        var client = startFromTheProgram(request -> {
            request.onDisconnect(() -> {
                note("disconnect");
                actions.countDown();
            });
            request.onServerStop(() -> {
                note("stop");
                actions.countDown();
            });
            return Response.of("a/b", Body.writer(_ -> {
                note("body");
                writing.countDown();
                actions.await();
            }));
        });
        client.send(request("GET /"));
        writing.await();
        client.close();

        server.stop(Duration.ofSeconds(60));

        assertThat(seen)
                .containsExactlyInAnyOrder("body program", "disconnect program", "stop program", "clock program");
    }

    @Test
    void anExecutorsThreadHasTheProgramsLoaderOnlyWhileItRunsAHandler() throws Exception {
        try (var executor = Executors.newSingleThreadExecutor()) {
            executor.submit(() -> Thread.currentThread().setContextClassLoader(ClassLoader.getPlatformClassLoader()))
                    .get();
            builder.executor(executor);

            startFromTheProgram(_ -> {
                        note("handler");
                        return Response.text("");
                    })
                    .get("/");
            executor.submit(() -> note("afterwards")).get();
        }

        assertThat(seen).containsExactlyInAnyOrder("handler program", "afterwards platform");
    }
}
