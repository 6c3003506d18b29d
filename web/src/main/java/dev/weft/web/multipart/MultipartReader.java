package dev.weft.web.multipart;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.weft.protocol.Headers;
import dev.weft.protocol.MediaType;
import dev.weft.protocol.Status;
import dev.weft.server.HttpException;
import dev.weft.server.internal.text.ContentCodings;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a body, in order, for one thread at a time. It holds a buffer of at most 64 KiB, whatever their size.
 *
 * <p>A body that is malformed or ends early is a 400 {@link HttpException}, from here or from a part's stream: a part
 * that was cut short never looks whole. A file input that was left empty, which browsers send as {@code filename=""}
 * with no content, is passed over.
 */
public final class MultipartReader {
    private static final int LONGEST_LABEL = 64;

    private final PartScanner scanner;
    private final boolean form;
    private final int maxParts;
    private final TextBudget budget;

    /** The compression that the request declares, if any. */
    private final @Nullable String coding;

    private String charset;
    private int count;

    /** Counts the moves from part to part, so that a part's stream can tell when it is left behind. */
    private int position;

    private @Nullable BodyPart next;

    MultipartReader(PartScanner scanner, MediaType type, int maxParts, TextBudget budget, @Nullable String coding) {
        this.coding = coding;
        this.budget = budget;
        this.scanner = scanner;
        this.form = type.essence().equals("multipart/form-data");
        this.charset = type.parameter("charset").orElse("UTF-8");
        this.maxParts = maxParts;
    }

    /** Skips what is unread of the last part, whose stream is then spent, and tells whether another follows. */
    public boolean hasNext() throws IOException {
        while (next == null) {
            position++;
            Headers headers = nextHeaders();
            if (headers == null) {
                return false;
            }
            if (count++ >= maxParts) {
                throw new HttpException(
                        Status.CONTENT_TOO_LARGE, "The body passes the limit of " + maxParts + " parts.");
            }
            budget.spend(headers.asBytes().length());
            next = open(headers);
        }
        return true;
    }

    /**
     * Returns the next part.
     *
     * @throws NoSuchElementException if there is none
     */
    public BodyPart next() throws IOException {
        if (!hasNext()) {
            throw new NoSuchElementException("the body has no more parts");
        }
        BodyPart part = Objects.requireNonNull(next);
        next = null;
        return part;
    }

    /** A compressed body has no first boundary, and its client must be told the real cause. */
    private @Nullable Headers nextHeaders() throws IOException {
        try {
            return scanner.nextPart();
        } catch (HttpException e) {
            if (coding != null && count == 0) {
                throw new HttpException(Status.UNSUPPORTED_MEDIA_TYPE, ContentCodings.notSupported(coding), e);
            }
            throw e;
        }
    }

    /** Returns null for a file input that was left empty. */
    private @Nullable BodyPart open(Headers headers) throws IOException {
        String encoding = headers.get("Content-Transfer-Encoding").orElse("binary");
        var disposition = new Disposition(headers.get("Content-Disposition").orElse(""), charset);
        Optional<String> name = disposition.get("name");
        if (form && name.isEmpty()) {
            throw new HttpException(Status.BAD_REQUEST, "Part " + count + " has no name in Content-Disposition.");
        }
        Optional<String> fileName = disposition.get("filename");
        if (fileName.filter(String::isEmpty).isPresent() && scanner.awaitContent() == 0) {
            return null;
        }
        InputStream content = TransferDecoder.of(encoding, new Content());
        if (form && fileName.isEmpty() && name.orElseThrow().equalsIgnoreCase("_charset_")) {
            content = readCharset(content);
        }
        return new BodyPart(headers, name.orElse(""), fileName.orElse(""), charset, content, budget);
    }

    /** A browser fills in a hidden field of this name with the charset of the form (RFC 7578, section 4.6). */
    private InputStream readCharset(InputStream content) throws IOException {
        byte[] label = content.readNBytes(LONGEST_LABEL + 1);
        if (label.length > LONGEST_LABEL) {
            throw new HttpException(Status.BAD_REQUEST, "The field '_charset_' is too long to name a charset.");
        }
        if (label.length > 0) {
            charset = new String(label, ISO_8859_1);
        }
        return new ByteArrayInputStream(label);
    }

    private final class Content extends InputStream {
        private final int own = position;

        @Override
        public int read() throws IOException {
            return source().read();
        }

        @Override
        public int read(byte[] target, int offset, int most) throws IOException {
            Objects.checkFromIndexSize(offset, most, target.length);
            return most == 0 ? 0 : source().read(target, offset, most);
        }

        @Override
        public long transferTo(OutputStream out) throws IOException {
            return source().transferTo(out);
        }

        @Override
        public int available() {
            return source().available();
        }

        private PartScanner source() {
            if (own != position) {
                throw new IllegalStateException("the reader has moved on: read a part before asking for the next");
            }
            return scanner;
        }
    }
}
