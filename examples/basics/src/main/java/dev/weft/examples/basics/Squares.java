package dev.weft.examples.basics;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.server.Body;
import dev.weft.server.Handler;
import dev.weft.server.Response;
import dev.weft.web.compression.Compression;
import dev.weft.web.forms.Form;
import dev.weft.web.routing.Router;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;

/** Writes a table of any length in constant memory. Try {@code curl 'localhost:8080/?rows=2000000000' | head}. */
final class Squares {
    record Table(int rows) {}

    private static final Form<Table> FORM = Form.builder(Table.class)
            .defaultValue("rows", "10")
            .check("rows", Integer.class, rows -> rows >= 0, "must not be negative")
            .build();

    private Squares() {}

    static Handler app() {
        Handler squares = FORM.query()
                .then((request, table) ->
                        Response.of("text/plain; charset=utf-8", Body.writer(out -> write(table, out))));
        return Router.builder().get("/", squares).build().with(Compression.defaults());
    }

    /** A write blocks while the client lags, and throws once it has left, which ends the loop. */
    private static void write(Table table, OutputStream out) throws IOException {
        var text = new OutputStreamWriter(out, UTF_8);
        for (long n = 1; n <= table.rows(); n++) {
            text.write(n + "," + n * n + "\n");
        }
        text.flush();
    }
}
