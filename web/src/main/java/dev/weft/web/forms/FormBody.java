package dev.weft.web.forms;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.MediaType;
import dev.weft.protocol.Parameters;
import dev.weft.protocol.Status;
import dev.weft.server.Extractor;
import dev.weft.server.HttpException;
import dev.weft.server.Request;
import dev.weft.web.internal.ClientText;
import dev.weft.web.multipart.BodyPart;
import dev.weft.web.multipart.Multipart;
import dev.weft.web.multipart.MultipartReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Extracts a {@link Form} from a URL-encoded or multipart body. Immutable.
 *
 * <p>A multipart body is streamed, so it can be extracted only once, and its files have no size limit unless the request
 * has {@linkplain Request#withMaxBodySize one}. They reach their paths only when the whole form has arrived and is
 * good. On any failure before that, nothing is left on disk. From then on they are the handler's.
 *
 * @param <T> the type of the record
 */
public final class FormBody<T> implements Extractor<T> {
    private static final String URL_ENCODED = "application/x-www-form-urlencoded";
    private static final String MULTIPART = "multipart/form-data";

    private final Form<T> form;
    private final Upload.@Nullable Destination destination;
    private final Multipart multipart;
    private final boolean overwrite;

    FormBody(Form<T> form, Upload.@Nullable Destination destination) {
        this(form, destination, Multipart.body(), false);
    }

    private FormBody(Form<T> form, Upload.@Nullable Destination destination, Multipart multipart, boolean overwrite) {
        this.form = form;
        this.destination = destination;
        this.multipart = multipart;
        this.overwrite = overwrite;
    }

    /** Sets how many fields or parts a body may have, in place of 10,000. One more is a 413. */
    public FormBody<T> withMaxFields(int fields) {
        return new FormBody<>(form, destination, multipart.withMaxParts(fields), overwrite);
    }

    /** Sets how many bytes of a multipart body may be other than files, in place of 10 MiB. More is a 413. */
    public FormBody<T> withMaxTextSize(int bytes) {
        return new FormBody<>(form, destination, multipart.withMaxTextSize(bytes), overwrite);
    }

    /** Sets whether an upload replaces a file that is already at its path. By default that is a 409. */
    public FormBody<T> withOverwrite(boolean overwrite) {
        return new FormBody<>(form, destination, multipart, overwrite);
    }

    public Form<T> form() {
        return form;
    }

    /**
     * Returns the record.
     *
     * @throws FormException if any field is bad
     * @throws HttpException 415 for another media type or a compressed body, 413 past a limit, 400 for a malformed body, and 409 if a file's
     *     path is taken
     * @throws IOException if the body breaks off or a file cannot be written
     */
    @Override
    public T extract(Request request) throws IOException {
        Optional<MediaType> type = request.contentType();
        return switch (type.map(MediaType::essence).orElse("")) {
            case URL_ENCODED -> {
                String charset =
                        type.flatMap(given -> given.parameter("charset")).orElse("UTF-8");
                Bytes body = ClientText.BODY.requireUncompressed(request.headers(), request.bytes());
                yield form.decode(UrlEncoded.body(body, charset, multipart.maxParts(), form.shape()));
            }
            case MULTIPART -> read(multipart.extract(request));
            default ->
                throw new HttpException(
                        Status.UNSUPPORTED_MEDIA_TYPE,
                        "Content-Type must be " + URL_ENCODED + " or " + MULTIPART + ".");
        };
    }

    /**
     * Reads a part that the form ignores, only so that {@link FormException#submitted} can show it. If the body itself is
     * at fault, the reader fails again when it moves to the next part.
     */
    private static Optional<String> textIfReadable(BodyPart part) throws IOException {
        if (part.contentType()
                .filter(type -> !type.essence().startsWith("text/"))
                .isPresent()) {
            return Optional.empty();
        }
        try {
            return Optional.of(part.text());
        } catch (HttpException unreadable) {
            return Optional.empty();
        }
    }

    private T read(MultipartReader parts) throws IOException {
        Shape<T> shape = form.shape();
        var texts = new ArrayList<Map.Entry<String, String>>();
        var uploads = new ArrayList<Upload>();
        var misplaced = new ArrayList<String>();
        try (var staging = new Staging(overwrite)) {
            while (parts.hasNext()) {
                BodyPart part = parts.next();
                Optional<String> fileName = part.fileName();
                if (fileName.isEmpty() && shape.ignores(part.name())) {
                    textIfReadable(part).ifPresent(text -> texts.add(Map.entry(part.name(), text)));
                } else if (fileName.isEmpty()) {
                    texts.add(Map.entry(part.name(), part.text()));
                } else if (destination != null && shape.takesFile(part.name())) {
                    uploads.add(staging.save(part, UploadPaths.choose(destination, part.name(), fileName.get())));
                } else if (shape.takesText(part.name())) {
                    misplaced.add(part.name());
                }
            }
            T value = shape.decode(Parameters.of(texts), uploads, misplaced);
            staging.commit();
            return value;
        }
    }
}
