package dev.weft.server.internal.routes;

import static dev.weft.protocol.HttpMethod.GET;
import static dev.weft.protocol.HttpMethod.POST;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.server.internal.scheduling.InlinePolicy;
import org.junit.jupiter.api.Test;

class PathPoliciesTest {
    private final PathPolicies policies = new PathPolicies();

    /** Notes a quick request, and returns whether it would have run inline. */
    private boolean request(String path) {
        InlinePolicy policy = policies.policyFor(GET, path);
        boolean inline = policy != null && policy.allowsInline();
        if (policy != null) {
            policy.noteDuration(1, 1);
        }
        return inline;
    }

    @Test
    void noPathInheritsWhatOthersHaveEarned() {
        for (int round = 0; round < 300; round++) {
            for (int id = 0; id < 2 * PathPolicies.SLOTS; id++) {
                request("/todos/" + id);
            }
        }

        for (int id = 0; id < 2 * PathPolicies.SLOTS; id++) {
            assertThat(request("/slow/" + id)).isFalse();
        }
    }

    @Test
    void aBusyPathIsLearntAmongIdsThatNeverRepeatAndAfterTheTableHasFilled() {
        for (int id = 0; id < 60_000; id++) {
            request("/todos/" + id);
        }

        for (int id = 0; id < 30_000; id++) {
            request(id % 100 == 0 ? "/health" : "/items/" + id);
        }

        assertThat(request("/health")).isTrue();
    }

    @Test
    void methodsAreToldApartAndLongPathsAreNotKept() {
        assertThat(policies.policyFor(GET, "/a")).isNotNull().isNotSameAs(policies.policyFor(POST, "/a"));
        assertThat(policies.policyFor(GET, "/" + "a".repeat(300))).isNull();
    }
}
