package dev.weft.protocol;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** The table behind {@link MediaType#ofFileName}. Source code is plain text, so that browsers show it. */
final class FileTypes {
    private static final String TABLE = """
            text/html html htm
            text/css css
            text/javascript js mjs cjs
            text/markdown md markdown
            text/csv csv
            text/tab-separated-values tsv
            text/calendar ics
            text/vcard vcf
            text/vtt vtt
            text/plain txt text log ini conf cfg properties rst adoc tex srt diff patch sql
            text/plain c h cc cpp hpp cs go java kt scala ml mli py rb rs sh swift lua pl
            text/plain tsx jsx vue svelte scss sass less php bat ps1 kts gradle cmake zig hs dart
            application/json json map
            application/ld+json jsonld
            application/geo+json geojson
            application/manifest+json webmanifest
            application/x-ndjson ndjson jsonl
            application/xml xml xsd xsl xslt
            application/xhtml+xml xhtml
            application/atom+xml atom
            application/rss+xml rss
            application/gpx+xml gpx
            application/vnd.google-earth.kml+xml kml
            application/yaml yaml yml
            application/toml toml
            application/wasm wasm
            application/pdf pdf
            application/rtf rtf
            application/postscript ps eps
            message/rfc822 eml
            application/epub+zip epub
            application/zip zip
            application/java-archive jar
            application/gzip gz tgz
            application/zstd zst
            application/x-bzip2 bz2
            application/x-xz xz
            application/x-tar tar
            application/x-7z-compressed 7z
            application/vnd.rar rar
            application/vnd.android.package-archive apk
            application/vnd.debian.binary-package deb
            application/x-rpm rpm
            application/x-iso9660-image iso
            application/x-bittorrent torrent
            application/vnd.apple.mpegurl m3u8
            application/dash+xml mpd
            application/msword doc
            application/vnd.ms-excel xls
            application/vnd.ms-powerpoint ppt
            application/vnd.openxmlformats-officedocument.wordprocessingml.document docx
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet xlsx
            application/vnd.openxmlformats-officedocument.presentationml.presentation pptx
            application/vnd.oasis.opendocument.text odt
            application/vnd.oasis.opendocument.spreadsheet ods
            application/vnd.oasis.opendocument.presentation odp
            image/svg+xml svg
            image/png png
            image/apng apng
            image/jpeg jpg jpeg jfif
            image/gif gif
            image/webp webp
            image/avif avif
            image/heic heic
            image/heif heif
            image/jxl jxl
            image/bmp bmp
            image/tiff tif tiff
            image/vnd.microsoft.icon ico
            font/woff woff
            font/woff2 woff2
            font/ttf ttf
            font/otf otf
            font/collection ttc
            audio/mpeg mp3
            audio/mp4 m4a m4b
            audio/x-mpegurl m3u
            audio/x-scpls pls
            audio/webm weba
            audio/x-matroska mka
            audio/midi mid midi
            audio/aiff aif aiff
            audio/aac aac
            audio/ogg ogg oga opus
            audio/flac flac
            audio/wav wav
            video/mp4 mp4 m4v
            video/webm webm
            video/ogg ogv
            video/quicktime mov
            video/x-matroska mkv
            video/x-msvideo avi
            video/mpeg mpg mpeg
            video/mp2t ts m2ts
            video/iso.segment m4s
            video/3gpp 3gp
            model/gltf+json gltf
            model/gltf-binary glb
            """;

    private static final MediaType UNKNOWN =
            MediaType.parse("application/octet-stream").orElseThrow();
    private static final Map<String, MediaType> BY_EXTENSION = new HashMap<>();

    static {
        for (String line : TABLE.lines().toList()) {
            String[] words = line.split(" ", -1);
            MediaType type = MediaType.parse(words[0] + (line.startsWith("text/") ? "; charset=utf-8" : ""))
                    .orElseThrow();
            for (int i = 1; i < words.length; i++) {
                BY_EXTENSION.put(words[i], type);
            }
        }
    }

    private FileTypes() {}

    static MediaType of(String name) {
        int dot = name.lastIndexOf('.');
        return dot < 0
                ? UNKNOWN
                : BY_EXTENSION.getOrDefault(name.substring(dot + 1).toLowerCase(Locale.ROOT), UNKNOWN);
    }
}
