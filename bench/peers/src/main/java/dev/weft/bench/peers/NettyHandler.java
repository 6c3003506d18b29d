package dev.weft.bench.peers;

import static io.netty.handler.codec.http.HttpHeaderNames.CONTENT_LENGTH;
import static io.netty.handler.codec.http.HttpHeaderNames.CONTENT_TYPE;
import static io.netty.handler.codec.http.HttpHeaderNames.DATE;
import static io.netty.handler.codec.http.HttpResponseStatus.NOT_FOUND;
import static io.netty.handler.codec.http.HttpResponseStatus.OK;
import static io.netty.handler.codec.http.HttpVersion.HTTP_1_1;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.handler.codec.http.DefaultFullHttpRequest;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.websocketx.TextWebSocketFrame;
import io.netty.handler.codec.http.websocketx.Utf8FrameValidator;
import io.netty.handler.codec.http.websocketx.WebSocketServerHandshakerFactory;
import io.netty.handler.codec.http2.DefaultHttp2DataFrame;
import io.netty.handler.codec.http2.DefaultHttp2Headers;
import io.netty.handler.codec.http2.DefaultHttp2HeadersFrame;
import io.netty.handler.codec.http2.Http2FrameStream;
import io.netty.handler.codec.http2.Http2HeadersFrame;
import io.netty.util.AsciiString;
import io.netty.util.ReferenceCountUtil;
import org.jspecify.annotations.Nullable;

/** Answers HTTP/1.1, HTTP/2 and WebSocket on Netty's loop, with one flush for each read. */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write ends in exceptionCaught.
final class NettyHandler extends ChannelInboundHandlerAdapter {
    private static final AsciiString TEXT = AsciiString.cached(Content.TEXT);
    private static final AsciiString JSON = AsciiString.cached(Content.JSON);
    private static volatile AsciiString date = AsciiString.EMPTY_STRING;

    static void keepDate() {
        Dates.everySecond(now -> date = AsciiString.of(now));
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        if (message instanceof HttpRequest request) {
            if (request.uri().equals("/ws")) {
                upgrade(context, request);
            } else {
                route(context, null, request.uri());
            }
        } else if (message instanceof Http2HeadersFrame frame) {
            route(context, frame.stream(), frame.headers().path().toString());
        } else if (message instanceof TextWebSocketFrame frame) {
            context.write(frame.retain(), context.voidPromise());
        }
        ReferenceCountUtil.release(message);
    }

    @Override
    public void channelReadComplete(ChannelHandlerContext context) {
        context.flush();
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        context.close();
    }

    private static void route(ChannelHandlerContext context, @Nullable Http2FrameStream stream, String path) {
        if (path.equals("/plaintext")) {
            send(context, stream, OK, TEXT, Content.hello());
        } else if (path.equals("/json")) {
            send(context, stream, OK, JSON, Content.json());
        } else if (path.startsWith("/sleep/")) {
            Runnable wake = () -> {
                send(context, stream, OK, TEXT, Content.slept());
                context.flush();
            };
            context.executor().schedule(wake, Content.millis(path), MILLISECONDS);
        } else {
            send(context, stream, NOT_FOUND, TEXT, new byte[0]);
        }
    }

    private static void send(
            ChannelHandlerContext context,
            @Nullable Http2FrameStream stream,
            HttpResponseStatus status,
            AsciiString type,
            byte[] body) {
        if (stream == null) {
            var response = new DefaultFullHttpResponse(HTTP_1_1, status, Unpooled.wrappedBuffer(body));
            response.headers().set(CONTENT_TYPE, type).set(DATE, date).setInt(CONTENT_LENGTH, body.length);
            context.write(response, context.voidPromise());
        } else {
            var headers = new DefaultHttp2Headers().status(status.codeAsText());
            headers.set(CONTENT_TYPE, type).set(DATE, date).setInt(CONTENT_LENGTH, body.length);
            context.write(new DefaultHttp2HeadersFrame(headers).stream(stream));
            context.write(new DefaultHttp2DataFrame(Unpooled.wrappedBuffer(body), true).stream(stream));
        }
    }

    private static void upgrade(ChannelHandlerContext context, HttpRequest head) {
        var request = new DefaultFullHttpRequest(head.protocolVersion(), head.method(), head.uri());
        request.headers().set(head.headers());
        new WebSocketServerHandshakerFactory(head.uri(), null, false)
                .newHandshaker(request)
                .handshake(context.channel(), request);
        context.pipeline().addBefore(context.name(), null, new Utf8FrameValidator());
    }
}
