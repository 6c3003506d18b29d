package dev.weft.server.internal.files;

import dev.weft.protocol.HttpDate;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What tells one version of a file from another in a conditional request (RFC 9110, section 8.8).
 *
 * <p>The entity tag always does. A date is weaker: it counts whole seconds, and tools keep it or set it back. So a date
 * is believed only where nothing speaks against it. The price of doubt is that the whole file is sent again.
 *
 * @param lastModified in whole seconds, or null if there is no meaningful date
 * @param changed the latest time at which the content may have changed, whatever its date says
 */
public record Validators(
        @Nullable String entityTag, @Nullable Instant lastModified, Instant changed, DateHistory history) {
    /** The validators of something that exists but has neither a tag nor a date, such as a folder. */
    public static final Validators NONE = new Validators(null, null, Instant.MAX, DateHistory.UNKNOWN);

    /** What the server has seen of the versions that had a file's current date. */
    public enum DateHistory {
        /** The file has not been served before, as far as the server remembers. */
        UNKNOWN,
        /** Only the current version has been served with this date. */
        ONE_VERSION,
        /** An earlier version was served with the same date. */
        SEVERAL_VERSIONS
    }

    public static Validators of(String version, Instant modified, Instant changed, DateHistory history) {
        return new Validators('"' + version + '"', dateOf(modified), changed, history);
    }

    /**
     * Returns these validators as a response shows them, whose headers a handler or a filter may have changed. Nothing is known
     * about a date other than the file's own, so such a date is not used.
     */
    public Validators asSent(String tag, String date) {
        boolean ownDate = lastModified != null && date.equals(HttpDate.format(lastModified));
        return new Validators(tag, ownDate ? lastModified : null, changed, history);
    }

    /** Returns the validators of a compressed copy, whose tag is this file's tag with a suffix. */
    public Validators ofCopy(String suffix) {
        return new Validators(copyTagPrefix() + suffix + '"', lastModified, changed, history);
    }

    public boolean isTagOfCopy(String tag) {
        return entityTag != null && tag.startsWith(copyTagPrefix());
    }

    /** Whether a client that got the file at or with this date has the current version, for If-Modified-Since. */
    public boolean isCurrentAt(Instant date) {
        if (lastModified == null || lastModified.isAfter(date)) {
            return false;
        }
        return date.equals(lastModified) ? history != DateHistory.SEVERAL_VERSIONS : changed.isBefore(date);
    }

    /** Whether the file is known to have been modified after the date, for If-Unmodified-Since. */
    public boolean isModifiedAfter(Instant date) {
        return lastModified != null
                && (lastModified.isAfter(date)
                        || (date.equals(lastModified) && history == DateHistory.SEVERAL_VERSIONS));
    }

    /** Whether the date can only mean the current version, which If-Range requires (RFC 9110, section 8.8.2.2). */
    public boolean isStrongDate(Instant date) {
        return date.equals(lastModified) && history == DateHistory.ONE_VERSION;
    }

    private String copyTagPrefix() {
        String tag = Objects.requireNonNull(entityTag);
        return tag.substring(0, tag.length() - 1) + '~';
    }

    private static @Nullable Instant dateOf(Instant modified) {
        // Nix and some image builders give every file the time 0 or 1. Browsers would cache so old a file for years.
        if (modified.getEpochSecond() <= 1) {
            return null;
        }
        // A date in the future would make every change until then look old.
        Instant now = Instant.now();
        return (modified.isAfter(now) ? now : modified).truncatedTo(ChronoUnit.SECONDS);
    }
}
