package dev.weft.web.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class JsonTextTest {
    @Test
    void onlyWhatCouldBeMisreadIsEscaped() {
        assertThat(JsonText.quote("é😀\"\\\n\t<" + (char) 0xd800)).isEqualTo("\"é😀\\\"\\\\\\n\\u0009\\u003c\\ud800\"");
    }
}
