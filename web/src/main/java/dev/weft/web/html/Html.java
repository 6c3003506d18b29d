package dev.weft.web.html;

import dev.weft.server.Body;
import dev.weft.server.Response;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * A piece of a page. Immutable, and safe to share. Text is escaped unless it is given as {@link #raw}.
 *
 * {@snippet :
 * import static dev.weft.web.html.Tags.*;
 *
 * Html list = UL.add(Html.each(todos, todo -> LI.add(A.attr("href", todo.url()).text(todo.title()))));
 * return Html.document(HTML.add(HEAD.add(TITLE.text("To do")), BODY.add(list))).toResponse();
 * }
 */
public abstract class Html {
    Html() {}

    /** Returns text that shows as it is. */
    public static Html escaped(String text) {
        return new Text(text);
    }

    /** Returns markup that is sent as it is. Never build it from a client's text. */
    public static Html raw(String markup) {
        return node(out -> out.markup(markup));
    }

    /** Returns the pieces one after another. With none, it is nothing. */
    public static Html of(Html... pieces) {
        return each(List.of(pieces), piece -> piece);
    }

    /** Returns a piece for each item. The items are fetched and rendered each time that it is written, and are not kept. */
    public static <T> Html each(Iterable<? extends T> items, Function<? super T, ? extends Html> render) {
        return node(out -> {
            for (T item : items) {
                render.apply(item).render(out);
            }
        });
    }

    /** Returns a piece that is made only when the writing reaches it. What came before is sent first. */
    public static Html deferred(Supplier<? extends Html> piece) {
        return node(out -> {
            out.flush();
            piece.get().render(out);
        });
    }

    /** Puts the doctype before the root element. */
    public static Html document(Html root) {
        return of(raw("<!doctype html>\n"), root);
    }

    /** Returns a 200 with all the markup, made now. */
    public final Response toResponse() {
        return Response.html(toString());
    }

    /** Returns a 200 whose markup is made while it is sent, in constant memory. */
    public final Response toStreamedResponse() {
        return Response.html("").withBody(Body.writer(this::writeTo));
    }

    /** Writes the markup in UTF-8 as it is made, and leaves the stream open. */
    public final void writeTo(OutputStream out) throws IOException {
        var markup = new Markup(out);
        render(markup);
        markup.drain();
    }

    /** Returns the markup. */
    @Override
    public final String toString() {
        var markup = new Markup(null);
        try {
            render(markup);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return markup.toString();
    }

    abstract void render(Markup out) throws IOException;

    private static Html node(Rendering rendering) {
        return new Html() {
            @Override
            void render(Markup out) throws IOException {
                rendering.render(out);
            }
        };
    }

    private interface Rendering {
        void render(Markup out) throws IOException;
    }

    private static final class Text extends Html {
        private final String text;

        Text(String text) {
            this.text = Objects.requireNonNull(text, "the text is null");
        }

        @Override
        void render(Markup out) throws IOException {
            out.text(text);
        }
    }
}
