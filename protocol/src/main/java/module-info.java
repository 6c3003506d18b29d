/** HTTP's vocabulary, and protocol machines that do no I/O. */
module dev.weft.protocol {
    requires static org.jspecify;
    requires transitive dev.weft.bytes;

    exports dev.weft.protocol;
    exports dev.weft.protocol.http1;
    exports dev.weft.protocol.http2;
    exports dev.weft.protocol.websocket;
}
