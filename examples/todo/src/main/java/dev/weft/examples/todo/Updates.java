package dev.weft.examples.todo;

import dev.weft.examples.todo.Accounts.User;
import dev.weft.web.topics.Subscription;
import dev.weft.web.topics.Topic;
import dev.weft.web.topics.Topics;

/** Tells a user's open streams that something has changed. */
final class Updates {
    private final Topics topics = Topics.inMemory();

    /** With room for one message, a slow stream gets many changes as one. */
    Subscription<String> subscribe(User user) {
        return topic(user).subscribe(1);
    }

    void announce(User user) {
        topic(user).publish("changed");
    }

    private Topic<String> topic(User user) {
        return topics.topic("user/" + user.id());
    }
}
