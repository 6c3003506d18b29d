package dev.weft.checks.fuzz;

import static dev.weft.checks.fuzz.Checks.require;
import static dev.weft.checks.fuzz.Checks.requireSame;
import static dev.weft.checks.fuzz.Checks.text;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.HttpMethod;
import dev.weft.protocol.MediaType;
import dev.weft.server.HttpException;
import dev.weft.server.Request;
import dev.weft.web.multipart.BodyPart;
import dev.weft.web.multipart.Multipart;
import dev.weft.web.multipart.MultipartReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.function.IntSupplier;

/** Multipart bodies and media types. An input is a byte that chooses the pieces, a Content-Type, an LF and the body. */
final class MultipartTarget implements FuzzTarget {
    private static final Multipart READER = Multipart.body().withMaxParts(8).withMaxTextSize(2048);
    private static final String FORM = "multipart/form-data; boundary=b";
    private static final String PART = "--b\r\nContent-Disposition: form-data; name=";

    @Override
    public List<byte[]> seeds() {
        String form = FORM + "\n" + PART;
        String mixed = "multipart/mixed; charset=latin1; boundary=\"b c\"";
        return Checks.seedsOf(
                "\0" + form + "\"a\"\r\n\r\none\r\n--bb\r\n" + PART
                        + "f; filename=\"c:\\d\\\"e%22.txt\"\r\n\r\n\0\377\r\n--b--\r\n",
                "\3" + form + "_charset_\r\n\r\nshift_jis\r\n" + PART + "\"\202\240\"\r\n\r\n\202\240\r\n--b--",
                "\5" + form
                        + "f; filename*=UTF-8''%C3%A9\r\nContent-Transfer-Encoding: base64\r\n\r\nYWJj\r\nZA==\r\n--b--",
                "\1" + form
                        + "q\r\nContent-Transfer-Encoding: quoted-printable\r\n\r\na=3D \r\nb=\r\nc\r\n--b-- \r\nend",
                "\2" + form + "f; filename=\"\"\r\n\r\n\r\n" + PART + "t\r\n\r\n\377\376a\0\r\n--b--",
                "\7" + mixed + "\n\357\273\277preamble\n--b c \t\n"
                        + "Content-Type: text/plain;\n charset=utf-16\n\n\0a\n--b c\n\n--b c--\n");
    }

    @Override
    public void check(byte[] input) throws IOException {
        String text = text(input);
        int end = text.indexOf('\n', 1);
        if (end < 0) {
            return;
        }
        String type = Checks.fieldValue(text.substring(1, end));
        MediaType.parse(type).ifPresent(parsed -> {
            requireSame(parsed, MediaType.parse(parsed.toString()).orElse(null), "a media type's round trip");
        });
        byte[] body = Checks.bytes(text.substring(end + 1));
        requireSame(
                read(request(type).withBody(Bytes.wrap(body))),
                read(request(type).withBody(inPieces(body, Checks.pieces(input[0])))),
                "the same parts at any split");

        if (!text(body).startsWith("--b") && !text.contains("\r\n--b")) {
            requireRoundTrip(body, "binary", text(body), input[0]);
        }
        requireRoundTrip(body, "base64", Base64.getMimeEncoder().encodeToString(body), input[0]);
        requireRoundTrip(
                body,
                "quoted-printable",
                HexFormat.of().withPrefix("=").withUpperCase().formatHex(body),
                input[0]);
    }

    private static void requireRoundTrip(byte[] content, String encoding, String encoded, byte pace)
            throws IOException {
        String body = PART + "f\r\nContent-Transfer-Encoding: " + encoding + "\r\n\r\n" + encoded + "\r\n--b--\r\n";
        MultipartReader parts =
                READER.extract(request(FORM).withBody(inPieces(Checks.bytes(body), Checks.pieces(pace))));
        requireSame(text(content), text(parts.next().stream().readAllBytes()), "any content comes back as it was sent");
        require(!parts.hasNext(), "content starts no part");
    }

    /** Returns the parts, and then the status of any refusal. Files are read as bytes, and fields as text. */
    private static List<Object> read(Request request) throws IOException {
        var seen = new ArrayList<Object>();
        try {
            for (MultipartReader parts = READER.extract(request); parts.hasNext(); ) {
                BodyPart part = parts.next();
                part.fileName().ifPresent(MultipartTarget::requireSafe);
                String content =
                        part.fileName().isPresent() ? text(part.stream().readAllBytes()) : part.text();
                seen.add(List.of(part.headers(), part.name(), part.sentFileName(), part.contentType(), content));
            }
        } catch (HttpException refused) {
            require(Set.of(400, 413, 415).contains(refused.status().code()), "a refusal is a 400, 413 or 415");
            seen.add(refused.status());
        }
        return seen;
    }

    private static void requireSafe(String filename) {
        require(!Set.of("", ".", "..").contains(filename), "a file name names no folder");
        require(
                filename.chars().noneMatch(c -> c == '/' || c == '\\' || Character.isISOControl(c)),
                "a file name is plain");
        require(filename.getBytes(UTF_8).length <= 255, "a file name fits 255 bytes");
    }

    private static Request request(String type) {
        return Request.of(HttpMethod.POST, "/").withHeader("Content-Type", type);
    }

    private static InputStream inPieces(byte[] body, IntSupplier sizes) {
        return new ByteArrayInputStream(body) {
            @Override
            public synchronized int read(byte[] target, int offset, int most) {
                return super.read(target, offset, Math.min(most, sizes.getAsInt()));
            }
        };
    }
}
