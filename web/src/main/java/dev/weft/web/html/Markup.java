package dev.weft.web.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/** Gathers markup, and passes it in large pieces to a stream if it has one. */
final class Markup {
    private static final int PIECE = 16 * 1024;

    private final StringBuilder pending = new StringBuilder(256);
    private final @Nullable OutputStream out;

    /** The script or style element that is being written, in which nothing can be escaped. */
    private @Nullable String rawTextElement;

    private boolean dropsLineBreak;

    Markup(@Nullable OutputStream out) {
        this.out = out;
    }

    /** Escapes for text and for quoted attribute values alike. */
    static String escape(String text) {
        StringBuilder escaped = null;
        int copied = 0;
        for (int i = 0; i < text.length(); i++) {
            String reference = switch (text.charAt(i)) {
                case '&' -> "&amp;";
                case '<' -> "&lt;";
                case '>' -> "&gt;";
                case '"' -> "&quot;";
                case '\'' -> "&#39;";
                default -> null;
            };
            if (reference != null) {
                if (escaped == null) {
                    escaped = new StringBuilder(text.length() + 16);
                }
                escaped.append(text, copied, i).append(reference);
                copied = i + 1;
            }
        }
        return escaped == null
                ? text
                : escaped.append(text, copied, text.length()).toString();
    }

    void markup(String markup) throws IOException {
        pending.append(markup);
        dropsLineBreak &= markup.isEmpty();
        if (pending.length() >= PIECE) {
            drain();
        }
    }

    void text(String text) throws IOException {
        if (rawTextElement != null) {
            throw new IllegalArgumentException("text in <" + rawTextElement
                    + "> would be code: use Html.raw for your own, and pass users' text in a data attribute");
        }
        if (dropsLineBreak && (text.startsWith("\n") || text.startsWith("\r"))) {
            markup("\n");
        }
        markup(escape(text));
    }

    /** Follows a start tag. A parser drops the line break right after some, and reads no markup after others. */
    void enter(String element) {
        switch (element) {
            case "pre", "textarea" -> dropsLineBreak = true;
            case "script", "style" -> rawTextElement = element;
            default -> {}
        }
    }

    void leave(String element) {
        if (element.equals(rawTextElement)) {
            rawTextElement = null;
        }
    }

    void drain() throws IOException {
        if (out != null) {
            out.write(pending.toString().getBytes(UTF_8));
            pending.setLength(0);
        }
    }

    void flush() throws IOException {
        if (out != null) {
            drain();
            out.flush();
        }
    }

    @Override
    public String toString() {
        return pending.toString();
    }
}
