package dev.weft.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OperationOrderTest {
    @ParameterizedTest(name = "HTTP/2: {0}")
    @ValueSource(booleans = {false, true})
    void noOrderOfCallsLeadsToAnImpossibleTransition(boolean http2) {
        for (int seed = 0; seed < 3000; seed++) {
            assertThat(String.join("\n", RandomOperations.run(http2, seed)))
                    .as("seed %d", seed)
                    .doesNotContain("cannot happen", "this state has", "is not active")
                    .endsWith("closed true");
        }
    }
}
