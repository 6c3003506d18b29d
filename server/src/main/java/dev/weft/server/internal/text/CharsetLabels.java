package dev.weft.server.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * Finds the charset that a client means by a label, as the WHATWG Encoding Standard defines it. A label that the standard
 * lacks means what it means to the JDK.
 */
public final class CharsetLabels {
    /**
     * Each line has the JDK's charsets for one encoding, best first, and then labels of that encoding. A runtime with only
     * java.base lacks some charsets, and takes the next. The JDK's aliases of a label follow the label.
     */
    private static final String STANDARD = """
            UTF-8 = unicode11utf8 unicode20utf8 x-unicode20utf8
            UTF-16 = csunicode iso-10646-ucs-2 ucs-2 unicode
            UTF-16LE = unicodefeff
            UTF-16BE = unicodefffe
            ISO-8859-2 = iso88592
            ISO-8859-3 = iso88593
            ISO-8859-4 = iso88594
            ISO-8859-5 = iso88595
            ISO-8859-6 = iso88596 csiso88596e csiso88596i iso-8859-6-e iso-8859-6-i
            ISO-8859-7 = iso88597
            ISO-8859-8 = iso88598 csiso88598e csiso88598i iso-8859-8-e iso-8859-8-i logical visual
            ISO-8859-13 = iso885913
            ISO-8859-15 = iso885915
            KOI8-R = koi
            KOI8-U = koi8-ru
            x-MacRoman = csmacintosh mac macintosh x-mac-roman
            x-MacUkraine = x-mac-cyrillic x-mac-ukrainian
            x-windows-874 TIS-620 = dos-874 iso-8859-11 iso8859-11 iso885911 tis-620 windows-874
            windows-1250 = x-cp1250
            windows-1251 = x-cp1251
            windows-1252 = iso-8859-1 iso88591 us-ascii x-cp1252
            windows-1253 = x-cp1253
            windows-1254 = iso-8859-9 iso88599 x-cp1254
            windows-1255 = x-cp1255
            windows-1256 = x-cp1256
            windows-1257 = x-cp1257
            windows-1258 = x-cp1258
            GB18030 GBK = chinese csgb2312 csiso58gb231280 gb2312 gb_2312 gb_2312-80 gbk iso-ir-58 x-gbk
            x-MS950-HKSCS Big5-HKSCS = big5 big5-hkscs cn-big5 x-x-big5
            x-eucJP-Open EUC-JP = euc-jp
            x-windows-iso2022jp = iso-2022-jp
            windows-31j Shift_JIS = shift_jis
            x-windows-949 EUC-KR = csksc56011987 euc-kr iso-ir-149 korean ks_c_5601-1989 windows-949
            """;

    private CharsetLabels() {}

    /** Returns the charset, or nothing if the label is unknown or this runtime lacks its encoding. */
    public static Optional<Charset> find(String label) {
        String key = lowerCase(label.strip());
        return key.equals("utf-8") ? Optional.of(UTF_8) : Optional.ofNullable(Table.BY_LABEL.get(key));
    }

    /** Whether the charset is a form of UTF-16 or UTF-32, in which even ASCII takes several bytes. */
    public static boolean isWide(Charset charset) {
        return charset.name().contains("UTF-16") || charset.name().contains("UTF-32");
    }

    private static String lowerCase(String label) {
        return label.toLowerCase(Locale.ROOT);
    }

    /** Is built on first use. {@link Charset#forName} would search the class path anew for each unknown label. */
    private static final class Table {
        static final Map<String, Charset> BY_LABEL = build();

        private static Map<String, Charset> build() {
            var jdk = new HashMap<String, Charset>();
            Charset.availableCharsets().values().forEach(charset -> putNames(jdk, charset, charset));
            var table = new HashMap<>(jdk);
            for (String line : lowerCase(STANDARD).split("\n", -1)) {
                int equals = line.indexOf(" = ");
                if (equals > 0) {
                    firstOf(line.substring(0, equals), jdk)
                            .ifPresent(meant -> putLabels(table, line.substring(equals + 3), meant, jdk));
                }
            }
            return table;
        }

        private static Optional<Charset> firstOf(String names, Map<String, Charset> jdk) {
            for (String name : names.split(" ", -1)) {
                if (jdk.containsKey(name)) {
                    return Optional.of(jdk.get(name));
                }
            }
            return Optional.empty();
        }

        private static void putLabels(
                Map<String, Charset> table, String labels, Charset meant, Map<String, Charset> jdk) {
            for (String label : labels.split(" ", -1)) {
                table.put(label, meant);
                Charset named = jdk.get(label);
                if (named != null && named.name().equalsIgnoreCase(label)) {
                    putNames(table, named, meant);
                }
            }
        }

        private static void putNames(Map<String, Charset> table, Charset named, Charset meant) {
            table.put(lowerCase(named.name()), meant);
            named.aliases().forEach(alias -> table.put(lowerCase(alias), meant));
        }
    }
}
