package dev.weft.redis;

import java.net.URI;
import java.time.Duration;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import redis.clients.jedis.Connection;
import redis.clients.jedis.DefaultJedisClientConfig;
import redis.clients.jedis.HostAndPort;
import redis.clients.jedis.SslOptions;

/** Where Redis is, and how to log in. Neither its text nor its errors show the password. */
record RedisAddress(
        String host,
        int port,
        boolean tls,
        @Nullable String user,
        @Nullable String password) {
    private static final int DEFAULT_PORT = 6379;
    private static final int CONNECT_MILLIS = 2000;

    static RedisAddress of(URI url) {
        String scheme = String.valueOf(url.getScheme()).toLowerCase(Locale.ROOT);
        // URI finds no host in a name with an underscore, which container networks often give.
        String authority = url.getAuthority() == null ? "" : url.getAuthority();
        int at = authority.lastIndexOf('@');
        String server = authority.substring(at + 1);
        if (!scheme.matches("rediss?") || !server.matches("([\\w.-]+|\\[[\\w:.%]+])(:\\d{1,5})?")) {
            throw malformed();
        }
        int colon = server.endsWith("]") ? -1 : server.lastIndexOf(':');
        int port = colon < 0 ? DEFAULT_PORT : Integer.parseInt(server.substring(colon + 1));
        if (port > 0xffff) {
            throw malformed();
        }
        String login = authority.substring(0, Math.max(at, 0));
        int split = login.indexOf(':');
        return new RedisAddress(
                colon < 0 ? server : server.substring(0, colon),
                port,
                scheme.equals("rediss"),
                split > 0 ? login.substring(0, split) : null,
                login.length() > split + 1 ? login.substring(split + 1) : null);
    }

    /** Opens a connection on which any wait for Redis fails after that time. */
    Connection connect(Duration timeout) {
        var config = DefaultJedisClientConfig.builder()
                .resp2()
                .user(user)
                .password(password)
                .connectionTimeoutMillis(CONNECT_MILLIS)
                .socketTimeoutMillis((int) timeout.toMillis())
                .blockingSocketTimeoutMillis((int) timeout.toMillis());
        if (tls) {
            config.sslOptions(SslOptions.builder().build());
        }
        return new Connection(new HostAndPort(host, port), config.build());
    }

    @Override
    public String toString() {
        return "Redis at " + host + ":" + port;
    }

    private static IllegalArgumentException malformed() {
        return new IllegalArgumentException("a Redis URL is redis://[[user]:password@]host[:port], or rediss://...");
    }
}
