package dev.weft.web.multipart;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.server.HttpException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MultipartTest {
    private static final String HEAD = "--b\r\nContent-Disposition: form-data; ";
    private static final String FIELD = HEAD + "name=a\r\n\r\n1\r\n";

    private static MultipartReader reader(Multipart multipart, String octets) {
        return multipart.extract(Splits.request("b", new ByteArrayInputStream(octets.getBytes(ISO_8859_1))));
    }

    private static List<Splits.Seen> read(String octets) throws IOException {
        return Splits.read("b", new ByteArrayInputStream(octets.getBytes(ISO_8859_1)));
    }

    private static Splits.Seen field(String name, String content) {
        return new Splits.Seen(name, "", Splits.DEFAULT_TYPE, content);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                FIELD + "--b--",
                FIELD + "--b--\n",
                FIELD + "--b-- \t\r\nepilogue",
                "preamble\r\n" + FIELD + "--b--\r\n",
                "ï»¿" + FIELD + "--b--",
                "--b\nContent-Disposition: form-data; name=a\n\n1\n--b--\n",
                "--b \r\nCONTENT-DISPOSITION:form-data;\r\n\tNAME = \"a\"\r\n\r\n1\r\n--b--",
                FIELD + HEAD + "name=f; filename=\"\"\r\n\r\n\r\n--b--"
            })
    void theWaysToWriteOneFieldReadAlikeAtAnySplit(String body) throws IOException {
        Splits.assertAtAnySplit("b", body.getBytes(ISO_8859_1), List.of(field("a", "1")));
    }

    @Test
    void anEmptyPartMayShareItsLineEndWithTheBoundary() throws IOException {
        Splits.assertAtAnySplit(
                "b",
                (HEAD + "name=e\r\n\r\n" + FIELD + "--b--").getBytes(ISO_8859_1),
                List.of(field("e", ""), field("a", "1")));
    }

    @Test
    void contentFullOfNearBoundariesSurvivesAcrossBuffers() throws IOException {
        var random = new Random(7);
        List<String> pieces =
                List.of("\r\n", "\r", "\n--b\r\n", "\r\n--bx", "\r\n--b--x", "\r\n--b \rx", "\r\n--", "-", "\0ÿ");
        for (int round = 0; round < 20; round++) {
            var content = new StringBuilder("x");
            for (int i = random.nextInt(40_000); i > 0; i--) {
                content.append(pieces.get(random.nextInt(pieces.size())));
            }
            String text = content.toString().replace("\r\n--b\r\n", "x") + "x";
            byte[] body = (HEAD + "name=a\r\n\r\n" + text + "\r\n" + FIELD + "--b--").getBytes(ISO_8859_1);
            assertThat(Splits.read("b", Splits.inPieces(body, 1 + random.nextInt(100_000))))
                    .containsExactly(field("a", text), field("a", "1"));
        }
    }

    @Test
    void aBodyCutAnywhereIsRefused() {
        String body = FIELD + FIELD + "--b--";
        for (int length = 0; length < body.length(); length++) {
            String start = body.substring(0, length);
            assertThatThrownBy(() -> read(start))
                    .isInstanceOf(HttpException.class)
                    .hasMessageContaining("boundary");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            filename=a.txt | a.txt
            filename="a;b c.txt"; x=y | a;b c.txt
            filename="Ã©.txt" | é.txt
            filename="é.txt" | é.txt
            filename="a%22b%20.txt" | a"b%20.txt
            filename="a\\"b\\".txt" | a"b".txt
            filename="a\\";b.txt" | a";b.txt
            filename="C:\\dir\\new.txt" | new.txt
            filename="dir\\"; x=y | file
            filename="../../etc/passwd" | passwd
            filename=".." | file
            filename="a%0D%0Ab" | a__b
            filename="x"; filename*=UTF-8''%E2%82%AC+&.txt | €+&.txt
            filename*=iso-8859-1'fr'%E9.txt | é.txt
            filename*=UTF-8''..%2F..%2Fa%00 | a_
            filename*=nonsense; filename=x | x
            """)
    void aFileHasASafeBaseName(String parameters, String name) throws IOException {
        BodyPart part = reader(Multipart.body(), HEAD + "name=f; " + parameters + "\r\n\r\n\r\n--b--")
                .next();
        assertThat(part.fileName()).contains(name);
    }

    private static String encoded(String encoding, String content) {
        return HEAD + "name=a\r\nContent-Transfer-Encoding: " + encoding + "\r\n\r\n" + content + "\r\n--b--";
    }

    @Test
    void aTransferEncodingIsUndone() throws IOException {
        assertThat(read(encoded("BASE64", "Y2Fm\r\n6T0=\r\n"))).containsExactly(field("a", "café="));
        assertThat(read(encoded("quoted-printable", "ca=\r\nf=E9=3d="))).containsExactly(field("a", "café="));
    }

    @ParameterizedTest
    @CsvSource({"base64, Y2F!", "base64, Y2FmY", "quoted-printable, a=4", "quoted-printable, a=x"})
    void contentThatBreaksItsTransferEncodingIsRefused(String encoding, String content) {
        assertThatThrownBy(() -> read(encoded(encoding, content))).hasMessageContaining("is not the " + encoding);
    }

    @Test
    void namesFitTheFileSystem() {
        assertThat(FileNames.safe("😀".repeat(100) + ".txt")).isEqualTo("😀".repeat(62) + ".txt");
        assertThat(FileNames.safe("nul.txt", true)).isEqualTo("_nul.txt");
        assertThat(FileNames.safe("c:a?.", true)).isEqualTo("c_a__");
    }

    @Test
    void textFollowsThePartsCharsetAndThenTheForms() throws IOException {
        MultipartReader parts = reader(
                Multipart.body(),
                HEAD + "name=_charset_\r\n\r\nISO-8859-1\r\n" + HEAD + "name=a\r\n\r\n\u0080\r\n" + HEAD
                        + "name=b\r\nContent-Type: text/plain; charset=utf-8\r\n\r\nÃ©\r\n--b--");
        assertThat(List.of(
                        parts.next().text(), parts.next().text(), parts.next().text()))
                .containsExactly("ISO-8859-1", "€", "é");
    }

    @Test
    void aPartThatWasLeftBehindCannotReadTheNextOnesContent() throws IOException {
        MultipartReader parts = reader(Multipart.body(), FIELD + FIELD + "--b--");
        BodyPart first = parts.next();
        assertThat(parts.hasNext()).isTrue();
        assertThatIllegalStateException().isThrownBy(first::text);
    }

    @Test
    void eachLimitIsNamed() throws IOException {
        assertThat(read(FIELD.repeat(10_000) + "--b--")).hasSize(10_000);
        assertThatThrownBy(() -> read(FIELD.repeat(10_001))).hasMessageContaining("limit of 10000 parts");
        assertThatThrownBy(() -> read(HEAD + "x".repeat(20_000))).hasMessageContaining("limit of 16384 bytes");
        BodyPart part = reader(Multipart.body().withMaxTextSize(100), HEAD + "name=a\r\n\r\n" + "x".repeat(200))
                .next();
        assertThatThrownBy(part::text).hasMessageContaining("maxTextSize");
    }

    @Test
    void aMalformedPartIsRefusedWithTheCause() {
        assertThatThrownBy(() -> read("--b\r\n\r\n1\r\n--b--")).hasMessageContaining("no name");
        assertThatThrownBy(() -> read(HEAD + "name=\"a\r\n\r\n")).hasMessageContaining("never closed");
        assertThatThrownBy(() -> read(HEAD + "name=a\r\nContent-Transfer-Encoding: uuencode\r\n\r\n"))
                .hasMessageContaining("Content-Transfer-Encoding");
        assertThatThrownBy(() -> Splits.read("", InputStream.nullInputStream()))
                .hasMessageContaining("must give a boundary");
    }
}
