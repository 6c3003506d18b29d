package dev.weft.checks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A Markdown file, split into its fenced blocks and the rest.
 *
 * @param prose every line of the file, with those of blocks left empty
 */
record Page(Path file, List<String> prose, List<Block> blocks) {
    /** A fence may stand in a list or a quotation. */
    private static final Pattern OPENING = Pattern.compile("([\\s>]*)(`{3,}|~{3,})\\s*(\\w*)[^`]*");

    /** The code between two fences. Its first line has that number in the page, counted from 1. */
    record Block(String language, int line, String code) {}

    /** Returns the pages at the top of the checkout, and all in {@code docs}. */
    static List<Page> manual() throws IOException {
        List<Page> pages = new ArrayList<>();
        try (Stream<Path> top = Files.list(BuiltModule.ROOT);
                Stream<Path> docs = Files.walk(BuiltModule.ROOT.resolve("docs"))) {
            for (Path file :
                    Stream.concat(top, docs).filter(Page::isMarkdown).sorted().toList()) {
                pages.add(read(file));
            }
        }
        return pages;
    }

    static boolean isMarkdown(Path file) {
        return file.toString().endsWith(".md");
    }

    static Page read(Path file) throws IOException {
        List<String> lines = Files.readAllLines(file);
        List<String> prose = new ArrayList<>(lines);
        List<Block> blocks = new ArrayList<>();
        int at = 0;
        while (at < lines.size()) {
            Matcher opening = OPENING.matcher(lines.get(at++));
            if (opening.matches()) {
                int first = at;
                var closing = Pattern.compile("[\\s>]*" + opening.group(2) + "+\\s*");
                var margin = Pattern.compile("^[\\s>]{0," + opening.group(1).length() + "}");
                var code = new StringBuilder();
                while (at < lines.size() && !closing.matcher(lines.get(at)).matches()) {
                    code.append(margin.matcher(lines.get(at++)).replaceFirst(""))
                            .append('\n');
                }
                if (at++ == lines.size()) {
                    throw new IOException(file + ":" + first + ": this block is never closed");
                }
                prose.subList(first - 1, at).replaceAll(_ -> "");
                blocks.add(new Block(opening.group(3), first + 1, code.toString()));
            }
        }
        return new Page(file, prose, blocks);
    }

    /** Returns the file's name without its suffix. */
    String name() {
        return file.getFileName().toString().replaceFirst("\\.md$", "");
    }

    List<Block> javaBlocks() {
        return blocks.stream()
                .filter(block -> block.language().equalsIgnoreCase("java"))
                .toList();
    }
}
