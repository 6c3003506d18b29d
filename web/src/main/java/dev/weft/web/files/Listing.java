package dev.weft.web.files;

import static dev.weft.web.internal.JsonText.quote;

import dev.weft.protocol.PercentEncoding;
import dev.weft.server.Body;
import dev.weft.server.Response;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * What a folder shows.
 *
 * @param entries folders first, and then in natural order, ignoring letter case and accents
 * @param hasHiddenEntries whether the folder also holds entries that are not shown, such as dot-files
 */
record Listing(List<FileEntry> entries, boolean hasHiddenEntries) {
    static final Listing EMPTY = new Listing(List.of(), false);

    private static final Pattern ACCENTS = Pattern.compile("[\\u0300-\\u036f]");

    /** The letters that Unicode does not take apart into a plain letter and an accent. The page's filter has the same table. */
    private static final Map<String, String> PLAIN_SPELLINGS = Map.of(
            "ß", "ss", "æ", "ae", "œ", "oe", "ø", "o", "ł", "l", "đ", "d", "ð", "d", "ħ", "h", "ı", "i", "ς", "σ");

    private record SortableEntry(FileEntry entry, String key) implements Comparable<SortableEntry> {
        @Override
        public int compareTo(SortableEntry other) {
            if (entry.isFolder() != other.entry.isFolder()) {
                return entry.isFolder() ? -1 : 1;
            }
            int order = NaturalOrder.compare(key, other.key);
            return order != 0 ? order : entry.name().compareTo(other.entry.name());
        }
    }

    static Listing of(StaticFilesOptions options, List<String> folder) throws IOException {
        var shown = new ArrayList<SortableEntry>();
        var contents = FolderContents.of(options.source(), folder);
        for (FileEntry entry : contents.entries()) {
            if (options.shows(entry.name())) {
                shown.add(new SortableEntry(entry, sortKey(entry.name())));
            }
        }
        shown.sort(null);
        return new Listing(
                shown.stream().map(SortableEntry::entry).toList(),
                contents.hasUnservableEntries()
                        || shown.size() < contents.entries().size());
    }

    private static String sortKey(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        for (int i = 0; i < lower.length(); i++) {
            if (lower.charAt(i) > 127) {
                String bare = ACCENTS.matcher(Normalizer.normalize(lower, Normalizer.Form.NFD))
                        .replaceAll("");
                for (Map.Entry<String, String> letter : PLAIN_SPELLINGS.entrySet()) {
                    bare = bare.replace(letter.getKey(), letter.getValue());
                }
                return bare;
            }
        }
        return lower;
    }

    /** Returns the entry's URL, relative to its folder. A colon is escaped too, or it would read as a scheme. */
    static String link(FileEntry entry) {
        return PercentEncoding.encode(entry.name()) + (entry.isFolder() ? "/" : "");
    }

    /** Returns the time of the last change in ISO 8601, to the second. */
    static String time(FileEntry entry) {
        // Instant.toString goes through a general formatter, which is slow until it is compiled.
        var time = LocalDateTime.ofEpochSecond(entry.modified().getEpochSecond(), 0, ZoneOffset.UTC);
        return time + (time.getSecond() == 0 ? ":00Z" : "Z");
    }

    Response toJson() {
        return Response.of("application/json", Body.writer(out -> {
            var writer = new OutputStreamWriter(out, StandardCharsets.UTF_8);
            String separator = "\n";
            writer.write("{\"entries\":[");
            for (FileEntry entry : entries) {
                writer.write(separator + "{\"name\":" + quote(entry.name()) + ",\"url\":\"" + link(entry)
                        + (entry.isFolder()
                                ? "\",\"type\":\"folder\""
                                : "\",\"type\":\"file\",\"size\":" + entry.size())
                        + ",\"modified\":\"" + time(entry) + "\"}");
                separator = ",\n";
            }
            writer.write("\n]}\n");
            writer.flush();
        }));
    }
}
