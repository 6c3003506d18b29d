package dev.weft.web.multipart;

import dev.weft.protocol.Headers;
import dev.weft.protocol.MediaType;
import dev.weft.server.HttpException;
import dev.weft.web.internal.ClientText;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;

/** One part of a multipart body. Its content can be read once, until the reader moves on. All else stays valid. */
public final class BodyPart {
    private final Headers headers;
    private final String name;
    private final String sentFileName;
    private final String formCharset;
    private final InputStream content;
    private final TextBudget budget;

    BodyPart(
            Headers headers,
            String name,
            String sentFileName,
            String formCharset,
            InputStream content,
            TextBudget budget) {
        this.headers = headers;
        this.name = name;
        this.sentFileName = sentFileName;
        this.formCharset = formCharset;
        this.content = content;
        this.budget = budget;
    }

    public Headers headers() {
        return headers;
    }

    /** Returns the name of the form's field. It is empty for a nameless part, as {@code multipart/mixed} allows. */
    public String name() {
        return name;
    }

    /**
     * Returns a file's base name, which is safe to resolve against a folder: it is never empty, {@code .} or {@code ..},
     * has no separator or control character, and fits 255 bytes. A part that is not a file has none.
     */
    public Optional<String> fileName() {
        return sentFileName().map(FileNames::safe);
    }

    /** Returns a file's name as the client gave it, with any folders. Never use it as a path. */
    public Optional<String> sentFileName() {
        return sentFileName.isEmpty() ? Optional.empty() : Optional.of(sentFileName);
    }

    /** Returns what the client says that the content is. */
    public Optional<MediaType> contentType() {
        return headers.get("Content-Type").flatMap(MediaType::parse);
    }

    /** Returns the unread content, with any Content-Transfer-Encoding undone. It need not be closed. */
    public InputStream stream() {
        return content;
    }

    /**
     * Reads the content as text: in the encoding of its byte order mark, or else the charset of its own Content-Type, of
     * an earlier {@code _charset_} field or of the request, or else UTF-8.
     *
     * @throws HttpException 413 past the {@linkplain Multipart#withMaxTextSize limit}, 415 if the charset is unknown, and 400 if the bytes do not fit it
     */
    public String text() throws IOException {
        String charset =
                contentType().flatMap(type -> type.parameter("charset")).orElse(formCharset);
        return ClientText.BODY.decode(budget.read(content), charset, ClientText.field(name));
    }
}
