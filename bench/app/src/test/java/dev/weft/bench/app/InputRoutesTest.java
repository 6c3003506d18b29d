package dev.weft.bench.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.protocol.HttpMethod;
import dev.weft.server.Request;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class InputRoutesTest {
    private static String answer(Request request) throws Exception {
        return Routes.create(Optional.empty()).handle(request).body().text().replace('"', '\'');
    }

    private static Request post(String path, String type, String body) {
        return Request.of(HttpMethod.POST, path)
                .withHeader("Content-Type", type)
                .withBody(body);
    }

    @Test
    void jsonIsWrittenAndEchoed() throws Exception {
        assertThat(answer(Request.of(HttpMethod.GET, "/json"))).isEqualTo("{'message':'Hello, World!'}");
        assertThat(answer(post("/json", "application/json", "[1, true]"))).isEqualTo("[1,true]");
    }

    @Test
    void inspectShowsTheDecodedRequest() throws Exception {
        assertThat(answer(Request.of(HttpMethod.PUT, "/inspect/a%2Fb/c?k=v+w&k").withHeader("Cookie", "flag; sid=a=b")))
                .isEqualTo(
                        "{'method':'PUT','segments':['a/b','c'],'query':[['k','v w'],['k','']],'cookies':[['sid','a=b']]}");
    }

    @Test
    void formShowsBothEncodings() throws Exception {
        assertThat(answer(post("/form", "application/x-www-form-urlencoded", "a=1")))
                .isEqualTo("[{'name':'a','value':'1'}]");
        String body = "--b\r\nContent-Disposition: form-data; name=f; filename=x\r\n\r\nabc\r\n--b--";
        assertThat(answer(post("/form", "multipart/form-data; boundary=b", body)))
                .isEqualTo(
                        "[{'name':'f','filename':'x','size':3,'sha256':'ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad'}]");
    }
}
