package dev.weft.examples.todo;

import dev.weft.examples.todo.Accounts.User;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;

/** Tells a user's open streams that something has changed. A slow one delays no one, and gets many changes as one. */
final class Updates {
    private final Set<Subscription> subscriptions = ConcurrentHashMap.newKeySet();

    Subscription subscribe(User user) {
        var subscription = new Subscription(user.id());
        subscriptions.add(subscription);
        return subscription;
    }

    void announce(User user) {
        for (Subscription subscription : subscriptions) {
            if (subscription.userId == user.id()) {
                subscription.pending.offer(true);
            }
        }
    }

    final class Subscription implements AutoCloseable {
        private final long userId;
        private final BlockingQueue<Boolean> pending = new ArrayBlockingQueue<>(1);

        private Subscription(long userId) {
            this.userId = userId;
        }

        /** Waits for a change since the last call. */
        void await() throws InterruptedException {
            pending.take();
        }

        @Override
        public void close() {
            subscriptions.remove(this);
        }
    }
}
