package dev.weft.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** Recognises a zip by its name or its first bytes, which works even if it is too damaged to open. */
final class ZipFiles {
    private static final Pattern ZIP_NAME = Pattern.compile("(?is).*\\.(zip|jar|war)");
    private static final String ENTRY_SIGNATURE = "PK\3\4";
    private static final String EMPTY_ZIP_SIGNATURE = "PK\5\6";

    /** The place of the time and the date in an entry's header. */
    private static final int TIME_OFFSET = 10;

    /** Midnight on 1 February 1980 in the format of DOS, which is the time of every entry of an {@link Archive}. */
    private static final String PACK_TIME = "\0\0A\0";

    private ZipFiles() {}

    static boolean hasZipName(Path file) {
        return ZIP_NAME.matcher(file.toString()).matches();
    }

    static boolean startsLikeZip(Path file) throws IOException {
        String start = firstBytes(file);
        return start.startsWith(ENTRY_SIGNATURE) || start.startsWith(EMPTY_ZIP_SIGNATURE);
    }

    /** Whether the file starts as the output of {@code weft pack} does. */
    static boolean startsLikePackedArchive(Path file) throws IOException {
        String start = firstBytes(file);
        return start.startsWith(EMPTY_ZIP_SIGNATURE)
                || (start.startsWith(ENTRY_SIGNATURE) && start.startsWith(PACK_TIME, TIME_OFFSET));
    }

    private static String firstBytes(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(TIME_OFFSET + PACK_TIME.length()), StandardCharsets.ISO_8859_1);
        }
    }
}
