package dev.weft.examples.basics;

import static dev.weft.web.html.Tags.BODY;
import static dev.weft.web.html.Tags.BUTTON;
import static dev.weft.web.html.Tags.FORM;
import static dev.weft.web.html.Tags.HEAD;
import static dev.weft.web.html.Tags.HTML;
import static dev.weft.web.html.Tags.INPUT;
import static dev.weft.web.html.Tags.TITLE;
import static java.util.stream.Collectors.joining;

import dev.weft.server.Handler;
import dev.weft.server.Response;
import dev.weft.web.filters.Bodies;
import dev.weft.web.filters.SameOrigin;
import dev.weft.web.forms.Form;
import dev.weft.web.forms.FormException;
import dev.weft.web.forms.Upload;
import dev.weft.web.html.Html;
import dev.weft.web.routing.Router;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Streams a form's files into a folder, and replaces none. Try {@code curl -F files=@README.md localhost:8080}. */
final class Uploads {
    private static final long MAX_SIZE = 4L << 30;

    private static final Html PAGE = Html.document(HTML.attr("lang", "en")
            .add(HEAD.add(TITLE.text("Upload")))
            .add(BODY.add(FORM.attr("method", "post")
                    .attr("enctype", "multipart/form-data")
                    .add(INPUT.attr("type", "file").attr("name", "files").flag("multiple", true))
                    .add(BUTTON.text("Upload")))));

    record Batch(List<Upload> files) {
        Batch {
            if (files.isEmpty()) {
                throw new FormException("files", "needs at least one file");
            }
        }
    }

    private Uploads() {}

    static Handler app(Path folder) throws IOException {
        Files.createDirectories(folder);
        // The file name is already a safe base name, so it cannot lead out of the folder.
        var form = Form.of(Batch.class).body((field, fileName) -> folder.resolve(fileName));
        return Router.builder()
                .get("/", request -> PAGE.toResponse())
                .post("/", form.then((request, batch) -> receipt(batch)))
                .build()
                .with(Bodies.maxSize(MAX_SIZE))
                .with(SameOrigin.defaults());
    }

    private static Response receipt(Batch batch) {
        return Response.text(batch.files().stream()
                .map(file -> "Saved " + file.fileName() + ", " + file.size() + " bytes\n")
                .collect(joining()));
    }
}
