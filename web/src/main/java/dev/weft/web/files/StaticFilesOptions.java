package dev.weft.web.files;

import dev.weft.protocol.MediaType;
import dev.weft.server.Request;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;

/**
 * The options of one {@link StaticFiles}. Its {@linkplain StaticFiles.Builder builder} explains each of them.
 *
 * @param indexNames the names to try in order, or none if folders show no index
 * @param fallback the page's path, or an empty list if there is none
 * @param notFoundPage the page's path, or an empty list if there is none
 * @param mediaTypes the program's own types, by extension in lower case and without the dot
 * @param onConflict the policy in force, whether the program set it or it is the default
 */
record StaticFilesOptions(
        FileSource source,
        List<String> indexNames,
        boolean listing,
        boolean cleanUrls,
        List<String> fallback,
        List<String> notFoundPage,
        boolean dotFiles,
        boolean precompressed,
        boolean encodedFiles,
        boolean attachments,
        Map<String, MediaType> mediaTypes,
        boolean download,
        boolean upload,
        boolean delete,
        ConflictPolicy onConflict,
        long maxUploadSize,
        long minFreeSpace,
        BiConsumer<Request, List<String>> onStored) {

    boolean shows(String name) {
        return Names.isVisible(name, dotFiles);
    }

    /** Returns the type that the name alone suggests. It reads nothing, so listings can use it. */
    MediaType typeOf(String name) {
        MediaType override = mediaTypes.isEmpty() ? null : mediaTypes.get(typeKey(name));
        return override == null ? MediaType.ofFileName(name) : override;
    }

    boolean overridesTypeOf(String name) {
        return mediaTypes.containsKey(typeKey(name));
    }

    /** A name without a dot is looked up whole, so that a program can give a type to {@code Makefile}. */
    private static String typeKey(String name) {
        return name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    }
}
