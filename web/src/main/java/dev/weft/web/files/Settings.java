package dev.weft.web.files;

import dev.weft.protocol.MediaType;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * What a {@link StaticFiles.Builder} has collected.
 *
 * @param fallback empty if there is none
 * @param mediaTypes by endings in lower case, with no dot
 */
record Settings(
        FileSource source,
        boolean index,
        boolean listing,
        List<String> fallback,
        boolean dotFiles,
        boolean precompressed,
        boolean attachments,
        Map<String, MediaType> mediaTypes,
        boolean download,
        boolean upload,
        boolean delete,
        long maxUploadSize) {

    boolean shows(String name) {
        return Names.isVisible(name, dotFiles);
    }

    MediaType typeOf(String name) {
        MediaType own = mediaTypes.isEmpty()
                ? null
                : mediaTypes.get(name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT));
        return own == null ? MediaType.ofFileName(name) : own;
    }
}
