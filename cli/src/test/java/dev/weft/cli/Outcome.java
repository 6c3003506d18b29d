package dev.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;

/** The exit code and the output of a command that ends by itself. */
record Outcome(int code, String out, String err) {
    static Outcome of(Object... args) {
        var out = new StringWriter();
        var err = new StringWriter();
        int code = Weft.run(
                new PrintWriter(out, true),
                new PrintWriter(err, true),
                Stream.of(args).map(String::valueOf).toArray(String[]::new));
        return new Outcome(code, out.toString(), err.toString());
    }

    void assertFailed(int expected, String cause) {
        assertThat(err).hasLineCount(1).startsWith("weft: ").contains(cause);
        assertThat(code).isEqualTo(expected);
    }

    void assertSucceeded() {
        assertThat(code).as(err).isZero();
    }
}
