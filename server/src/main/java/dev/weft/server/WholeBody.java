package dev.weft.server;

import dev.weft.bytes.Bytes;

/** The extractors of a whole body. They are constants, so that a tool can tell them by identity. */
final class WholeBody {
    static final Extractor<String> TEXT = Request::text;
    static final Extractor<Bytes> BYTES = Request::bytes;

    private WholeBody() {}
}
