/** Byte views, builders, I/O vectors and mapped files. */
module dev.weft.bytes {
    requires static org.jspecify;

    exports dev.weft.bytes;
    exports dev.weft.bytes.os;
}
