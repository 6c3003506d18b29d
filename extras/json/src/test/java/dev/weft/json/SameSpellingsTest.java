package dev.weft.json;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.protocol.HttpMethod;
import dev.weft.protocol.PercentEncoding;
import dev.weft.protocol.Status;
import dev.weft.server.Handler;
import dev.weft.server.Request;
import dev.weft.server.Response;
import dev.weft.web.forms.Form;
import dev.weft.web.forms.FormException;
import dev.weft.web.routing.Route;
import dev.weft.web.routing.Router;
import dev.weft.web.routing.TextConverter;
import dev.weft.web.testing.Reply;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.type.TypeFactory;

/** Sends the same spellings through forms, queries, captures and JSON. */
class SameSpellingsTest {
    enum Stage {
        IN_PROGRESS;

        @Override
        public String toString() {
            return "Under way";
        }
    }

    enum Power {
        mW,
        MW
    }

    record Values(
            List<Boolean> flag,
            List<Byte> small,
            List<Integer> count,
            List<Double> size,
            List<BigDecimal> price,
            List<UUID> id,
            List<Stage> stage,
            List<Power> power,
            List<LocalDate> day,
            List<LocalTime> time,
            List<LocalDateTime> local,
            List<OffsetDateTime> offset,
            List<ZonedDateTime> zoned,
            List<Instant> at,
            List<Duration> lasts) {}

    private static final Form<Values> FORM = Form.of(Values.class);

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            flag   | Yes                         | true
            flag   | FALSE                       | false
            flag   | 2                           | !must be true or false
            small  | -128                        | -128
            small  | 200                         | !must be a whole number from -128 to 127
            count  | '\u00a0+007 '               | 7
            count  | 1.0                         | !must be a whole number from -2147483648 to 2147483647
            count  | ١٢                          | !must be a whole number from -2147483648 to 2147483647
            count  | null                        | !must be a whole number from -2147483648 to 2147483647
            size   | .5E1                        | 5.0
            size   | 1,5                         | !must be a number such as 1234.5
            size   | 1d                          | !must be a number such as 1234.5
            size   | 1e999                       | !is out of range
            price  | 1.50                        | 1.50
            price  | 1e10000000                  | !is out of range
            id     | 123E4567-E89B-12D3-A456-426614174000 | 123e4567-e89b-12d3-a456-426614174000
            id     | Ej5FZ+ibEtOkVkJmFBdAAA==    | 123e4567-e89b-12d3-a456-426614174000
            id     | 1-1-1-1-1                   | !must be a UUID
            stage  | in_progress                 | Under way
            stage  | under WAY                   | Under way
            stage  | 0                           | !must be one of IN_PROGRESS
            power  | MW                          | MW
            power  | mw                          | !must be one of mW, MW, in just that letter case
            day    | 2030-12-31T00:00:00         | 2030-12-31
            day    | 2030-12-31T23:00:00.000Z    | !must be a date with no time or offset, such as 2030-12-31
            day    | 2030-02-31                  | !names a day, time or zone that does not exist
            day    | 31.12.2030                  | !must be a date such as 2030-12-31
            time   | 23:59:01.5                  | 23:59:01.500
            time   | 2030-12-31T23:59            | !must be a time with no date or offset, such as 23:59
            local  | 2030-12-31 23:59            | 2030-12-31T23:59
            local  | 2030-12-31T23:00:00.000Z    | !must be a date and time with no offset, such as 2030-12-31T23:59
            offset | 2030-12-31t23:59-0130       | 2030-12-31T23:59-01:30
            offset | 20301231                    | !must be a date and time with an offset, such as 2030-12-31T23:59Z
            zoned  | 2030-12-31T23:59+01:00[Europe/Paris] | 2030-12-31T23:59+01:00[Europe/Paris]
            at     | 2030-12-31T23:59Z           | 2030-12-31T23:59:00Z
            at     | 2030-12-31T23:59+0100       | 2030-12-31T22:59:00Z
            at     | 2030-12-31T23:59 01:00      | 2030-12-31T22:59:00Z
            at     | 2030-12-31T24:00:00Z        | 2031-01-01T00:00:00Z
            at     | 2030-12-31T23:59            | !needs an offset after the time, such as Z or +01:00
            at     | 20301231                    | !must be a date and time with an offset, such as 2030-12-31T23:59Z
            lasts  | pt90m                       | PT1H30M
            lasts  | 90                          | !must be a duration such as PT1H30M
            """)
    void aSpellingMeansTheSameEverywhere(String field, String text, String expected) throws Exception {
        Class<?> type = FORM.fields().stream()
                .filter(each -> each.name().equals(field))
                .findAny()
                .orElseThrow()
                .type();
        String encoded = PercentEncoding.encode(text);
        Method accessor = Values.class.getDeclaredMethod(field);
        Request form = Request.of(HttpMethod.POST, "/?" + field + "=" + encoded)
                .withHeader("Content-Type", "application/x-www-form-urlencoded")
                .withBody(field + "=" + encoded);
        assertThat(outcome(() -> ((List<?>) accessor.invoke(form.get(FORM.body()))).getFirst()))
                .as("form")
                .isEqualTo(expected);
        assertThat(outcome(() -> ((List<?>) accessor.invoke(form.get(FORM.query()))).getFirst()))
                .as("query")
                .isEqualTo(expected);

        TypeFactory types = Json.mapper().getTypeFactory();
        assertThat(outcome(() -> json(types.constructCollectionType(List.class, type), List.of(text), List.class)
                        .getFirst()))
                .as("JSON item")
                .isEqualTo(expected);
        assertThat(outcome(
                        () -> json(types.constructMapType(Map.class, type, Integer.class), Map.of(text, 1), Map.class)
                                .keySet()
                                .iterator()
                                .next()))
                .as("JSON key")
                .isEqualTo(expected.replace("!", "!has a name that "));

        Handler router = Router.builder()
                .get(Route.path("/v").value("v", TextConverter.of(type)), (_, value) -> Response.text(value.toString()))
                .build();
        Reply reply = Reply.of(router, Request.of(HttpMethod.GET, "/v/" + encoded));
        assertThat(reply.status().equals(Status.NOT_FOUND) ? "no match" : reply.text())
                .isEqualTo(expected.startsWith("!") ? "no match" : expected);
    }

    private static <T> T json(JavaType type, Object body, Class<T> raw) throws Exception {
        var reference = new TypeReference<Object>() {
            @Override
            public Type getType() {
                return type;
            }
        };
        return raw.cast(
                JsonFieldsTest.post(Json.mapper().writeValueAsString(body)).get(Json.body(reference)));
    }

    private static String outcome(Callable<Object> read) throws Exception {
        try {
            return read.call().toString();
        } catch (FormException e) {
            return "!" + String.join("; ", e.errors().values());
        } catch (JsonException e) {
            return "!" + String.join("; ", e.errors().values());
        }
    }
}
