package dev.weft.web.files;

/** Compares names the way people sort them: runs of digits compare by their value, so that 9 comes before 10. */
final class NaturalOrder {
    private NaturalOrder() {}

    static int compare(String a, String b) {
        int i = 0;
        int j = 0;
        while (i < a.length() && j < b.length()) {
            int order = 0;
            if (isDigit(a, i) && isDigit(b, j)) {
                i = afterZeros(a, i);
                j = afterZeros(b, j);
                for (; isDigit(a, i) && isDigit(b, j); i++, j++) {
                    if (order == 0) {
                        order = a.charAt(i) - b.charAt(j);
                    }
                }
                // The number with more digits is the larger one.
                if (isDigit(a, i) || isDigit(b, j)) {
                    return isDigit(a, i) ? 1 : -1;
                }
            } else {
                order = a.charAt(i++) - b.charAt(j++);
            }
            if (order != 0) {
                return order;
            }
        }
        return (a.length() - i) - (b.length() - j);
    }

    private static int afterZeros(String text, int from) {
        int at = from;
        while (text.startsWith("0", at)) {
            at++;
        }
        return at;
    }

    private static boolean isDigit(String text, int at) {
        return at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9';
    }
}
