package dev.weft.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.weft.bytes.Bytes;
import dev.weft.protocol.HttpMethod;
import dev.weft.server.Request;
import java.io.IOException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.MonthDay;
import java.time.Period;
import java.time.ZoneId;
import java.util.Currency;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TimeZone;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.core.type.TypeReference;

class UnusualTypesTest {
    public record Box<T>(T v) {}

    public record Seconds(
            @JsonFormat(shape = JsonFormat.Shape.NUMBER) Duration v) {}

    public record Due(LocalDate v) {}

    public record Id(@JsonValue long value) {
        @JsonCreator
        public Id {}
    }

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
    @JsonSubTypes(@JsonSubTypes.Type(value = Card.class, name = "card"))
    public sealed interface Payment {}

    public record Card(String number) implements Payment {}

    private static Request with(String value) {
        return Request.of(HttpMethod.POST, "/")
                .withHeader("Content-Type", "application/json")
                .withBody("{\"v\":" + value + "}");
    }

    static List<Arguments> refusals() {
        var datePatch = Json.body(new TypeReference<Box<Patch<LocalDate>>>() {});
        return List.of(
                arguments(datePatch, "\" \"", "must have a value, or be null"),
                arguments(datePatch, "[]", "must be a date"),
                arguments(
                        Json.body(new TypeReference<Box<Patch<MonthDay>>>() {}), "[]", "must have a value, or be null"),
                arguments(Json.body(new TypeReference<Box<Patch<UUID>>>() {}), "\"\"", "must have a value, or be null"),
                arguments(Json.body(new TypeReference<Box<Optional<LocalDate>>>() {}), "[]", "must be a date"),
                arguments(Json.body(Due.class), "\"\"", "must not be blank"),
                arguments(Json.body(Due.class), "null", "must not be null"),
                arguments(Json.body(new TypeReference<Box<LocalDateTime>>() {}), "[2030,1,2,3]", "a date and time"),
                arguments(Json.body(new TypeReference<Box<TimeZone>>() {}), "\"Europe/Pariss\"", "a time zone"),
                arguments(Json.body(new TypeReference<Box<ZoneId>>() {}), "\"Mars\"", "a time zone"),
                arguments(Json.body(new TypeReference<Box<Currency>>() {}), "\"XYZ\"", "a currency code"),
                arguments(Json.body(new TypeReference<Box<Period>>() {}), "\"P999999999W\"", "a period"),
                arguments(Json.body(new TypeReference<Box<Period>>() {}), "3", "a period"),
                arguments(Json.body(Seconds.class), "1e19", "does not exist"),
                arguments(
                        Json.body(new TypeReference<Box<Date>>() {}), "\"+999999999-01-01T00:00Z\"", "does not exist"),
                arguments(Json.body(new TypeReference<Box<Id>>() {}), "true", "has the wrong type or format"),
                arguments(Json.body(new TypeReference<Box<Payment>>() {}), "{}", "needs the field 'type'"),
                arguments(
                        Json.body(new TypeReference<Box<Map<Integer, String>>>() {}),
                        "{\"x\":\"a\"}",
                        "has a name that must be a whole number"),
                arguments(Json.decoded(tree -> tree.get("v").required("x")), "[]", "the value has no"));
    }

    @ParameterizedTest
    @MethodSource("refusals")
    void aValueThatWouldBeMisreadIsRefusedWithItsCause(JsonBody<?> body, String value, String cause) {
        var refusal = catchThrowableOfType(JsonException.class, () -> body.extract(with(value)));

        assertThat(refusal).hasMessageContaining(cause).hasMessageNotContaining("jackson");
    }

    @ParameterizedTest
    @CsvSource({"+02:00, 2", "UTC+2, 2", "GMT+2:00, 2", "Asia/Tokyo, 9", "GMT, 0", "Z, 0"})
    void aTimeZoneKeepsItsOffset(String text, int hours) throws IOException {
        var box = Json.body(new TypeReference<Box<TimeZone>>() {}).extract(with('"' + text + '"'));

        assertThat(box.v().getRawOffset()).isEqualTo(hours * 3_600_000);
    }

    @Test
    void keysThatShareAHashCodeAreRefusedForThatReason() {
        String keys = IntStream.range(0, 600)
                .mapToObj(i -> "\"" + CostlyBodies.collidingTime(i) + "\":1")
                .collect(Collectors.joining(",", "{", "}"));
        var body = Json.body(new TypeReference<Box<Map<LocalDateTime, Integer>>>() {});

        var refusal = catchThrowableOfType(JsonException.class, () -> body.extract(with(keys)));

        assertThat(refusal).hasMessageContaining("same hash code").hasMessageNotContaining("must be a date");
    }

    @Test
    void aListThatIsWrittenAsItsTypeKeepsItsItemsTags() throws IOException {
        var response = Json.responseAs(new TypeReference<List<Payment>>() {}, List.of(new Card("1")));

        assertThat(response.body().bytes()).isEqualTo(Bytes.utf8("[{\"type\":\"card\",\"number\":\"1\"}]"));
    }
}
