package dev.weft.web.cookies;

/** When a browser sends a cookie with a request that another site started. */
public final class SameSite {
    /** Never. */
    public static final SameSite STRICT = new SameSite("Strict");

    /** When the user follows a link. */
    public static final SameSite LAX = new SameSite("Lax");

    /** Always. The cookie must be secure. */
    public static final SameSite NONE = new SameSite("None");

    private final String value;

    private SameSite(String value) {
        this.value = value;
    }

    /** Returns the attribute's value. */
    @Override
    public String toString() {
        return value;
    }
}
