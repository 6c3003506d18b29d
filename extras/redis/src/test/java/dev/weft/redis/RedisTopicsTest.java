package dev.weft.redis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.weft.web.topics.Subscription;
import dev.weft.web.topics.Topics;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.logging.Logger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Needs redis-server. */
@Tag("interop")
class RedisTopicsTest {
    private static final Logger LOGGER = Logger.getLogger("dev.weft.redis");

    private final BlockingQueue<String> log = new LinkedBlockingQueue<>();

    @TempDir
    Path folder;

    @BeforeEach
    void captureTheLog() {
        LOGGER.setFilter(entry -> !log.add(entry.getMessage()));
    }

    @AfterEach
    void nothingElseWasLogged() {
        LOGGER.setFilter(null);
        assertThat(log).isEmpty();
    }

    @Test
    void messagesCrossOnceAndInOrderButNotToTheirSender() throws Exception {
        try (var redis = new RedisServer(folder);
                Topics here = RedisTopics.connect(redis.url(""));
                Topics there = RedisTopics.connect(redis.url(""))) {
            var sender = here.topic("café *").subscribe();
            var near = here.topic("café *").subscribe(6000);
            var far = there.topic("café *").subscribe(6000);
            for (int i = 0; i < 5000; i++) {
                sender.publishToOthers("😀\r\n" + i);
            }
            for (int i = 0; i < 5000; i++) {
                assertThat(near.receive()).hasValue("😀\r\n" + i);
                assertThat(far.receive()).hasValue("😀\r\n" + i);
            }
            there.topic("café *").publish("");
            assertThat(sender.receive()).hasValue("");
            assertThat(near.receive()).hasValue("");
        }
    }

    @Test
    void otherProgramsCanPublishAndChannelsAreLeftWhenEmpty() throws Exception {
        try (var redis = new RedisServer(folder);
                Topics topics = RedisTopics.connect(redis.url(""), "app:")) {
            try (var news = topics.topic("news").subscribe()) {
                assertThat(redis.publish("app:news", "plain")).isOne();
                assertThat(news.receive()).hasValue("plain");
            }
            // Changes go in order, so this one's confirmation shows that the last took effect.
            topics.topic("later").subscribe();
            assertThat(redis.publish("app:news", "unheard")).isZero();
        }
    }

    @Test
    void closingSendsWhatWaits() throws Exception {
        try (var redis = new RedisServer(folder);
                Topics there = RedisTopics.connect(redis.url(""))) {
            var far = there.topic("t").subscribe();
            try (Topics here = RedisTopics.connect(redis.url(""))) {
                here.topic("t").publish("last words");
            }
            assertThat(far.receive()).hasValue("last words");
        }
    }

    @Test
    void topicsOutliveARestart() throws Exception {
        try (var redis = new RedisServer(folder);
                Topics here = RedisTopics.connect(redis.url(""));
                Topics there = RedisTopics.connect(redis.url(""))) {
            Subscription<String> before = there.topic("a").subscribe();
            redis.stop();
            expectLog("Lost Redis", "Lost Redis");
            Subscription<String> during = there.topic("b").subscribe();
            there.topic("a").publish("local");
            assertThat(before.receive()).hasValue("local");
            here.topic("a").publish("held");
            redis.start();
            expectLog("is back", "is back");
            here.topic("b").publish("after");
            assertThat(before.receive()).hasValue("held");
            assertThat(during.receive()).hasValue("after");
        }
    }

    @Test
    void aRedisThatHangsBlocksNoPublisherAndIsNoticed() throws Exception {
        try (var redis = new RedisServer(folder);
                Topics topics =
                        Topics.of(RedisRelay.start(RedisAddress.of(redis.url("")), "", Duration.ofMillis(400)))) {
            redis.signal("STOP");
            String large = "x".repeat(1 << 20);
            for (int i = 0; i < 100; i++) {
                topics.topic("flood").publish(large);
            }
            expectLog("Lost Redis");
            redis.signal("CONT");
            expectLog("is back", "were dropped");
            var subscription = topics.topic("t").subscribe();
            redis.publish("t", "again");
            assertThat(subscription.receive()).hasValue("again");
        }
    }

    @Test
    void aPasswordIsUsedAndNeverShown() throws Exception {
        try (var redis = new RedisServer(folder, "--requirepass", "p@ss:1")) {
            RedisTopics.connect(redis.url(":p%40ss:1@")).close();
            RedisTopics.connect(redis.url("default:p%40ss%3A1@")).close();
            assertThatIOException()
                    .isThrownBy(() -> RedisTopics.connect(redis.url(":hunter2@")))
                    .withMessageContaining("WRONGPASS")
                    .withMessageNotContaining("hunter2");
            assertThatIOException()
                    .isThrownBy(() -> RedisTopics.connect(redis.url("")))
                    .withMessageContaining("NOAUTH");
        }
    }

    @Test
    void aRefusedChannelIsLoggedAndHarmsNoOther() throws Exception {
        try (var redis = withUser("&weft:weft/* &weft:open +@pubsub");
                Topics topics = RedisTopics.connect(redis.url("ann:pw@"))) {
            var shut = topics.topic("shut\n").subscribe();
            expectLog("refused the channel weft:shut\\n: NOPERM");
            topics.topic("shut\n").publish("local");
            assertThat(shut.receive()).hasValue("local");
            expectLog("refused a message: NOPERM");
            shut.close();

            var open = topics.topic("open").subscribe();
            assertThat(redis.publish("weft:open", "heard")).isOne();
            assertThat(open.receive()).hasValue("heard");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"&weft:open +@pubsub", "&* +subscribe", "&* +publish"})
    void aUserWhoseHeartbeatsCouldNotArriveIsRefusedAtTheStart(String rights) throws IOException {
        try (var redis = withUser(rights)) {
            assertThatIOException()
                    .isThrownBy(() -> RedisTopics.connect(redis.url("ann:pw@")))
                    .withMessageContaining("NOPERM");
        }
    }

    private RedisServer withUser(String rights) throws IOException {
        return new RedisServer(folder, ("--user ann on >pw " + rights).split(" ", -1));
    }

    @Test
    void aRedisThatIsAwayAtTheStartIsAnError() throws IOException {
        var redis = new RedisServer(folder);
        redis.stop();
        assertThatIOException()
                .isThrownBy(() -> RedisTopics.connect(redis.url("")))
                .withMessageContaining("Redis at 127.0.0.1:");
    }

    private void expectLog(String... parts) throws InterruptedException {
        for (String part : parts) {
            assertThat(log.take()).contains(part);
        }
    }

    @Test
    void anErrorOnTheSendersThreadDoesNotEndTheRelay() throws Exception {
        LOGGER.setFilter(entry -> {
            log.add(entry.getMessage());
            throw new OutOfMemoryError("while logging");
        });
        try (var redis = new RedisServer(folder);
                Topics topics = RedisTopics.connect(redis.url(""))) {
            redis.stop();
            expectLog("Lost Redis");
            redis.start();
            expectLog("is back");

            var subscription = topics.topic("t").subscribe();
            redis.publish("weft:t", "again");

            assertThat(subscription.receive()).hasValue("again");
        }
    }
}
