package dev.weft.web.proxy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.weft.protocol.Headers;
import dev.weft.protocol.HttpMethod;
import dev.weft.server.Filter;
import dev.weft.server.Handler;
import dev.weft.server.Request;
import dev.weft.server.Response;
import dev.weft.web.filters.AccessLog;
import dev.weft.web.testing.Reply;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.UnixDomainSocketAddress;
import java.util.ArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No socket is opened here: the addresses are only values. */
class TrustedProxiesTest {
    private static final SocketAddress PROXY = new InetSocketAddress(InetAddress.ofLiteral("10.1.2.3"), 1);

    private static String seen(Filter filter, SocketAddress peer, String... fields) throws Exception {
        var request = Request.of(HttpMethod.GET, "/")
                .withRemoteAddress(peer)
                .withHeaders(Headers.of("Host", "inner").plus(Headers.of(fields)));
        return filter.apply(inner -> Response.text(
                        inner.remoteAddress().orElseThrow() + " " + inner.isSecure() + " " + inner.headers()))
                .handle(request)
                .body()
                .text();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "for=192.0.2.1;proto=HTTPS;host=example.org | /192.0.2.1:0 true [Host: example.org]",
                "For=\"[2001:db8::1]:4711\" | /[2001:db8:0:0:0:0:0:1]:4711 false [Host: inner]",
                "for=10.9.9.9;proto=https;host=forged, for=192.0.2.1 | /192.0.2.1:0 false [Host: inner]",
                "for=192.0.2.1;proto=https, for=10.0.0.7;proto=http | /192.0.2.1:0 true [Host: inner]",
                "for=203.0.113.9;x=\", for=192.0.2.1 | /192.0.2.1:0 false [Host: inner]",
                "for=203.0.113.9, for=unknown;proto=https | /10.1.2.3:1 true [Host: inner]",
                "for=example.org;host=\"a/b\" | /10.1.2.3:1 false [Host: inner]"
            })
    void forwardedIsBelievedAsFarAsItComesFromTrustedHops(String value, String expected) throws Exception {
        assertThat(seen(
                        TrustedProxies.forwarded("10.0.0.0/8"),
                        PROXY,
                        "Forwarded",
                        value,
                        "X-Forwarded-For",
                        "203.0.113.9"))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "203.0.113.9, 192.0.2.1, 10.0.0.7 | /192.0.2.1:0",
                "192.0.2.1:80 | /192.0.2.1:80",
                "2001:db8::1, fd00::2 | /[2001:db8:0:0:0:0:0:1]:0"
            })
    void theFirstUntrustedAddressFromTheRightIsTheClient(String value, String address) throws Exception {
        assertThat(seen(
                        TrustedProxies.xForwarded("10.0.0.0/8", "fd00::/8"),
                        PROXY,
                        "X-Forwarded-For",
                        value,
                        "X-Forwarded-Proto",
                        "http, https",
                        "Forwarded",
                        "host=forged"))
                .isEqualTo(address + " true [Host: inner]");
    }

    @Test
    void anUntrustedPeerIsNotBelievedAndItsFieldsAreRemoved() throws Exception {
        assertThat(seen(
                        TrustedProxies.xForwarded("10.1.2.2", "10.1.2.4/30", "unix"),
                        PROXY,
                        "X-Forwarded-For",
                        "192.0.2.1",
                        "X-Forwarded-Host",
                        "forged"))
                .isEqualTo("/10.1.2.3:1 false [Host: inner]");
    }

    @Test
    void aPeerOnAUnixSocketIsTrustedOnlyIfNamed() throws Exception {
        var peer = UnixDomainSocketAddress.of("");

        assertThat(seen(TrustedProxies.xForwarded("unix"), peer, "X-Forwarded-Proto", "https"))
                .contains("true");
        assertThat(seen(TrustedProxies.xForwarded("0.0.0.0/0"), peer, "X-Forwarded-Proto", "https"))
                .contains("false");
    }

    @ParameterizedTest
    @ValueSource(strings = {"proxy.example.org", "10.0.0.0/33", "10.0.0.0/"})
    void aProxyThatIsNoAddressIsRefusedByName(String proxy) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> TrustedProxies.forwarded(proxy))
                .withMessageContaining(proxy);
    }

    @ParameterizedTest
    @ValueSource(strings = {"172.16/12", "10/8", "127.1", "192.168.1/24", "2130706433"})
    void anAddressWithFewerThanFourPartsIsRefused(String block) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> TrustedProxies.xForwarded(block))
                .withMessageContaining("four parts");
    }

    @Test
    void anAccessLogFurtherOutRecordsTheClientButNoShortFormOfAnAddress() {
        var lines = new ArrayList<String>();
        Handler handler = _ -> Response.text("ok");
        Handler logged = handler.with(TrustedProxies.xForwarded("10.0.0.0/8"))
                .with(AccessLog.to(entry -> lines.add(entry.toString().split(" ", 2)[0])));
        Request proxied = Request.of(HttpMethod.GET, "/")
                .withRemoteAddress(new InetSocketAddress(InetAddress.ofLiteral("10.0.0.1"), 1));

        Reply.of(logged, proxied.withHeader("X-Forwarded-For", "192.0.2.7"));
        Reply.of(logged, proxied.withHeader("X-Forwarded-For", "192.7"));

        assertThat(lines).containsExactly("192.0.2.7", "10.0.0.1");
    }
}
