package dev.weft.web.html;

import static dev.weft.web.html.Tags.A;
import static dev.weft.web.html.Tags.DIV;
import static dev.weft.web.html.Tags.HTML;
import static dev.weft.web.html.Tags.INPUT;
import static dev.weft.web.html.Tags.LI;
import static dev.weft.web.html.Tags.SCRIPT;
import static dev.weft.web.html.Tags.TEXTAREA;
import static dev.weft.web.html.Tags.UL;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.bytes.Bytes;
import dev.weft.protocol.HttpMethod;
import dev.weft.server.Handler;
import dev.weft.server.Request;
import dev.weft.web.testing.Reply;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HtmlTest {
    @Test
    void textAndValuesAreEscapedAndRawMarkupIsNot() {
        assertThat(Html.document(HTML.attr("title", "\"'<&").text("<é&>").add(Html.raw("<br>"))))
                .hasToString("<!doctype html>\n<html title=\"&quot;&#39;&lt;&amp;\">&lt;é&amp;&gt;<br></html>");
    }

    @Test
    void aLaterAttributeReplacesAnEarlierAndAVoidElementHasNoEnd() {
        Element input = INPUT.attr("type", "text").flag("checked", true).flag("disabled", true);
        assertThat(input.attr("TYPE", "radio").flag("disabled", false)).hasToString("<input checked TYPE=\"radio\">");
        assertThatThrownBy(() -> input.text("x")).hasMessage("<input> can have no content");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "javascript:f()",
                " \1JaVa\tScript:f()",
                "data:text/html,x",
                "data:image/a+xml,x",
                "data:text/xml,x",
                "data:image/svg+xml,x"
            })
    void aUrlThatWouldRunAScriptIsReplaced(String url) {
        assertThat(A.attr("HREF", url)).hasToString("<a HREF=\"about:invalid\"></a>");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "https://a.example/javascript:",
                "mailto:a@a.example",
                "data:image/png;base64,AA",
                "data:,",
                "data:text/csv,a,b",
                "data:Text/Plain;charset=utf-8,a",
                "data:;base64,AA",
                "data:application/json,1"
            })
    void otherUrlsStay(String url) {
        assertThat(A.attr("href", url).toString()).contains(url);
    }

    @Test
    void codeMustBeMarkedAsTrusted() {
        assertThatIllegalArgumentException().isThrownBy(() -> DIV.attr("onClick", "f()"));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SCRIPT.add(Html.of(Html.escaped("f()"))).toString());
        assertThat(DIV.trustedAttr("onclick", "f(1<2)")
                        .add(SCRIPT.add(Html.raw("1<2")))
                        .text("after"))
                .hasToString("<div onclick=\"f(1&lt;2)\"><script>1<2</script>after</div>");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "a b", "a>", "a=\"", "a/"})
    void aNameCannotHoldMarkup(String name) {
        assertThatIllegalArgumentException().isThrownBy(() -> Element.of(name));
        assertThatIllegalArgumentException().isThrownBy(() -> DIV.flag(name, true));
    }

    @Test
    void aTextAreaKeepsALeadingLineBreak() {
        assertThat(DIV.add(TEXTAREA.text("\na").text("\nb"), TEXTAREA).text("\n"))
                .hasToString("<div><textarea>\n\na\nb</textarea><textarea></textarea>\n</div>");
    }

    @Test
    void aLongListIsTheSameAddedInALoopOrStreamed() {
        List<String> items = IntStream.range(0, 100_000).mapToObj(i -> "😀" + i).toList();
        Element list = UL;
        for (String item : items) {
            list = list.add(LI.text(item));
        }
        String expected = "<ul><li>" + String.join("</li><li>", items) + "</li></ul>";
        assertThat(list.toString().equals(expected)).isTrue();
        assertThat(Reply.get(_ -> UL.add(Html.each(items, LI::text)).toStreamedResponse(), "/")
                        .bytes())
                .isEqualTo(Bytes.utf8(expected));
    }

    @Test
    void anEndlessListIsSentAsItIsMade() {
        Iterable<String> endless = () -> Stream.generate(() -> "x").iterator();
        Handler page = _ -> UL.add(Html.each(endless, LI::text)).toStreamedResponse();
        assertThat(Reply.firstBytes(page, Request.of(HttpMethod.GET, "/"), 14).text())
                .isEqualTo("<ul><li>x</li>");
    }

    @Test
    void whatComesBeforeADeferredPieceIsSentFirst() throws IOException {
        var sent = new ByteArrayOutputStream();
        DIV.add(Html.deferred(() -> Html.escaped(sent.toString(UTF_8)))).writeTo(sent);
        assertThat(sent.toString(UTF_8)).isEqualTo("<div>&lt;div&gt;</div>");
    }

    @Test
    void plainTextInADataUrlIsCodeToAScript() {
        assertThat(Tags.SCRIPT.attr("src", "data:,alert(1)")).hasToString("<script src=\"about:invalid\"></script>");
        assertThat(Tags.A.attr("href", "data:,note")).hasToString("<a href=\"data:,note\"></a>");
    }

    @Test
    void anSvgAnimationCannotGiveALinkAScript() {
        assertThat(Element.of("set")
                        .attr("to", "javascript:f()")
                        .attr("attributeName", "href")
                        .toString())
                .contains("to=\"about:invalid\"");
        assertThat(Element.of("animate").attr("values", "/a; JavaScript:f()").toString())
                .doesNotContain("f()");
        assertThat(Element.of("animate").attr("values", "0;5;0").toString()).contains("0;5;0");
    }
}
