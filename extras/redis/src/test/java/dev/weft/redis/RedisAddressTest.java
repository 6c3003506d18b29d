package dev.weft.redis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.net.URI;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RedisAddressTest {
    @ParameterizedTest
    @CsvSource(textBlock = """
            redis://cache.test,               cache.test, 6379, false,    ,
            REDISS://me:a%40b@my_cache:7/2,   my_cache,   7,    true,  me, a@b
            redis://:a+b:c@[::1],             [::1],      6379, false,    , a+b:c
            redis://secret@[::1]:7,           [::1],      7,    false,    , secret
            """)
    void usualUrlsAreRead(URI url, String host, int port, boolean tls, String user, String password) {
        assertThat(RedisAddress.of(url))
                .isEqualTo(new RedisAddress(host, port, tls, user, password))
                .hasToString("Redis at " + host + ":" + port);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "cache:6379",
                "cache",
                "http://:secret@cache",
                "redis:///0",
                "redis://:secret@cache:x",
                "redis://cache:99999"
            })
    void othersAreRefusedWithoutBeingShown(URI url) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> RedisAddress.of(url))
                .withMessageContaining("redis://[[user]:password@]host[:port]")
                .withMessageNotContaining("secret");
    }
}
