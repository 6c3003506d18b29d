package dev.weft.checks.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.protocol.http1.Http1Connection;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;

class FuzzTest {
    private final ByteArrayOutputStream printed = new ByteArrayOutputStream();

    @TempDir
    Path folder;

    @ParameterizedTest
    @FieldSource("dev.weft.checks.fuzz.Targets#NAMES")
    void everySeedPassesItsTarget(String name) throws Exception {
        FuzzTarget target = Targets.named(name);
        assertThat(target.seeds())
                .isNotEmpty()
                .allSatisfy(seed -> assertThatCode(() -> target.check(seed))
                        .as(HexFormat.of().formatHex(seed))
                        .doesNotThrowAnyException());
    }

    @Test
    void aMachineThatAnswersWithA500IsAFinding() {
        var conversation = new Conversation(
                (limits, handler, errors) ->
                        Http1Connection.of(limits, exchange -> exchange.fail(new ArithmeticException()), errors),
                0);
        byte[] request = Checks.bytes("GET / HTTP/1.0\r\n\r\n");
        assertThatThrownBy(() -> conversation.run(request, Checks.whole(), Checks.whole()))
                .hasMessageContaining("peer's fault")
                .hasCauseInstanceOf(ArithmeticException.class);
    }

    @Test
    void aSavedInputIsReplayed() throws Exception {
        Path input = Files.writeString(folder.resolve("input"), "/a?b");
        assertThat(run("--replay", input.toString(), "url")).isZero();
        assertThat(printed.toString(UTF_8)).contains("passes");
    }

    @ParameterizedTest
    @CsvSource({
        "smtp, no target or option 'smtp'",
        "--seconds 0, --seconds takes a whole number",
        "url --seconds, --seconds takes a whole number",
        "--replay missing url, --replay takes a file that exists"
    })
    void aWrongCommandLineIsRefusedWithItsCause(String arguments, String cause) throws Exception {
        assertThat(run(arguments.split(" "))).isEqualTo(2);
        assertThat(printed.toString(UTF_8)).contains(cause, "usage:");
    }

    private int run(String... arguments) throws Exception {
        var out = new PrintStream(printed, true, UTF_8);
        return Fuzz.run(folder, List.of(arguments), out, out);
    }
}
