package dev.weft.web.files;

/**
 * What {@link StaticFiles} does with an upload whose name is taken. Under every policy, a client can keep both files by
 * adding {@code ?keep-both} to the URL.
 */
public enum ConflictPolicy {
    /** The upload replaces the old file. */
    REPLACE,

    /** The old file stays, and the upload gets a free name, such as {@code report (1).pdf}. */
    RENAME,

    /** The old file stays, and the upload is refused with a 409. */
    REFUSE
}
