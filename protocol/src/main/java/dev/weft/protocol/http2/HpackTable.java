package dev.weft.protocol.http2;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * HPACK's two tables (RFC 7541, section 2.3). The static one starts at index 1. The dynamic one follows, newest first.
 */
final class HpackTable {
    static final int DEFAULT_CAPACITY = 4096;

    record Header(String name, String value) {
        /** Returns how much of a table's capacity the header takes (section 4.1). */
        int size() {
            return name.length() + value.length() + 32;
        }
    }

    private static final List<Header> STATIC = List.of(
            new Header(":authority", ""),
            new Header(":method", "GET"),
            new Header(":method", "POST"),
            new Header(":path", "/"),
            new Header(":path", "/index.html"),
            new Header(":scheme", "http"),
            new Header(":scheme", "https"),
            new Header(":status", "200"),
            new Header(":status", "204"),
            new Header(":status", "206"),
            new Header(":status", "304"),
            new Header(":status", "400"),
            new Header(":status", "404"),
            new Header(":status", "500"),
            new Header("accept-charset", ""),
            new Header("accept-encoding", "gzip, deflate"),
            new Header("accept-language", ""),
            new Header("accept-ranges", ""),
            new Header("accept", ""),
            new Header("access-control-allow-origin", ""),
            new Header("age", ""),
            new Header("allow", ""),
            new Header("authorization", ""),
            new Header("cache-control", ""),
            new Header("content-disposition", ""),
            new Header("content-encoding", ""),
            new Header("content-language", ""),
            new Header("content-length", ""),
            new Header("content-location", ""),
            new Header("content-range", ""),
            new Header("content-type", ""),
            new Header("cookie", ""),
            new Header("date", ""),
            new Header("etag", ""),
            new Header("expect", ""),
            new Header("expires", ""),
            new Header("from", ""),
            new Header("host", ""),
            new Header("if-match", ""),
            new Header("if-modified-since", ""),
            new Header("if-none-match", ""),
            new Header("if-range", ""),
            new Header("if-unmodified-since", ""),
            new Header("last-modified", ""),
            new Header("link", ""),
            new Header("location", ""),
            new Header("max-forwards", ""),
            new Header("proxy-authenticate", ""),
            new Header("proxy-authorization", ""),
            new Header("range", ""),
            new Header("referer", ""),
            new Header("refresh", ""),
            new Header("retry-after", ""),
            new Header("server", ""),
            new Header("set-cookie", ""),
            new Header("strict-transport-security", ""),
            new Header("transfer-encoding", ""),
            new Header("user-agent", ""),
            new Header("vary", ""),
            new Header("via", ""),
            new Header("www-authenticate", ""));

    /** The first static index of each name. The entries of one name stand together. */
    private static final Map<String, Integer> STATIC_NAMES = new HashMap<>();

    static {
        for (int i = 0; i < STATIC.size(); i++) {
            STATIC_NAMES.putIfAbsent(STATIC.get(i).name(), i + 1);
        }
    }

    /** The oldest entry is first. There are at most 128, so shifting and scanning them is cheap. */
    private final List<Header> dynamic = new ArrayList<>();

    private int capacity = DEFAULT_CAPACITY;
    private int size;

    int capacity() {
        return capacity;
    }

    void resize(int bytes) {
        capacity = bytes;
        evict();
    }

    /** Adds a header, and evicts the oldest ones to make room. A header larger than the table empties it. */
    void add(Header header) {
        dynamic.add(header);
        size += header.size();
        evict();
    }

    Header get(int index) throws Http2Exception {
        if (index < 1 || index > STATIC.size() + dynamic.size()) {
            throw ErrorCode.COMPRESSION_ERROR.exception("The HPACK table has no index " + index + ".");
        }
        return index <= STATIC.size() ? STATIC.get(index - 1) : dynamic.get(STATIC.size() + dynamic.size() - index);
    }

    /** Returns the index of the header, or 0 if there is none. */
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

    /** Returns the static index of the name, or 0 if there is none. */
    static int indexOfName(String name) {
        return STATIC_NAMES.getOrDefault(name, 0);
    }

    private void evict() {
        while (size > capacity) {
            size -= dynamic.removeFirst().size();
        }
    }
}
