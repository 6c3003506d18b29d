package dev.weft.checks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The protocol machines are given their bytes and the time, and run on their caller's thread. */
class ProtocolPurityTest {
    private static final Pattern FORBIDDEN = Pattern.compile("""
            # Sockets and channels
              javax?\\.net\\..* | jdk\\.net\\..* | java\\.nio\\.channels\\..* | dev\\.weft\\.bytes\\.(os\\..*|ChannelIo.*)
            # Threads and executors. Of their package, only the arithmetic of TimeUnit is allowed.
            | java\\.lang\\.(Inheritable)?Thread.* | java\\.lang\\.Object\\#(wait|notify.*) | java\\.lang\\.ref\\.Cleaner.*
            | java\\.util\\.concurrent\\.(?!TimeUnit($|\\#([A-Z]+|to.*|convert)$)).* | java\\.util\\.Timer.*
            | java\\.util\\..*\\#parallel.*
            # Clocks
            | java\\.time\\.(Clock|InstantSource).* | java\\.time\\..*\\#(now|dateNow)
            | java\\.lang\\.System\\#(nanoTime|currentTimeMillis) | java\\.util\\.(Date|(Gregorian)?Calendar).*
            """, Pattern.COMMENTS);

    @Test
    void protocolRefersToNoSocketChannelThreadExecutorOrClock() {
        BuiltModule protocol = BuiltModule.named("protocol");

        assertThat(protocol.classes()).isNotEmpty();
        assertThat(forbiddenReferences(protocol)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            java.net.Socket socket;                                             | java.net.Socket
            java.util.List<java.nio.channels.ByteChannel> channels;             | java.nio.channels.ByteChannel
            void run() { Thread.startVirtualThread(this::run); }                | java.lang.Thread
            void run(java.util.concurrent.Executor executor) {}                 | java.util.concurrent.Executor
            void run() throws Exception { TimeUnit.SECONDS.sleep(1); }          | java.util.concurrent.TimeUnit#sleep
            java.time.InstantSource clock;                                      | java.time.InstantSource
            Object time = java.time.Instant.now();                              | java.time.Instant#now
            java.util.function.LongSupplier clock = System::nanoTime;           | java.lang.System#nanoTime
            """)
    void eachKindIsFound(String member, String reference, @TempDir Path folder) throws IOException {
        assertThat(forbiddenReferences(classWith(member, folder))).contains("a.A -> " + reference);
    }

    @Test
    void arithmeticOnTimeIsAllowed(@TempDir Path folder) throws IOException {
        String member = "Object time = java.time.Instant.ofEpochMilli(TimeUnit.SECONDS.toMillis(1));";

        assertThat(forbiddenReferences(classWith(member, folder))).isEmpty();
    }

    private static BuiltModule classWith(String member, Path folder) throws IOException {
        String source = "package a; import java.util.concurrent.TimeUnit; class A { " + member + " }";
        return Fixture.compile(folder, Map.of("a/A", source));
    }

    private static List<String> forbiddenReferences(BuiltModule module) {
        return module.classes().stream()
                .flatMap(type -> References.of(type).stream()
                        .filter(FORBIDDEN.asMatchPredicate())
                        .map(target -> References.name(type.thisClass()) + " -> " + target))
                .toList();
    }
}
