package dev.weft.bytes;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Holds every kind of view to results that OCaml's own library printed. */
@Tag("interop")
class OcamlCorpusTest extends OnEveryBacking {
    private static final String NOT_FOUND = "!not_found";

    @Test
    void everyRowGivesTheSameResult() throws IOException {
        List<String> rows =
                Files.readAllLines(Path.of(System.getProperty("weft.shared"), "corpora", "ocaml-bytes.tsv"));

        assertThat(rows).isNotEmpty().allSatisfy(row -> {
            String[] columns = row.split("\t", -1);
            assertThat(resultOf(columns[0], columns[1].split(" ", -1))).isEqualTo(columns[2]);
        });
    }

    private String resultOf(String operation, String[] arguments) {
        try {
            return show(apply(operation, bytes(arguments[0]), arguments));
        } catch (IndexOutOfBoundsException e) {
            return "!invalid";
        }
    }

    private Object apply(String operation, MutableBytes subject, String[] args) {
        long n = args.length > 1 && !args[1].startsWith("x") ? Long.parseLong(args[1]) : 0;
        return switch (operation) {
            case "add_substitute" -> substitute(subject);
            case "blit_within" -> {
                subject.slice(n, n + Long.parseLong(args[3])).copyTo(subject, Long.parseLong(args[2]));
                yield subject;
            }
            case "capitalize_ascii" -> Alphabet.ASCII.capitalize(subject);
            case "compare" -> Integer.signum(subject.compareTo(bytes(args[1])));
            case "ends_with" -> subject.endsWith(bytes(args[1]));
            case "escaped" -> Bytes.utf8(Escapes.encode(subject));
            case "get_int16_be" -> subject.getShort(n, BIG_ENDIAN);
            case "get_int32_le" -> subject.getInt(n, LITTLE_ENDIAN);
            case "get_int64_be" -> subject.getLong(n, BIG_ENDIAN);
            case "get_int8" -> subject.get(n);
            case "get_uint16_le" -> subject.getUnsignedShort(n, LITTLE_ENDIAN);
            case "get_uint8" -> subject.getUnsigned(n);
            case "index_from" -> found(subject.indexOf(bytes(args[2]).get(0), n, subject.length()));
            case "lowercase" -> Alphabet.LATIN_1.toLowerCase(subject);
            case "lowercase_ascii" -> Alphabet.ASCII.toLowerCase(subject);
            case "rindex_from" -> found(subject.lastIndexOf(bytes(args[2]).get(0), 0, n + 1));
            case "split_on_char" ->
                subject.split(bytes(args[1]).get(0)).map(OcamlCorpusTest::show).collect(joining(" "));
            case "starts_with" -> subject.startsWith(bytes(args[1]));
            case "sub" -> subject.slice(n, n + Long.parseLong(args[2]));
            case "trim" -> subject.trim();
            case "uncapitalize_ascii" -> Alphabet.ASCII.uncapitalize(subject);
            case "uppercase" -> Alphabet.LATIN_1.toUpperCase(subject);
            case "uppercase_ascii" -> Alphabet.ASCII.toUpperCase(subject);
            default -> throw new AssertionError("unknown operation " + operation);
        };
    }

    private Object substitute(Bytes template) {
        var builder = backing == Backing.HEAP ? BytesBuilder.onHeap(0) : BytesBuilder.offHeap(0);
        try {
            return builder.appendTemplate(ISO_8859_1, text(template), name -> "<" + name + ">")
                    .view();
        } catch (IllegalArgumentException e) {
            return NOT_FOUND;
        }
    }

    private MutableBytes bytes(String argument) {
        return backing.of(HexFormat.of().parseHex(argument.substring(1)));
    }

    private static Object found(long index) {
        return index == -1 ? NOT_FOUND : index;
    }

    private static String show(Object result) {
        return result instanceof Bytes bytes ? "x" + bytes.toHex() : result.toString();
    }
}
