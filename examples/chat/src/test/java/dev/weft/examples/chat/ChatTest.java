package dev.weft.examples.chat;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.examples.chat.Chat.Line;
import dev.weft.protocol.Status;
import dev.weft.server.Handler;
import dev.weft.server.Server;
import dev.weft.web.testing.Reply;
import dev.weft.web.topics.Topics;
import org.junit.jupiter.api.Test;

class ChatTest {
    @Test
    void membersHearTheOthersInTheirRoom() throws Exception {
        try (var server = Server.builder().port(0).start(Chat.create(Topics.inMemory()));
                var first = new Member(server.port(), "lobby", "first");
                var apart = new Member(server.port(), "attic", "apart")) {
            try (var second = new Member(server.port(), "lobby", "second")) {
                assertThat(first.next()).isEqualTo(new Line("joined", "second", ""));
                apart.say("unheard");
                first.say("<b>\"héllo\"</b>\n");
                assertThat(second.next()).isEqualTo(new Line("said", "first", "<b>\"héllo\"</b>\n"));
            }
            assertThat(first.next()).isEqualTo(new Line("left", "second", ""));
        }
    }

    @Test
    void thePageIsServedAndAMemberNeedsAName() throws Exception {
        Handler chat = Chat.create(Topics.inMemory());
        assertThat(Reply.get(chat, "/").text()).contains("chat.js");
        assertThat(Reply.get(chat, "/chat.js").text()).contains("new WebSocket");
        assertThat(Reply.get(chat, "/rooms/lobby?name=+").status()).isEqualTo(Status.BAD_REQUEST);
    }
}
