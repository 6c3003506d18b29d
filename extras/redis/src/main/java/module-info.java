/** Topics that span servers, over Redis publish and subscribe. */
@SuppressWarnings("requires-automatic") // Jedis has no module descriptor, but its manifest fixes its name.
module dev.weft.redis {
    requires static org.jspecify;
    requires transitive dev.weft.web;
    requires redis.clients.jedis;

    exports dev.weft.redis;
}
