package dev.weft.web.files;

import dev.weft.server.internal.files.PathCache;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/**
 * Decides whether a file such as {@code a.js.gz} is a compressed copy of {@code a.js}. The name does not prove it: log
 * rotation leaves an {@code app.log.gz} with other content beside {@code app.log}.
 *
 * <p>A gzip file is decoded and compared, once for each pair of versions. That is too slow for a very large file, and
 * the JDK cannot decode Brotli or Zstandard. Those are trusted only for web assets, whose copies a build writes, and
 * only if the size that they state is right.
 */
final class SiblingVerifier {
    static final long MAX_COMPARED_SIZE = 16 << 20;

    private static final int MIN_GZIP_SIZE = 18;
    private static final int ZSTD_MAGIC = 0xFD2FB528;
    private static final int MAX_ZSTD_HEADER_SIZE = 18;

    private record Verdict(String fileVersion, String siblingVersion, boolean isCopy) {}

    private final PathCache<Verdict> verdicts = new PathCache<>();

    /** Whether a sibling in this coding could be accepted at all. If not, there is no need to look for one. */
    static boolean canVerify(FileEntry file, ContentCoding coding) {
        return (coding == ContentCoding.GZIP && file.size() <= MAX_COMPARED_SIZE)
                || ContentTypes.isWebAsset(file.name());
    }

    /** Whether the sibling, in a coding that {@link #canVerify} allows, has the file's content. */
    boolean isCopy(FileEntry file, List<String> siblingPath, FileEntry sibling, ContentCoding coding)
            throws IOException {
        if (sibling.isFolder() || isOlder(sibling, file)) {
            return false;
        }
        Verdict verdict = verdicts.get(siblingPath);
        if (verdict == null
                || !verdict.fileVersion.equals(file.version())
                || !verdict.siblingVersion.equals(sibling.version())) {
            boolean isCopy = switch (coding) {
                case GZIP -> isGzipOf(file, sibling);
                case ZSTD ->
                    zstdContentSize(sibling.read(0, MAX_ZSTD_HEADER_SIZE)).orElse(file.size()) == file.size();
                case BROTLI -> true;
            };
            verdict = new Verdict(file.version(), sibling.version(), isCopy);
            verdicts.put(siblingPath, verdict);
        }
        return verdict.isCopy;
    }

    /** Returns the decoded size that a Zstandard frame states, if it does (RFC 8878, section 3.1.1.1). */
    static OptionalLong zstdContentSize(byte[] start) {
        var header = ByteBuffer.wrap(Arrays.copyOf(start, MAX_ZSTD_HEADER_SIZE)).order(ByteOrder.LITTLE_ENDIAN);
        if (header.getInt() != ZSTD_MAGIC) {
            return OptionalLong.empty();
        }
        int descriptor = header.get() & 0xff;
        boolean singleSegment = (descriptor & 0x20) != 0;
        int dictionaryIdSize = (1 << (descriptor & 3)) >> 1;
        header.position(header.position() + (singleSegment ? 0 : 1) + dictionaryIdSize);
        return switch (descriptor >> 6) {
            case 0 -> singleSegment ? OptionalLong.of(header.get() & 0xff) : OptionalLong.empty();
            case 1 -> OptionalLong.of((header.getShort() & 0xffff) + 256L);
            case 2 -> OptionalLong.of(Integer.toUnsignedLong(header.getInt()));
            default -> OptionalLong.of(header.getLong());
        };
    }

    /** Compressors copy the original's time, and some of them drop its fraction of a second. */
    private static boolean isOlder(FileEntry sibling, FileEntry file) {
        Instant time = sibling.modified();
        boolean wholeSeconds = time.equals(time.truncatedTo(ChronoUnit.SECONDS));
        return time.isBefore(wholeSeconds ? file.modified().truncatedTo(ChronoUnit.SECONDS) : file.modified());
    }

    private static boolean isGzipOf(FileEntry file, FileEntry sibling) throws IOException {
        // A sibling that is far larger than the file is of no use, and could take long to decode.
        if (sibling.size() < MIN_GZIP_SIZE || sibling.size() / 2 > file.size() + 1024) {
            return false;
        }
        // The last four bytes are the decoded size, modulo 2^32.
        int statedSize = ByteBuffer.wrap(sibling.read(sibling.size() - 4, 4))
                .order(ByteOrder.LITTLE_ENDIAN)
                .getInt();
        return statedSize == (int) file.size() && (file.size() > MAX_COMPARED_SIZE || decodesTo(file, sibling));
    }

    private static boolean decodesTo(FileEntry file, FileEntry sibling) throws IOException {
        try (var plain = new EntryInputStream(file);
                var decoded = new GZIPInputStream(new EntryInputStream(sibling), 8192)) {
            byte[] expected;
            do {
                expected = plain.readNBytes(8192);
                if (!Arrays.equals(expected, decoded.readNBytes(8192))) {
                    return false;
                }
            } while (expected.length > 0);
            return true;
        } catch (ZipException | EOFException e) {
            return false;
        }
    }
}
