/** Request and connection meters, on Micrometer. */
@SuppressWarnings({"requires-automatic", "requires-transitive-automatic"
}) // Micrometer has a module name, but no descriptor.
module dev.weft.metrics {
    requires static org.jspecify;
    requires transitive dev.weft.server;
    requires transitive micrometer.core;
    requires dev.weft.web;

    exports dev.weft.metrics;
}
