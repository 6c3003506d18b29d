package dev.weft.web.html;

import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Finds the values of attributes that would make a browser run a script. All names are given in lower case. */
final class ScriptUrls {
    private static final Set<String> URL_ATTRIBUTES =
            Set.of("href", "src", "action", "formaction", "data", "poster", "cite", "xlink:href");

    /** These SVG elements can give a link's href a value, which stands in one of the attributes below. */
    private static final Set<String> ANIMATIONS = Set.of("set", "animate");

    private static final Set<String> ANIMATION_VALUES = Set.of("to", "from", "by", "values");

    /** The data URLs that a browser shows or saves, but never runs. Any XML type, such as SVG, can hold a script. */
    private static final Pattern PASSIVE_DATA = Pattern.compile("data:(|(audio|video|image|font)/(?!svg)[a-z0-9._-]+"
            + "|text/(plain|csv|tab-separated-values|calendar|vcard|x-vcard|vtt|markdown)"
            + "|application/(json|octet-stream|pdf|zip|gzip))[;,]");

    /** This many characters hold a scheme and a media type. */
    private static final int LONGEST_START = 128;

    private ScriptUrls() {}

    static boolean mayRunScript(String element, String attribute, String value) {
        if (ANIMATIONS.contains(element) && ANIMATION_VALUES.contains(attribute)) {
            return Arrays.stream(value.split(";")).anyMatch(url -> isActive(element, url + ";"));
        }
        return URL_ATTRIBUTES.contains(attribute) && isActive(element, value);
    }

    private static boolean isActive(String element, String url) {
        if (url.indexOf(':') < 0) {
            return false;
        }
        String start = startOf(url);
        if (start.startsWith("data:")) {
            // A script element runs its source whatever the type is.
            return element.equals("script") || !PASSIVE_DATA.matcher(start).lookingAt();
        }
        return start.startsWith("javascript:") || start.startsWith("vbscript:");
    }

    /** Returns the start of the URL in lower case, without the blanks and control characters that browsers skip. */
    private static String startOf(String url) {
        var start = new StringBuilder();
        for (int i = 0; i < url.length() && start.length() < LONGEST_START; i++) {
            if (url.charAt(i) > ' ') {
                start.append(url.charAt(i));
            }
        }
        return start.toString().toLowerCase(Locale.ROOT);
    }
}
