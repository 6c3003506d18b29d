package dev.weft.web.forms;

import dev.weft.server.Extractor;
import dev.weft.server.Request;

/**
 * Extracts a {@link Form} from the query, whose size the limit on the request line bounds. Immutable.
 *
 * @param <T> the type of the record
 */
public final class FormQuery<T> implements Extractor<T> {
    private final Form<T> form;

    FormQuery(Form<T> form) {
        if (form.hasFiles()) {
            throw new IllegalStateException(form.type().getName() + " has an Upload, which a query cannot carry");
        }
        this.form = form;
    }

    public Form<T> form() {
        return form;
    }

    /**
     * Returns the record.
     *
     * @throws FormException if any field is bad
     */
    @Override
    public T extract(Request request) {
        return form.decode(UrlEncoded.query(request.target().query().orElse(""), form.shape()));
    }
}
