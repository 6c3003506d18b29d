package dev.weft.web.files;

import static dev.weft.checks.fuzz.Checks.require;
import static dev.weft.checks.fuzz.Checks.requireSame;

import dev.weft.checks.fuzz.Checks;
import dev.weft.checks.fuzz.FuzzTarget;
import dev.weft.server.HttpException;
import dev.weft.server.internal.files.Range;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Byte ranges, beside a model of RFC 9110 in unbounded numbers. An input is a Range header, for files of several sizes. */
public final class RangeTarget implements FuzzTarget {
    private static final long[] SIZES = {0, 1, 100, 1L << 32, 1L << 62};
    private static final Pattern UNIT = Pattern.compile("bytes=", Pattern.CASE_INSENSITIVE);
    private static final Pattern BLANK = Pattern.compile("[ \t]*");
    private static final Pattern SPEC = Pattern.compile("[ \t]*(?:(\\d+)-(\\d*)|-(\\d+))[ \t]*");

    @Override
    public List<byte[]> seeds() {
        return Checks.seedsOf(
                "bytes=0-9",
                "Bytes=50-, -5,,\t2-60",
                "bytes=-0,100-",
                "bytes=4294967295-99999999999999999999",
                "bytes=" + "7-8,".repeat(100));
    }

    @Override
    public void check(byte[] input) {
        String header = Checks.fieldValue(Checks.text(input));
        for (long size : SIZES) {
            Optional<List<Range>> wanted = model(header, BigInteger.valueOf(size));
            List<Range> ranges;
            try {
                ranges = Range.parse(header, size, HttpException::new);
            } catch (HttpException refused) {
                requireSame(416, refused.status().code(), "a refusal is a 416");
                requireSame(Optional.of(List.of()), wanted, "only ranges that miss the file are refused");
                continue;
            }
            requireSame(wanted.isEmpty(), ranges.isEmpty(), "the whole file goes only for a header that is ignored");
            requireSame(union(wanted.orElse(List.of())), union(ranges), "the bytes that were asked for");
            requireSame(total(union(ranges)), total(ranges), "no byte goes twice");
            for (Range range : ranges) {
                require(
                        0 <= range.start() && range.start() < range.end() && range.end() <= size,
                        "a range is in the file");
                String again = range.contentRange(size).replace(' ', '=').replace("/" + size, "");
                requireSame(List.of(range), Range.parse(again, size, HttpException::new), "a range's round trip");
            }
        }
    }

    /** Returns the parts of the file that are asked for, or nothing if the header is to be ignored. */
    private static Optional<List<Range>> model(String header, BigInteger size) {
        Matcher unit = UNIT.matcher(header);
        if (!unit.lookingAt()) {
            return Optional.empty();
        }
        List<String> elements = Stream.of(header.substring(unit.end()).split(",", -1))
                .filter(element -> !BLANK.matcher(element).matches())
                .toList();
        if (elements.isEmpty() || elements.size() > Range.MAX_COUNT) {
            return Optional.empty();
        }
        var ranges = new ArrayList<Range>();
        for (String element : elements) {
            Matcher spec = SPEC.matcher(element);
            if (!spec.matches()) {
                return Optional.empty();
            }
            BigInteger start;
            BigInteger end = size;
            if (spec.group(3) != null) {
                var suffix = new BigInteger(spec.group(3));
                if (size.signum() == 0 && suffix.signum() > 0) {
                    return Optional.empty();
                }
                start = size.subtract(suffix.min(size));
            } else {
                start = new BigInteger(spec.group(1));
                if (!spec.group(2).isEmpty()) {
                    var last = new BigInteger(spec.group(2));
                    // Either answer is allowed for a reversed range. Numbers beyond every file count as equal.
                    if (saturated(last) < saturated(start)) {
                        return Optional.empty();
                    }
                    end = last.add(BigInteger.ONE).min(size);
                }
            }
            if (start.compareTo(size) < 0) {
                ranges.add(new Range(start.longValueExact(), end.longValueExact()));
            }
        }
        return Optional.of(ranges);
    }

    private static long saturated(BigInteger number) {
        return number.compareTo(BigInteger.valueOf(Long.MAX_VALUE / 10 * 10)) < 0 ? number.longValue() : Long.MAX_VALUE;
    }

    private static List<Range> union(List<Range> ranges) {
        var union = new ArrayList<Range>();
        for (Range next :
                ranges.stream().sorted(Comparator.comparingLong(Range::start)).toList()) {
            Range last = union.isEmpty() || union.getLast().end() < next.start() ? next : union.removeLast();
            union.add(new Range(last.start(), Math.max(last.end(), next.end())));
        }
        return union;
    }

    private static long total(List<Range> ranges) {
        return ranges.stream().mapToLong(Range::length).sum();
    }
}
