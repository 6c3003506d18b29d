package dev.weft.server.internal.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.Headers;
import dev.weft.protocol.Status;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The bytes of a file from {@code start} up to {@code end}, which is not included (RFC 9110, section 14). */
public record Range(long start, long end) {
    public static final int MAX_COUNT = 100;

    /**
     * Parses a Range header. Returns an empty list if the whole file is to be sent: for another unit, bad syntax or
     * more than {@link #MAX_COUNT} ranges. Overlapping ranges are joined, so that no byte is sent twice.
     *
     * @throws RuntimeException the refusal for a 416, if no range lies in the file
     */
    public static List<Range> parse(String header, long size, Refusals refusals) {
        if (!header.regionMatches(true, 0, "bytes=", 0, 6)) {
            return List.of();
        }
        var ranges = new ArrayList<Range>();
        int count = 0;
        for (String element : header.substring(6).split(",", -1)) {
            String spec = Bytes.of(element, ISO_8859_1)
                    .trim(c -> c == ' ' || c == '\t')
                    .toString(ISO_8859_1);
            if (spec.isEmpty()) {
                continue;
            }
            int dash = spec.indexOf('-');
            long first = dash <= 0 ? dash : number(spec.substring(0, dash));
            long last = dash > 0 && spec.length() == dash + 1 ? Long.MAX_VALUE : number(spec.substring(dash + 1));
            // The end of an empty file can be asked for, but Content-Range cannot express it.
            if (++count > MAX_COUNT || first < 0 || last < first || (dash == 0 && last > 0 && size == 0)) {
                return List.of();
            }
            var range = dash == 0
                    ? new Range(Math.max(0, size - last), size)
                    : new Range(first, Math.min(last, size - 1) + 1);
            if (range.start < size) {
                ranges.add(range);
            }
        }
        if (count > 0 && ranges.isEmpty()) {
            throw refusals.of(
                    Status.RANGE_NOT_SATISFIABLE,
                    "The range lies outside the file's " + size + " bytes.",
                    Headers.of("Content-Range", "bytes */" + size));
        }
        List<Range> joined = joined(ranges);
        return joined.size() < ranges.size() ? joined : ranges;
    }

    public long length() {
        return end - start;
    }

    public String contentRange(long size) {
        return "bytes " + start + '-' + (end - 1) + '/' + size;
    }

    private static List<Range> joined(List<Range> ranges) {
        var joined = new ArrayList<Range>();
        for (Range next :
                ranges.stream().sorted(Comparator.comparingLong(Range::start)).toList()) {
            if (!joined.isEmpty() && next.start < joined.getLast().end) {
                Range earlier = joined.removeLast();
                joined.add(new Range(earlier.start, Math.max(earlier.end, next.end)));
            } else {
                joined.add(next);
            }
        }
        return joined;
    }

    /** Returns -1 unless the text is digits. A number too large for a long is beyond every file anyway. */
    private static long number(String digits) {
        long value = digits.isEmpty() ? -1 : 0;
        for (int i = 0; i < digits.length(); i++) {
            int digit = digits.charAt(i) - '0';
            if (digit < 0 || digit > 9) {
                return -1;
            }
            value = value >= Long.MAX_VALUE / 10 ? Long.MAX_VALUE : 10 * value + digit;
        }
        return value;
    }
}
