package dev.weft.server;

import dev.weft.protocol.PercentEncoding;

/** Turns users' text into the values of a response's headers. */
final class HeaderValues {
    static final String BINARY = "application/octet-stream";

    private HeaderValues() {}

    /** A backslash is among the encoded, since browsers read it as a slash: {@code /\host} would leave the site. */
    static String location(String url) {
        var encoded = new StringBuilder(url.length());
        url.codePoints().forEach(c -> {
            if (c > ' ' && c < 0x7f && "\"<>\\^`{|}".indexOf(c) < 0) {
                encoded.append((char) c);
            } else {
                encoded.append(PercentEncoding.encode(Character.toString(c)));
            }
        });
        return encoded.toString();
    }

    /** RFC 6266: a name that every client reads alike, and the exact one beside it if that differs. */
    static String attachment(String fileName) {
        String plain = fileName.replaceAll("[^ -~]|[\"\\\\%]", "_");
        String value = "attachment; filename=\"" + plain + '"';
        return plain.equals(fileName) ? value : value + "; filename*=UTF-8''" + PercentEncoding.encode(fileName);
    }
}
