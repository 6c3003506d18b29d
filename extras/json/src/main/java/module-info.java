/** JSON bodies, on Jackson 3. */
module dev.weft.json {
    requires static org.jspecify;
    requires transitive dev.weft.server;
    requires transitive tools.jackson.databind;

    exports dev.weft.json;
}
