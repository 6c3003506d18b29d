package dev.weft.web.multipart;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.protocol.HttpMethod;
import dev.weft.protocol.MediaType;
import dev.weft.server.Request;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.List;

/** Reads a body in every way that the network could cut it. */
final class Splits {
    /** The content has a char for each byte. */
    record Seen(String name, String filename, String contentType, String content) {}

    /** What RFC 7578 says that a part without a Content-Type has. */
    static final String DEFAULT_TYPE = "text/plain";

    private Splits() {}

    static void assertAtAnySplit(String boundary, byte[] body, List<Seen> expected) throws IOException {
        for (int cut = 0; cut <= body.length; cut++) {
            var halves = new SequenceInputStream(
                    new ByteArrayInputStream(body, 0, cut), new ByteArrayInputStream(body, cut, body.length));
            assertThat(read(boundary, halves)).as("cut at %d", cut).isEqualTo(expected);
            assertThat(read(boundary, inPieces(body, cut + 1)))
                    .as("pieces of %d", cut + 1)
                    .isEqualTo(expected);
        }
    }

    static InputStream inPieces(byte[] body, int size) {
        return new ByteArrayInputStream(body) {
            @Override
            public synchronized int read(byte[] target, int offset, int most) {
                return super.read(target, offset, Math.min(most, size));
            }
        };
    }

    static Request request(String boundary, InputStream body) {
        return Request.of(HttpMethod.POST, "/")
                .withHeader("Content-Type", "multipart/form-data; boundary=" + boundary)
                .withBody(body);
    }

    static List<Seen> read(String boundary, InputStream body) throws IOException {
        MultipartReader parts = Multipart.body().extract(request(boundary, body));
        var seen = new ArrayList<Seen>();
        while (parts.hasNext()) {
            BodyPart part = parts.next();
            seen.add(new Seen(
                    part.name(),
                    part.sentFileName().orElse(""),
                    part.contentType().map(MediaType::essence).orElse(DEFAULT_TYPE),
                    new String(part.stream().readAllBytes(), ISO_8859_1)));
        }
        return seen;
    }
}
