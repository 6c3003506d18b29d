package dev.weft.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import dev.weft.protocol.HttpMethod;
import dev.weft.server.HttpException;
import dev.weft.server.Request;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.cfg.DateTimeFeature;

class ExactValuesTest {
    record Values(
            Optional<Byte> small,
            Optional<Double> size,
            Optional<Float> rough,
            Optional<Instant> at,
            Optional<LocalDate> day,
            Optional<Duration> lasts,
            Optional<List<String>> tags) {}

    record Primitives(byte small, double size) {}

    record Stamped(
            @JsonFormat(shape = JsonFormat.Shape.NUMBER) Instant at) {}

    private static Request post(String json) {
        return Request.of(HttpMethod.POST, "/")
                .withHeader("Content-Type", "application/json")
                .withBody(json);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            small | 128           | from -128 to 127
            size  | 1e999         | is out of range
            size  | "NaN"         | must be a number
            rough | -1e99         | is out of range
            at    | 1900000000000 | must be a date and time with an offset
            day   | 20301231      | must be a date such as
            lasts | 1e30          | must be a duration
            tags  | [null]        | must not be null
            """)
    void aValueThatWouldBecomeAnotherIsRefused(String field, String value, String cause) {
        assertThatThrownBy(() -> post("{\"" + field + "\":" + value + "}").get(Json.body(Values.class)))
                .isInstanceOf(HttpException.class)
                .hasMessageContainingAll("'" + field, cause);
    }

    @Test
    void primitivesKeepTheirWholeRangeAndNoMore() throws IOException {
        JsonBody<Primitives> body = Json.body(Primitives.class);
        assertThat(body.extract(post("{\"small\":-128,\"size\":1e308}"))).isEqualTo(new Primitives((byte) -128, 1e308));
        assertThatThrownBy(() -> body.extract(post("{\"small\":200,\"size\":1}")))
                .hasMessageContaining("from -128 to 127");
        assertThatThrownBy(() -> body.extract(post("{\"small\":1,\"size\":1e309}")))
                .hasMessageContaining("out of range");
        assertThatThrownBy(() -> body.extract(post("{\"small\":1,\"size\":null}")))
                .hasMessageContaining("null");
    }

    @Test
    void anOptionalListMayItselfBeNull() throws IOException {
        assertThat(Json.body(Values.class).extract(post("{\"tags\":null}")).tags())
                .isEmpty();
    }

    @Test
    void aTimeKeepsItsOffset() throws IOException {
        String json = "\"2030-01-01T00:30:00+02:00\"";
        assertThat(Json.response(Json.body(OffsetDateTime.class).extract(post(json)))
                        .body()
                        .text())
                .isEqualTo(json);
    }

    @Test
    void aProgramCanAskForTimesAsNumbers() throws IOException {
        assertThat(Json.body(Stamped.class).extract(post("{\"at\":60}")).at()).isEqualTo(Instant.ofEpochSecond(60));
        var stamps = JsonCodec.of(Json.mapper()
                .rebuild()
                .enable(DateTimeFeature.WRITE_DATES_AS_TIMESTAMPS)
                .build());
        assertThat(stamps.body(Instant.class).extract(post("60"))).isEqualTo(Instant.ofEpochSecond(60));
    }

    record Nested(
            Optional<List<List<String>>> rows,
            Optional<String[]> names,
            Optional<Map<String, Integer>> counts,
            Optional<Set<UUID>> ids) {}

    record Lenient(
            List<Optional<String>> maybe,
            List<Map<String, Object>> anything,
            List<JsonNode> trees,
            @JsonSetter(contentNulls = Nulls.SET) List<String> kept,
            @JsonSetter(contentNulls = Nulls.SKIP) List<String> skipped) {}

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"rows":[["a",null]]}  | rows[0][1]
            {"rows":[null]}        | rows[0]
            {"names":[null]}       | names[0]
            {"counts":{"a":null}}  | counts.a
            {"ids":[null]}         | ids[0]
            """)
    void aNullItemIsRefusedAtAnyDepth(String json, String path) {
        assertThatThrownBy(() -> post(json).get(Json.body(Nested.class)))
                .isInstanceOf(HttpException.class)
                .hasMessageContainingAll("'" + path + "'", "must not be null");
    }

    @Test
    void aBodyThatIsAnArrayHasNoNullItemEither() {
        for (JsonBody<?> body :
                List.of(Json.body(new TypeReference<List<Primitives>>() {}), Json.body(String[].class))) {
            assertThatThrownBy(() -> body.extract(post("[null]")))
                    .isInstanceOf(HttpException.class)
                    .hasMessageContainingAll("'[0]'", "must not be null");
        }
    }

    @Test
    void anItemMayBeNullWhereTheProgramSaysSo() throws Exception {
        Lenient read = post("""
                {"maybe":[null],"anything":[{"a":null}],"trees":[null],"kept":[null],"skipped":[null]}""").get(Json.body(Lenient.class));
        assertThat(read.maybe()).containsExactly(Optional.empty());
        assertThat(read.anything().getFirst()).containsEntry("a", null);
        assertThat(read.trees().getFirst().isNull()).isTrue();
        assertThat(read.kept()).singleElement().isNull();
        assertThat(read.skipped()).isEmpty();
        assertThat(post("{\"a\":[null]}").get(Json.body(Map.class)).toString()).isEqualTo("{a=[null]}");
    }
}
