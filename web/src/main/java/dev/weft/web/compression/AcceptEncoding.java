package dev.weft.web.compression;

import dev.weft.server.Request;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * The codings that a client takes (RFC 9110, section 12.5.3). A response that depends on it must {@linkplain
 * dev.weft.server.Response#plusVary vary} by Accept-Encoding.
 *
 * {@snippet :
 * Optional<String> coding = AcceptEncoding.of(request).choose(List.of("br", "gzip"));
 * }
 */
public final class AcceptEncoding {
    private static final Pattern WEIGHT = Pattern.compile("q[ \t]*=[ \t]*(\\d(?:\\.\\d{0,16})?|\\.\\d{1,16})");

    private final Map<String, Double> weights;

    private AcceptEncoding(Map<String, Double> weights) {
        this.weights = weights;
    }

    /** Reads the field. Without one no coding is taken, and neither is one whose weight is malformed. */
    public static AcceptEncoding of(Request request) {
        var weights = new HashMap<String, Double>();
        for (String element : request.headers().elements("Accept-Encoding")) {
            String[] parts = element.toLowerCase(Locale.ROOT).split(";", 2);
            weights.putIfAbsent(canonical(parts[0].strip()), parts.length == 1 ? 1 : weight(parts[1].strip()));
        }
        return new AcceptEncoding(weights);
    }

    /**
     * Returns the offer with the highest weight, and the first of equals. Returns nothing if the client takes none, or
     * prefers the content as it is.
     *
     * @param offered names in lower case
     */
    public Optional<String> choose(List<String> offered) {
        double others = weights.getOrDefault("*", 0.0);
        String best = null;
        double highest = 0;
        for (String name : offered) {
            double weight = weights.getOrDefault(name, others);
            if (weight > highest) {
                best = name;
                highest = weight;
            }
        }
        return highest < weights.getOrDefault("identity", others) ? Optional.empty() : Optional.ofNullable(best);
    }

    /** Whether the client takes content with no coding, as all do unless they say otherwise. */
    boolean allowsIdentity() {
        return weights.getOrDefault("identity", weights.getOrDefault("*", 1.0)) > 0;
    }

    static String canonical(String name) {
        return name.equalsIgnoreCase("x-gzip") ? "gzip" : name.toLowerCase(Locale.ROOT);
    }

    private static double weight(String parameter) {
        var matcher = WEIGHT.matcher(parameter);
        return matcher.matches() ? Math.min(1, Double.parseDouble(matcher.group(1))) : 0;
    }
}
