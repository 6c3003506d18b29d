package dev.weft.web.files;

import java.io.IOException;
import java.text.Normalizer;
import java.text.Normalizer.Form;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Finds names that are stored in another Unicode form. An é is one character in NFC and two in NFD, and whoever types a
 * URL cannot see which form a file's name has.
 */
final class UnicodeNames {
    private UnicodeNames() {}

    /** Returns the path with each name spelled as the source has it, as far as the path exists. */
    static List<String> asStored(FileSource source, List<String> path) throws IOException {
        if (path.stream().allMatch(name -> spellings(name).size() == 1)) {
            return path;
        }
        var stored = new ArrayList<>(path);
        for (int i = 0; i < path.size(); i++) {
            List<String> spellings = spellings(path.get(i));
            if (spellings.size() > 1) {
                Optional<String> name = firstFound(source, stored.subList(0, i), spellings);
                if (name.isEmpty()) {
                    break;
                }
                stored.set(i, name.get());
            }
        }
        return stored;
    }

    private static List<String> spellings(String name) {
        return Stream.of(name, Normalizer.normalize(name, Form.NFC), Normalizer.normalize(name, Form.NFD))
                .distinct()
                .toList();
    }

    private static Optional<String> firstFound(FileSource source, List<String> folder, List<String> names)
            throws IOException {
        for (String name : names) {
            if (source.find(Names.child(folder, name)).isPresent()) {
                return Optional.of(name);
            }
        }
        return Optional.empty();
    }
}
