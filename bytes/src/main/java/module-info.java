/** Byte views, builders and I/O vectors. */
module dev.weft.bytes {
    requires static org.jspecify;

    exports dev.weft.bytes;
}
