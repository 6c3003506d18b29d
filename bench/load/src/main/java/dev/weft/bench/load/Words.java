package dev.weft.bench.load;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A command line in the making. */
final class Words {
    private final List<String> words = new ArrayList<>();

    private Words() {}

    /** Starts with fixed text, which is split at its spaces. */
    static Words of(String text) {
        return new Words().and((Object[]) text.split(" ", -1));
    }

    /** Starts with a program of the JDK that runs the benchmark. */
    static Words jdk(String tool) {
        return new Words().and(Path.of(System.getProperty("java.home"), "bin", tool));
    }

    /** Adds one word for each value, whatever it holds. */
    Words and(Object... values) {
        for (Object value : values) {
            words.add(value.toString());
        }
        return this;
    }

    /** Puts another value in the place of a word. Returns false if there is no such word. */
    boolean replace(Object word, Object value) {
        return Collections.replaceAll(words, word.toString(), value.toString());
    }

    List<String> toList() {
        return List.copyOf(words);
    }
}
