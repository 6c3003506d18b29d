package dev.weft.web.topics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import dev.weft.protocol.HttpMethod;
import dev.weft.server.Handler;
import dev.weft.server.Request;
import dev.weft.web.events.Event;
import dev.weft.web.events.EventStream;
import dev.weft.web.testing.Reply;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TopicTest {
    private final Topic<Integer> topic = Topic.inMemory();

    @Test
    void aMessageGoesToAllOrToAllButItsSender() throws Exception {
        topic.publish(0);
        var sender = topic.subscribe();
        var other = topic.subscribe();
        assertThat(topic.subscriberCount()).isEqualTo(2);
        topic.publish(1);
        sender.publishToOthers(2);
        assertThat(drain(sender)).containsExactly(1);
        topic.publish(3);
        assertThat(drain(other)).containsExactly(1, 2, 3);
        assertThat(sender.receive()).isEmpty();
        assertThat(topic.subscriberCount()).isZero();
    }

    @Test
    void aSlowSubscriberLosesItsOldestMessagesAndNobodyElseDoes() throws Exception {
        var slow = topic.subscribe(2);
        var roomy = topic.subscribe();
        IntStream.range(0, 5).forEach(topic::publish);
        assertThat(slow.missed()).isEqualTo(3);
        assertThat(drain(slow)).containsExactly(3, 4);
        assertThat(drain(roomy)).containsExactly(0, 1, 2, 3, 4);
    }

    @Test
    void aTimedReceiveTellsATimeoutFromTheEnd() throws Exception {
        var subscription = topic.subscribe();
        assertThatExceptionOfType(TimeoutException.class).isThrownBy(() -> subscription.receive(Duration.ofMillis(1)));
        topic.publish(1);
        assertThat(subscription.receive(Duration.ZERO)).hasValue(1);
        Thread.ofVirtual().start(subscription::close);
        assertThat(subscription.receive(Duration.ofSeconds(Long.MAX_VALUE))).isEmpty();
    }

    @Test
    void subscribersSeeOneOrderWhileOthersComeAndGo() throws Exception {
        var first = topic.subscribe(4000);
        var second = topic.subscribe(4000);
        try (var threads = Executors.newFixedThreadPool(4)) {
            IntStream.range(0, 4000)
                    .forEach(i -> threads.execute(() -> {
                        try (var passing = topic.subscribe()) {
                            passing.publishToOthers(i);
                        }
                    }));
        }
        assertThat(drain(first)).hasSize(4000).isEqualTo(drain(second));
    }

    @Test
    void forwardingEndsTheSubscriptionWhenItsClientHasLeft() throws Exception {
        var subscription = topic.subscribe();
        var got = new CompletableFuture<Integer>();
        subscription.forwardTo(message -> {
            got.complete(message);
            throw new IOException("gone");
        });
        topic.publish(7);
        assertThat(got.get()).isEqualTo(7);
        assertThat(subscription.receive()).isEmpty();
        assertThat(topic.subscriberCount()).isZero();
    }

    @Test
    void aMappedTopicSharesItsSubscribersAndSkipsWhatItCannotDecode() throws Exception {
        try (Topics topics = Topics.inMemory()) {
            Topic<Integer> numbers = topics.topic("n").map(String::valueOf, Integer::valueOf);
            var typed = numbers.subscribe();
            var plain = topics.topic("n").subscribe();
            topics.topic("other").publish("1");
            plain.publishToOthers("two");
            numbers.publish(3);
            assertThatExceptionOfType(NumberFormatException.class).isThrownBy(typed::receive);
            assertThat(drain(typed)).containsExactly(3);
            assertThat(drain(plain)).containsExactly("3");
        }
    }

    @Test
    void aRelayListensOnlyWhileThereAreSubscribers() throws Exception {
        var relay = new RecordingRelay();
        Topics topics = Topics.of(relay);
        var first = topics.topic("a").subscribe();
        var second = topics.topic("a").subscribe();
        first.publishToOthers("out");
        relay.receiver.accept("in");
        assertThat(drain(first)).containsExactly("in");
        first.close();
        assertThat(drain(second)).containsExactly("out", "in");
        var left = topics.topic("b").subscribe();
        topics.close();
        topics.close();
        topics.topic("b").publish("late");
        assertThat(left.receive()).isEmpty();
        assertThat(topics.topic("b").subscribe().receive()).isEmpty();
        assertThat(relay.calls).containsExactly("listen a", "a: out", "stop a", "listen b", "close");
    }

    @Test
    @SuppressWarnings("try") // Closing from inside is how the feed ends.
    void aTopicFeedsAnEventStream() throws Exception {
        Topic<String> news = Topic.inMemory();
        Handler feed = request -> EventStream.response(request, events -> {
            try (var subscription = news.subscribe()) {
                news.publish("hello");
                subscription.forEach(message -> {
                    events.send(message);
                    subscription.close();
                });
            }
        });
        assertThat(Reply.of(feed, Request.of(HttpMethod.GET, "/")).events()).containsExactly(Event.of("hello"));
    }

    private static <T> List<T> drain(Subscription<T> subscription) throws Exception {
        var messages = new ArrayList<T>();
        subscription.close();
        subscription.forEach(messages::add);
        return messages;
    }

    private static final class RecordingRelay implements Relay {
        final List<String> calls = new ArrayList<>();
        Consumer<String> receiver;

        @Override
        public void publish(String topic, String message) {
            calls.add(topic + ": " + message);
        }

        @Override
        public CompletableFuture<?> listen(String topic, Consumer<String> receiver) {
            calls.add("listen " + topic);
            this.receiver = receiver;
            return CompletableFuture.completedFuture(true);
        }

        @Override
        public void stopListening(String topic) {
            calls.add("stop " + topic);
        }

        @Override
        public void close() {
            calls.add("close");
        }
    }

    @Test
    void aDecoderThatReturnsNullFailsOneMessageAndDoesNotEndTheSubscription() throws Exception {
        Topic<String> texts = Topic.inMemory();
        var subscription = texts.<String>map(text -> text, text -> text.equals("null") ? null : text)
                .subscribe();
        texts.publish("null");
        texts.publish("next");

        assertThatNullPointerException().isThrownBy(subscription::receive).withMessageContaining("decoder");
        assertThat(subscription.receive()).hasValue("next");
    }
}
