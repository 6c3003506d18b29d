package dev.weft.protocol.http2;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** HPACK's tables (RFC 7541, section 2.3): the static one from index 1, and after it the dynamic one, newest first. */
final class FieldTable {
    static final int DEFAULT_CAPACITY = 4096;

    record Field(String name, String value) {
        /** What the field costs in a table. */
        int size() {
            return name.length() + value.length() + 32;
        }
    }

    private static final List<Field> STATIC = List.of(
            new Field(":authority", ""),
            new Field(":method", "GET"),
            new Field(":method", "POST"),
            new Field(":path", "/"),
            new Field(":path", "/index.html"),
            new Field(":scheme", "http"),
            new Field(":scheme", "https"),
            new Field(":status", "200"),
            new Field(":status", "204"),
            new Field(":status", "206"),
            new Field(":status", "304"),
            new Field(":status", "400"),
            new Field(":status", "404"),
            new Field(":status", "500"),
            new Field("accept-charset", ""),
            new Field("accept-encoding", "gzip, deflate"),
            new Field("accept-language", ""),
            new Field("accept-ranges", ""),
            new Field("accept", ""),
            new Field("access-control-allow-origin", ""),
            new Field("age", ""),
            new Field("allow", ""),
            new Field("authorization", ""),
            new Field("cache-control", ""),
            new Field("content-disposition", ""),
            new Field("content-encoding", ""),
            new Field("content-language", ""),
            new Field("content-length", ""),
            new Field("content-location", ""),
            new Field("content-range", ""),
            new Field("content-type", ""),
            new Field("cookie", ""),
            new Field("date", ""),
            new Field("etag", ""),
            new Field("expect", ""),
            new Field("expires", ""),
            new Field("from", ""),
            new Field("host", ""),
            new Field("if-match", ""),
            new Field("if-modified-since", ""),
            new Field("if-none-match", ""),
            new Field("if-range", ""),
            new Field("if-unmodified-since", ""),
            new Field("last-modified", ""),
            new Field("link", ""),
            new Field("location", ""),
            new Field("max-forwards", ""),
            new Field("proxy-authenticate", ""),
            new Field("proxy-authorization", ""),
            new Field("range", ""),
            new Field("referer", ""),
            new Field("refresh", ""),
            new Field("retry-after", ""),
            new Field("server", ""),
            new Field("set-cookie", ""),
            new Field("strict-transport-security", ""),
            new Field("transfer-encoding", ""),
            new Field("user-agent", ""),
            new Field("vary", ""),
            new Field("via", ""),
            new Field("www-authenticate", ""));

    /** The first static index of each name. The entries of one name stand together. */
    private static final Map<String, Integer> STATIC_NAMES = new HashMap<>();

    static {
        for (int i = 0; i < STATIC.size(); i++) {
            STATIC_NAMES.putIfAbsent(STATIC.get(i).name(), i + 1);
        }
    }

    /** Oldest first. It has at most 128 entries, so shifting and scanning them is cheap. */
    private final List<Field> dynamic = new ArrayList<>();

    private int capacity = DEFAULT_CAPACITY;
    private int size;

    int capacity() {
        return capacity;
    }

    void resize(int bytes) {
        capacity = bytes;
        evict();
    }

    /** A field larger than the table empties it. */
    void add(Field field) {
        dynamic.add(field);
        size += field.size();
        evict();
    }

    Field get(int index) throws Http2Exception {
        if (index < 1 || index > STATIC.size() + dynamic.size()) {
            throw ErrorCode.COMPRESSION_ERROR.exception("The field table has no index " + index + ".");
        }
        return index <= STATIC.size() ? STATIC.get(index - 1) : dynamic.get(STATIC.size() + dynamic.size() - index);
    }

    /** Returns the index of the field, or 0. */
    int indexOf(String name, String value) {
        for (int i = indexOfName(name);
                i > 0 && i <= STATIC.size() && STATIC.get(i - 1).name().equals(name);
                i++) {
            if (STATIC.get(i - 1).value().equals(value)) {
                return i;
            }
        }
        for (int i = dynamic.size() - 1; i >= 0; i--) {
            if (dynamic.get(i).value().equals(value) && dynamic.get(i).name().equals(name)) {
                return STATIC.size() + dynamic.size() - i;
            }
        }
        return 0;
    }

    /** Returns the static index of the name, or 0. */
    static int indexOfName(String name) {
        return STATIC_NAMES.getOrDefault(name, 0);
    }

    private void evict() {
        while (size > capacity) {
            size -= dynamic.removeFirst().size();
        }
    }
}
