package dev.weft.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import dev.weft.bytes.Bytes;
import dev.weft.protocol.HttpMethod;
import dev.weft.server.HttpException;
import dev.weft.server.Request;
import dev.weft.server.Response;
import java.io.IOException;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.DatabindException;
import tools.jackson.databind.PropertyNamingStrategies;

class JsonTest {
    enum Level {
        LOW,
        HIGH
    }

    record Item(@JsonProperty("n") int count) {
        Item {
            if (count < 0) {
                throw new IllegalArgumentException("a count cannot be negative");
            }
            if (count == 13) {
                throw new IllegalStateException("secret");
            }
        }
    }

    record Todo(String title, Optional<Level> level, Optional<LocalDate> due, Optional<List<Item>> items) {}

    record Loose(
            @JsonSetter(nulls = Nulls.SET) String nickName,
            @JsonIgnore String hidden,
            List<String> tags) {}

    private static Request post(String type, Bytes body) {
        return Request.of(HttpMethod.POST, "/").withHeader("Content-Type", type).withBody(body);
    }

    private static Request post(String json) {
        return post("application/json", Bytes.utf8(json));
    }

    private static HttpException refusal(JsonBody<?> body, Request request) {
        return catchThrowableOfType(HttpException.class, () -> body.extract(request));
    }

    @Test
    void aRecordIsReadAndWrittenBack() throws IOException {
        Todo todo = Json.body(Todo.class)
                .extract(post("{\"title\":\"x\",\"level\":\"low\",\"due\":\"2030-01-31\",\"x\":1}"));
        Response response = Json.response(todo);
        assertThat(response.headers().get("Content-Type")).contains("application/json");
        assertThat(response.body().text())
                .isEqualTo("{\"title\":\"x\",\"level\":\"LOW\",\"due\":\"2030-01-31\",\"items\":null}");
        assertThat(Json.body(Todo.class).extract(post(response.body().text()))).isEqualTo(todo);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "null",
                "[0.12345678901234567890123,1.50,123456789012345678901234567890,1E+400]",
                "\"é😀\"",
                "\"\\uD800\"",
                "\"\\uD800a\""
            })
    void aTreeLosesNothing(String json) throws IOException {
        assertThat(Json.response(Json.tree().extract(post(json))).body().text()).isEqualTo(json);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void anyUnicodeEncodingReadsAlikeWithOrWithoutAMark(String charset) throws IOException {
        for (String mark : List.of("", "\uFEFF")) {
            Bytes body = Bytes.of(mark + "{\r\n\"title\": \"é😀\"\r\n}\r\n", Charset.forName(charset));
            assertThat(Json.body(Todo.class)
                            .extract(post("Application/JSON", body))
                            .title())
                    .isEqualTo("é😀");
        }
    }

    @Test
    void aLegacyCharsetMustBeDeclared() throws IOException {
        Bytes body = Bytes.fromHex("22e98022");
        assertThat(Json.body(String.class).extract(post("application/x+json; charset=ISO-8859-1", body)))
                .isEqualTo("é€");
        assertThat(refusal(Json.tree(), post("application/json", body))).hasMessageContaining("not UTF-8 at byte 1");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {} | The field 'title' at line 1, column 2 is required.
            {"title":null} | The field 'title' at line 1, column 10 must not be null.
            {"title":[]} | The field 'title' at line 1, column 10 must be a string.
            {"level":1} | must be one of LOW, HIGH.
            {"due":"31/01/2030"} | must be a date such as 2030-12-31.
            {"items":[{"n":1},{"n":1.5}]} | The field 'items[1].n' at line 1, column 24 must be a whole number from
            {"items":[{"n":99999999999}]} | from -2147483648 to 2147483647.
            {"items":[{"n":-1}]} | is not valid: a count cannot be negative.
            {"items":[{}]} | The field 'items[0].n' at line 1, column 12 is required.
            {"items":3} | must be an array.
            [] | must be an object.
            null | must not be null.
            ` ` | is empty
            {"title":"a"} {} | more follows the value.
            {"title":"a",} | at line 1, column 14 is malformed
            {"title":"a" | end-of-input
            {"title":"a"] | is malformed
            {"title":NaN} | is malformed
            {"title":+1} | is malformed
            {/* c */} | is malformed
            {"x":[0x1]} | is malformed
            {"x":.5} | is malformed
            {"x":01} | is malformed
            """)
    void aRefusalGivesThePlaceAndTheCauseAndNothingOfJava(String json, String message) {
        HttpException refusal = refusal(Json.body(Todo.class), post(json));
        assertThat(refusal.status().code()).isEqualTo(400);
        assertThat(refusal.getMessage()).contains(message).doesNotContain("`", "Feature", "Source", "java.", "weft");
    }

    @Test
    void linesAndColumnsCountCharacters() {
        assertThat(refusal(Json.tree(), post("[\r\n\"ééé\" 1]"))).hasMessageContaining("line 2, column 7");
    }

    @Test
    void hugeNestingAndNumbersAreRefused() {
        assertThat(refusal(Json.tree(), post("[".repeat(100_000)))).hasMessageContaining("nesting depth");
        assertThat(refusal(Json.tree(), post("1".repeat(100_000)))).hasMessageContaining("passes a limit");
        assertThat(refusal(Json.tree(), post("[1e99999999999]")).status().code())
                .isEqualTo(400);
    }

    @Test
    void theLastOfTwoEqualNamesCounts() throws IOException {
        assertThat(Json.body(Item.class).extract(post("{\"n\":1,\"n\":2}")).count())
                .isEqualTo(2);
    }

    @Test
    void anotherMediaTypeIsA415() {
        assertThat(refusal(Json.tree(), post("text/plain", Bytes.utf8("1")))
                        .status()
                        .code())
                .isEqualTo(415);
        assertThat(refusal(Json.tree(), Request.of(HttpMethod.POST, "/"))
                        .status()
                        .code())
                .isEqualTo(415);
    }

    @Test
    void theProgramsOwnFaultIsNotBlamedOnTheClient() {
        assertThatThrownBy(() -> Json.body(Item.class).extract(post("{\"n\":13}")))
                .isInstanceOf(DatabindException.class);
        assertThatThrownBy(() -> Json.body(Runnable.class).extract(post("{}"))).isInstanceOf(DatabindException.class);
    }

    @Test
    void aDecoderMakesAValueOrRefuses() throws IOException {
        JsonBody<Item> item =
                Json.decoded(tree -> new Item(tree.required("size").intValue()));
        assertThat(item.extract(post("{\"size\":2}"))).isEqualTo(new Item(2));
        assertThat(refusal(item, post("{\"size\":-2}")))
                .hasMessage("The JSON is not valid: a count cannot be negative.");
        assertThat(refusal(item, post("{}")).getMessage()).contains("'size'").doesNotContain("Node");
        assertThat(refusal(item, post("{\"size\":\"x\"}")).getMessage())
                .contains("\"x\"")
                .doesNotContain("Node");
    }

    @Test
    void aDecodersBadDateOrMissingFieldIsExplainedToTheClient() {
        JsonBody<LocalDate> day =
                Json.decoded(tree -> LocalDate.parse(tree.required("day").stringValue()));
        assertThat(refusal(day, post("{\"day\":\"2030-02-30\"}"))).hasMessageContaining("2030-02-30");
        assertThat(refusal(day, post("{}"))).hasMessage("The JSON is not valid: No value for property 'day'.");
    }

    @Test
    void genericTypesAnnotationsAndOtherMappersWork() throws IOException {
        var snake = JsonCodec.of(Json.mapper()
                .rebuild()
                .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
                .build());
        JsonBody<List<Loose>> body = snake.body(new TypeReference<List<Loose>>() {});
        assertThat(snake.response(body.extract(post("[{\"tags\":[]}]"))).body().text())
                .isEqualTo("[{\"nick_name\":null,\"tags\":[]}]");
        assertThat(refusal(body, post("[{\"tags\":[null]}]"))).hasMessageContaining("must not be null");
    }

    record Scalars(Optional<Boolean> on, Optional<Integer> count, Optional<Double> size) {}

    @ParameterizedTest
    @CsvSource({
        "on, 7, true or false",
        "on, '\"\"', true or false",
        "count, '\"\"', a whole number",
        "size, '\"\"', a number"
    })
    void noValueIsGuessedFromOneOfAnotherKind(String field, String value, String expected) {
        Request request = Request.of(HttpMethod.POST, "/")
                .withHeader("Content-Type", "application/json")
                .withBody("{\"" + field + "\":" + value + "}");
        assertThatThrownBy(() -> request.get(Json.body(Scalars.class)))
                .isInstanceOf(HttpException.class)
                .hasMessageContainingAll("'" + field + "'", "must be " + expected);
    }
}
