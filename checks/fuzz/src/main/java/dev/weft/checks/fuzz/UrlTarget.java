package dev.weft.checks.fuzz;

import static dev.weft.checks.fuzz.Checks.require;
import static dev.weft.checks.fuzz.Checks.requireSame;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.BadMessageException;
import dev.weft.protocol.Parameters;
import dev.weft.protocol.PercentEncoding;
import dev.weft.protocol.RequestTarget;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLDecoder;
import java.util.List;
import java.util.regex.Pattern;

/** Request targets, percent-encoding and queries. An input is read as each of them. */
final class UrlTarget implements FuzzTarget {
    private static final Pattern STRAY_PERCENT = Pattern.compile("%(?![0-9a-fA-F]{2})");

    @Override
    public List<byte[]> seeds() {
        return Checks.seedsOf(
                "/a/b%2Fc/../%C3%A9/?x=1&y=a+b&&z",
                "http://example.com:8080/p?q=%zz%",
                "HTTPS://[2001:db8::1]:443?a=%ED%A0%80",
                "example.com:443",
                "*",
                "//caf\303\251/%ff");
    }

    @Override
    public void check(byte[] input) {
        String text = new String(input, UTF_8);
        requireSame(text, PercentEncoding.decode(PercentEncoding.encode(text)), "encoded text decodes to itself");
        Parameters query = Parameters.parse(Bytes.wrap(input), UTF_8);
        requireSame(query.entries(), Parameters.parse(query.toString()).entries(), "a query's round trip");
        requireDecodedLikeJdk(text.replace('&', '_'));
        RequestTarget target;
        try {
            target = RequestTarget.parse(Bytes.wrap(input));
        } catch (BadMessageException refused) {
            return;
        }
        require(target.toString().chars().allMatch(c -> c > ' ' && c <= '~' && c != '#'), "a target is printable");
        requireSame(target, RequestTarget.of(target.toString()), "a target's round trip");
        String authority = target.authority().orElse("");
        require(authority.chars().noneMatch(c -> "@/\\?".indexOf(c) >= 0), "an authority is a host and a port");
        requireSplitLikeJdk(target);
        requireSegmentsSurvive(target);
    }

    /** The JDK refuses a stray percent sign, and counts its replacement characters in another way. */
    private static void requireDecodedLikeJdk(String value) {
        if (!STRAY_PERCENT.matcher(value).find()) {
            String expected = URLDecoder.decode(value, UTF_8);
            String actual = Parameters.parse("a=" + value).get("a").orElseThrow();
            requireSame(expected.replace("\uFFFD", ""), actual.replace("\uFFFD", ""), "a value as URLDecoder reads it");
        }
    }

    private static void requireSplitLikeJdk(RequestTarget target) {
        if (!target.path().startsWith("/")) {
            return;
        }
        URI uri;
        try {
            uri = new URI((target.authority().isPresent() ? "" : "http://a") + target);
        } catch (URISyntaxException stricter) {
            return;
        }
        requireSame(uri.getRawAuthority(), target.authority().orElse("a"), "the authority that URI finds");
        requireSame(uri.getRawPath().isEmpty() ? "/" : uri.getRawPath(), target.path(), "the path that URI finds");
        requireSame(uri.getRawQuery(), target.query().orElse(null), "the query that URI finds");
    }

    private static void requireSegmentsSurvive(RequestTarget target) {
        List<String> segments;
        try {
            segments = target.segments();
        } catch (IllegalArgumentException notUtf8) {
            require(target.path().contains("%"), "only an escape makes a path unreadable");
            return;
        }
        String path = "/"
                + String.join(
                        "/", segments.stream().map(PercentEncoding::encode).toList());
        requireSame(segments, RequestTarget.of(path).segments(), "the round trip of segments");
    }
}
