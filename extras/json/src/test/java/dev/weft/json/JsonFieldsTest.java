package dev.weft.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.entry;

import com.fasterxml.jackson.annotation.JsonAnySetter;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonSetter;
import dev.weft.protocol.HttpMethod;
import dev.weft.server.Request;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Collections;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.DatabindException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class JsonFieldsTest {
    record Span(int from, int to) {
        Span {
            if (to < from) {
                throw new JsonException("to", "must not be less than 'from'");
            }
        }
    }

    record Order(String name, String email, List<Span> spans, Map<LocalDate, double[]> readings) {}

    record Marked(
            @JsonSetter("user_name") String name,
            @Nullable String note,
            Optional<List<List<@Nullable String>>> rows,
            @JsonAnySetter Map<String, Object> rest) {}

    record Change(Patch<String> title, Patch<LocalDate> due, Patch<List<Span>> spans) {}

    @SuppressWarnings("JavaUtilDate")
    record Odd(
            Optional<Date> date,
            @JsonFormat(pattern = "dd.MM.yyyy") Optional<LocalDate> day,
            @JsonFormat(pattern = "dd.MM.yyyy") Optional<Date> old,
            Optional<byte[]> bytes,
            Optional<BigDecimal> price,
            OptionalDouble size,
            Optional<Object> any,
            Optional<JsonNode> tree,
            Optional<Set<Byte>> set) {}

    static final class NoCreator {
        NoCreator(int a, int b) {}

        NoCreator(String a, String b) {}
    }

    static Request post(String json) {
        return Request.of(HttpMethod.POST, "/")
                .withHeader("Content-Type", "application/json")
                .withBody(json);
    }

    private static JsonException refusal(JsonBody<?> body, String json) {
        return catchThrowableOfType(JsonException.class, () -> body.extract(post(json)));
    }

    @Test
    void everyBadFieldIsListedByItsPath() {
        JsonException refusal = refusal(Json.body(Order.class), """
                {"name":{"a":[1]},"spans":[{"from":2,"to":1},null,{"to":null},{"from":3,"to":1}],
                 "readings":{"today":[1],"2030-01-01":[1,1e999]}}""");
        assertThat(refusal.errors())
                .containsExactly(
                        entry("name", "must be a string"),
                        entry("spans[0].to", "must not be less than 'from'"),
                        entry("spans[1]", "must not be null"),
                        entry("spans[2].to", "must not be null"),
                        entry("spans[2].from", "is required"),
                        entry("spans[3].to", "must not be less than 'from'"),
                        entry("readings.today", "has a name that must be a date such as 2030-12-31"),
                        entry("readings.2030-01-01[1]", "is out of range"),
                        entry("email", "is required"));
        assertThat(refusal.status().code()).isEqualTo(400);
        assertThat(refusal.getMessage()).hasLineCount(9);
        assertThat(refusal.isTruncated()).isFalse();
    }

    @Test
    void aMapperOfTheProgramsOwnListsAllErrorsToo() {
        assertThat(refusal(
                                JsonCodec.of(new JsonMapper()).body(Order.class),
                                "{\"name\":[],\"spans\":[{\"from\":\"x\",\"to\":[]}]}")
                        .errors())
                .containsOnlyKeys("name", "spans[0].from", "spans[0].to");
    }

    @Test
    void aDateAsAShortArrayIsTheClientsFault() {
        assertThat(refusal(Json.body(LocalDate[].class), "[[1,2]]").errors()).containsOnlyKeys("[0]");
    }

    @Test
    void onlyTheFirstHundredErrorsAreKept() {
        JsonException refusal = refusal(Json.body(int[].class), "[" + "true,".repeat(500) + "1]");
        assertThat(refusal.errors()).hasSize(100);
        assertThat(refusal.isTruncated()).isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"date":1700000000}            | date     | with an offset
            {"date":"2030-02-31"}          | date     | does not exist
            {"date":"2030-12-31T23:59:00"} | date     | needs an offset
            {"day":"31.02.2030"}           | day      | does not exist
            {"day":"2030-12-31"}           | day      | in the form dd.MM.yyyy
            {"day":20301231}               | day      | in the form dd.MM.yyyy
            {"old":"31.02.2030"}           | old      | in the form dd.MM.yyyy
            {"bytes":[1,200]}              | bytes[1] | from -128 to 127
            {"set":[1,200]}                | set[1]   | from -128 to 127
            {"price":1e10000000}           | price    | is out of range
            {"size":1e999}                 | size     | is out of range
            {"any":{"a":[1e999]}}          | any.a[0] | is out of range
            {"tree":[1e10000000]}          | tree     | is out of range
            """)
    void aValueIsRefusedWithItsRealCause(String json, String path, String cause) {
        Map<String, String> errors = refusal(Json.body(Odd.class), json).errors();
        assertThat(errors).containsOnlyKeys(path);
        assertThat(errors.get(path)).contains(cause);
    }

    @Test
    void onlyWhatIsMarkedNullableIsOptional() throws IOException {
        assertThat(refusal(Json.body(Marked.class), "{\"rows\":[null]}").errors())
                .containsOnly(entry("user_name", "is required"), entry("rows[0]", "must not be null"));
        assertThat(Json.body(Marked.class).extract(post("{\"user_name\":\"a\",\"rows\":[[null]]}")))
                .isEqualTo(new Marked("a", null, Optional.of(List.of(Collections.singletonList(null))), Map.of()));
    }

    @Test
    void aPatchKeepsAbsentAndNullApartBothWays() throws IOException {
        String json = "{\"title\":\"a\",\"due\":null}";
        Change change = Json.body(Change.class).extract(post(json));
        assertThat(change).isEqualTo(new Change(Patch.of("a"), Patch.of(null), Patch.absent()));
        assertThat(change.due().applyTo(LocalDate.EPOCH)).isNull();
        assertThat(change.spans().applyTo(List.of())).isEmpty();
        assertThat(Json.response(change).body().text()).isEqualTo(json);
        assertThat(refusal(Json.body(Change.class), "{\"due\":1,\"spans\":[{}]}")
                        .errors())
                .containsOnlyKeys("due", "spans[0].from", "spans[0].to");
    }

    @Test
    void aClassThatCannotBeConstructedIsTheProgramsFault() {
        assertThatThrownBy(() -> Json.body(NoCreator.class).extract(post("{\"a\":1}")))
                .isInstanceOf(DatabindException.class);
    }

    @Test
    void theLimitOnTokensCanBeChanged() throws IOException {
        assertThat(Json.body(String[].class).withMaxTokens(3).extract(post("[\"a,[\\\",\",\"b\"]")))
                .hasSize(2);
        assertThatThrownBy(() -> Json.body(int[].class).withMaxTokens(3).extract(post("[1,2,3]")))
                .hasMessage("The JSON passes the limit of 3 tokens (maxTokens).");
    }
}
