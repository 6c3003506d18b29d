package dev.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class ConnectionOptionsTest {
    private static ConnectionOptions parse(String... args) {
        return CommandLine.populateCommand(new ConnectionOptions(), args);
    }

    @Test
    void aPausedTransferIsKeptForTenMinutesAlsoWhenItsEndHasBeenSent() {
        assertThat(parse().stallTimeout()).hasMinutes(10);
        assertThat(parse().idleTimeout()).contains(Duration.ofMinutes(10));
    }

    @Test
    void idleConnectionsAreNotKeptLongerWhenConnectionsAreLimited() {
        assertThat(parse("-j", "4").stallTimeout()).hasMinutes(10);
        assertThat(parse("-j", "4").idleTimeout()).isEmpty();
    }

    @Test
    void aGivenTimeoutReplacesTheDefaults() {
        assertThat(parse("--timeout", "1.5").stallTimeout()).hasMillis(1500);
        assertThat(parse("--timeout", "1.5").idleTimeout()).contains(Duration.ofMillis(1500));
        assertThat(parse("--timeout", "1.5", "-j", "4").idleTimeout()).contains(Duration.ofMillis(1500));
        assertThat(parse("--timeout", "0").stallTimeout()).isGreaterThan(Duration.ofDays(365));
    }
}
