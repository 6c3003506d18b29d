package dev.weft.web.html;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An element. Immutable: each method returns another, so one can serve as the pattern for many. {@link Tags} has HTML's own. */
public final class Element extends Html {
    private static final Set<String> VOID = Set.of(
            "area", "base", "br", "col", "embed", "hr", "img", "input", "link", "meta", "source", "track", "wbr");

    /** A list that grows at its end and shares the rest, so that adding in a loop takes linear time. */
    private record Children(@Nullable Children earlier, Html last, int count) {}

    private record Attribute(String name, String markup) {}

    private final String name;
    private final boolean isVoid;
    private final List<Attribute> attributes;
    private final @Nullable Children children;

    private Element(String name, boolean isVoid, List<Attribute> attributes, @Nullable Children children) {
        this.name = name;
        this.isVoid = isVoid;
        this.attributes = attributes;
        this.children = children;
    }

    /**
     * Returns an empty element of any name, such as a custom one or one of SVG.
     *
     * @throws IllegalArgumentException unless the name is ASCII letters, digits and {@code -_.:}, and starts with a letter
     */
    public static Element of(String name) {
        // A parser does the same, and restores the capitals of SVG's names itself.
        String lower = checked(name, "-_.:").toLowerCase(Locale.ROOT);
        if (!Character.isLetter(lower.charAt(0))) {
            throw new IllegalArgumentException("an element's name starts with a letter, unlike \"" + name + "\"");
        }
        return new Element(lower, VOID.contains(lower), List.of(), null);
    }

    /**
     * Sets an attribute, whose value is escaped. A URL that would run a script becomes {@code about:invalid}.
     *
     * @throws IllegalArgumentException if the attribute holds code, as {@code onclick} and {@code srcdoc} do
     */
    public Element attr(String name, String value) {
        String lower = name.toLowerCase(Locale.ROOT);
        if (lower.startsWith("on") || lower.equals("srcdoc")) {
            throw new IllegalArgumentException(name + " holds code: use trustedAttr, and keep users' text out of it");
        }
        return trustedAttr(name, ScriptUrls.mayRunScript(this.name, lower, value) ? "about:invalid" : value);
    }

    /** Sets an attribute that may hold code. The value is still escaped, but a browser will run it. */
    public Element trustedAttr(String name, String value) {
        return set(name, " " + name + "=\"" + Markup.escape(value) + '"');
    }

    /** Sets or removes an attribute that has no value, such as {@code checked}. */
    public Element flag(String name, boolean present) {
        return set(name, present ? " " + name : "");
    }

    /** Appends text, which is escaped. Text in a script or a style cannot be, and fails when it is written. */
    public Element text(String text) {
        return add(escaped(text));
    }

    /**
     * Appends children.
     *
     * @throws IllegalStateException if the element can have none, like {@code <br>}
     */
    public Element add(Html... pieces) {
        if (isVoid) {
            throw new IllegalStateException("<" + name + "> can have no content");
        }
        Children more = children;
        for (Html piece : pieces) {
            more = new Children(
                    more, Objects.requireNonNull(piece, "a child is null"), more == null ? 1 : more.count + 1);
        }
        return new Element(name, false, attributes, more);
    }

    @Override
    void render(Markup out) throws IOException {
        out.markup("<");
        out.markup(name);
        for (Attribute attribute : attributes) {
            out.markup(attribute.markup);
        }
        out.markup(">");
        if (isVoid) {
            return;
        }
        out.enter(name);
        var inOrder = new Html[children == null ? 0 : children.count];
        for (Children at = children; at != null; at = at.earlier) {
            inOrder[at.count - 1] = at.last;
        }
        for (Html child : inOrder) {
            child.render(out);
        }
        out.leave(name);
        out.markup("</");
        out.markup(name);
        out.markup(">");
    }

    private Element set(String attribute, String markup) {
        var more = new ArrayList<Attribute>(attributes.size() + 1);
        for (Attribute earlier : attributes) {
            if (!earlier.name.equalsIgnoreCase(attribute)) {
                more.add(earlier);
            }
        }
        more.add(new Attribute(checked(attribute, "-_.:@"), markup));
        return new Element(name, isVoid, more, children);
    }

    private static String checked(String name, String punctuation) {
        boolean valid = !name.isEmpty();
        for (int i = 0; i < name.length(); i++) {
            char c = name.charAt(i);
            valid &= (c < 128 && Character.isLetterOrDigit(c)) || punctuation.indexOf(c) >= 0;
        }
        if (!valid) {
            throw new IllegalArgumentException("\"" + name + "\" is not a name of letters, digits and " + punctuation);
        }
        return name;
    }
}
