package dev.weft.web.multipart;

import dev.weft.protocol.Status;
import dev.weft.server.HttpException;
import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Objects;

/** Undoes a part's Content-Transfer-Encoding (RFC 2045, section 6), which clients built on mail libraries still send. */
abstract class TransferDecoder extends InputStream {
    private final String encoding;

    private TransferDecoder(String encoding) {
        this.encoding = encoding;
    }

    static InputStream of(String encoding, InputStream in) {
        return switch (encoding.toLowerCase(Locale.ROOT)) {
            case "7bit", "8bit", "binary" -> in;
            case "base64" -> new Base64(in);
            case "quoted-printable" -> new QuotedPrintable(in);
            default ->
                throw new HttpException(
                        Status.UNSUPPORTED_MEDIA_TYPE,
                        "The Content-Transfer-Encoding of a part is unknown: send its bytes as they are.");
        };
    }

    /** Returns the next decoded byte, or -1. */
    abstract int next() throws IOException;

    @Override
    public final int read() throws IOException {
        return next();
    }

    /** The inherited method would swallow a failure that follows the first byte. */
    @Override
    public final int read(byte[] target, int offset, int most) throws IOException {
        Objects.checkFromIndexSize(offset, most, target.length);
        int count = 0;
        for (int octet; count < most && (octet = read()) >= 0; count++) {
            target[offset + count] = (byte) octet;
        }
        return count == 0 && most > 0 ? -1 : count;
    }

    final HttpException malformed() {
        return new HttpException(
                Status.BAD_REQUEST, "A part is not the " + encoding + " that its Content-Transfer-Encoding says.");
    }

    /** The JDK's decoder reports bad input as an IOException, like a broken connection. */
    private static final class Base64 extends TransferDecoder {
        private static final String ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

        private final InputStream in;
        private int bits;
        private int bitCount;

        Base64(InputStream in) {
            super("base64");
            this.in = in;
        }

        @Override
        int next() throws IOException {
            while (bitCount < 8) {
                int c = in.read();
                int digit = ALPHABET.indexOf(c);
                if (digit >= 0) {
                    bits = bits << 6 | digit;
                    bitCount += 6;
                } else if ((c < 0 || c == '=') && bitCount != 6) {
                    bitCount = 0;
                    if (c < 0) {
                        return -1;
                    }
                } else if (!Character.isWhitespace(c)) {
                    throw malformed();
                }
            }
            bitCount -= 8;
            return bits >> bitCount & 0xff;
        }
    }

    private static final class QuotedPrintable extends TransferDecoder {
        private final InputStream in;

        QuotedPrintable(InputStream in) {
            super("quoted-printable");
            this.in = in;
        }

        @Override
        int next() throws IOException {
            int c = in.read();
            for (; c == '='; c = in.read()) {
                int high = in.read();
                if (HexFormat.isHexDigit(high)) {
                    int low = in.read();
                    if (!HexFormat.isHexDigit(low)) {
                        throw malformed();
                    }
                    return HexFormat.fromHexDigit(high) << 4 | HexFormat.fromHexDigit(low);
                }
                // An equals sign at the end of a line joins it to the next.
                while (high == ' ' || high == '\t' || high == '\r') {
                    high = in.read();
                }
                if (high >= 0 && high != '\n') {
                    throw malformed();
                }
            }
            return c;
        }
    }
}
