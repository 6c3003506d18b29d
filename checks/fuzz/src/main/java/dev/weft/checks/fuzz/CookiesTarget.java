package dev.weft.checks.fuzz;

import static dev.weft.checks.fuzz.Checks.require;
import static dev.weft.checks.fuzz.Checks.requireSame;

import dev.weft.protocol.Headers;
import dev.weft.protocol.HttpMethod;
import dev.weft.server.Request;
import dev.weft.web.cookies.Cookies;
import dev.weft.web.cookies.SetCookie;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Cookies in both directions. An input is a Cookie field. */
final class CookiesTarget implements FuzzTarget {
    private static final Pattern PROTECTED = Pattern.compile("(?:^|;)[ \t]*__Host-[^;]*=");

    @Override
    public List<byte[]> seeds() {
        return Checks.seedsOf(
                "sid=abc; theme=\"dark\";empty=; flag; =x; a=b=c",
                "__Host-id=1;\t\302\240__Host-id=2",
                "n=caf\303\251; m=\351");
    }

    @Override
    public void check(byte[] input) {
        String field = Checks.fieldValue(Checks.text(input));
        List<Map.Entry<String, String>> cookies = read(field);
        requireSame(cookies, read(field.split(";", -1)), "the same cookies from one field or many");
        requireSame(
                List.of(Map.entry("z", "1")),
                read(field + "; z=1").stream().skip(cookies.size()).toList(),
                "no cookie hides the next");
        // Browsers guard this prefix only where it starts the name.
        long guarded = cookies.stream()
                .filter(cookie -> cookie.getKey().startsWith("__Host-"))
                .count();
        requireSame(PROTECTED.matcher(field).results().count(), guarded, "no other name passes for a __Host- name");
        for (var cookie : cookies) {
            require(!cookie.getKey().isEmpty(), "a cookie has a name");
            requireRoundTrip(cookie.getKey(), cookie.getValue());
        }
        requireRoundTrip("a", Checks.text(input));
        requireRoundTrip(Checks.text(input), "a");
    }

    private static void requireRoundTrip(String name, String value) {
        String field;
        try {
            field = SetCookie.of(name, value).toString();
        } catch (IllegalArgumentException refused) {
            return;
        }
        int end = field.indexOf(';');
        requireSame(
                List.of(Map.entry(name, value)), read(field.substring(0, end)), "a cookie comes back as it was set");
        requireSame("; Path=/; Secure; HttpOnly; SameSite=Lax", field.substring(end), "a value adds no attribute");
    }

    private static List<Map.Entry<String, String>> read(String... fields) {
        var namesAndValues = new String[2 * fields.length];
        for (int i = 0; i < fields.length; i++) {
            namesAndValues[2 * i] = "Cookie";
            namesAndValues[2 * i + 1] = fields[i];
        }
        return Cookies.of(Request.of(HttpMethod.GET, "/").withHeaders(Headers.of(namesAndValues)))
                .entries();
    }
}
