package dev.weft.json;

import dev.weft.server.internal.values.ValueReader;
import java.net.URI;
import java.time.DateTimeException;
import java.time.Period;
import java.time.ZoneId;
import java.util.Currency;
import java.util.List;
import java.util.TimeZone;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Readers of the types that Jackson knows and forms do not. They refuse what is not valid, and say what was expected. */
final class JsonOnlyReaders {
    private static final String ZONE = "a time zone such as Europe/Paris or +01:00";

    private static final List<ValueReader<?>> ALL = List.of(
            reader(ZoneId.class, ZONE, ZoneId::of),
            reader(TimeZone.class, ZONE, JsonOnlyReaders::parseTimeZone),
            reader(Period.class, "a period such as P1Y2M3D", Period::parse),
            reader(Currency.class, "a currency code such as EUR", Currency::getInstance),
            reader(URI.class, "a URI", URI::create));

    private JsonOnlyReaders() {}

    static @Nullable ValueReader<?> find(Class<?> type) {
        return ALL.stream().filter(reader -> reader.type() == type).findAny().orElse(null);
    }

    private static <T> ValueReader<T> reader(Class<T> type, String expected, Function<String, T> parser) {
        Function<String, @Nullable T> orNull = text -> {
            try {
                return parser.apply(text);
            } catch (IllegalArgumentException | DateTimeException | ArithmeticException _) {
                return null;
            }
        };
        return new ValueReader<>(type, expected, orNull, Object::toString);
    }

    /** The JDK takes any name that it does not know for GMT, so in that case the stricter parser of ZoneId decides. */
    private static TimeZone parseTimeZone(String text) {
        TimeZone zone = TimeZone.getTimeZone(text);
        return zone.getID().equals("GMT") ? TimeZone.getTimeZone(ZoneId.of(text)) : zone;
    }
}
