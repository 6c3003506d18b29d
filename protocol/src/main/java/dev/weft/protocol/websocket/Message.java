package dev.weft.protocol.websocket;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.bytes.Bytes;
import org.jspecify.annotations.Nullable;

/** A whole message, text or binary. Immutable. Text is kept encoded, so one message can go to many sockets cheaply. */
public final class Message {
    private final boolean text;
    private final Bytes bytes;

    Message(boolean text, Bytes bytes) {
        this.text = text;
        this.bytes = bytes;
    }

    /** Returns a text message. A surrogate without its partner becomes a question mark. */
    public static Message of(String text) {
        return new Message(true, Bytes.utf8(text));
    }

    /** Returns a binary message that shares the bytes. */
    public static Message of(Bytes bytes) {
        return new Message(false, bytes);
    }

    public boolean isText() {
        return text;
    }

    /** Decodes the payload as UTF-8. Only a binary message can hold malformed bytes, which become U+FFFD. */
    public String text() {
        return bytes.toString(UTF_8);
    }

    /** Returns the payload, which for text is UTF-8. */
    public Bytes bytes() {
        return bytes;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Message that && text == that.text && bytes.equals(that.bytes);
    }

    @Override
    public int hashCode() {
        return 31 * bytes.hashCode() + Boolean.hashCode(text);
    }

    /** Returns the kind and the length, and none of the content. */
    @Override
    public String toString() {
        return (text ? "text" : "binary") + " message of " + bytes.length() + " bytes";
    }
}
