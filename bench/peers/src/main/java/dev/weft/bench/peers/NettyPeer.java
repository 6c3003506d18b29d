package dev.weft.bench.peers;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.epoll.EpollIoHandler;
import io.netty.channel.epoll.EpollServerSocketChannel;
import io.netty.handler.codec.ByteToMessageDecoder;
import io.netty.handler.codec.http.HttpRequestDecoder;
import io.netty.handler.codec.http.HttpResponseEncoder;
import io.netty.handler.codec.http2.Http2FrameCodecBuilder;
import io.netty.handler.ssl.ApplicationProtocolConfig;
import io.netty.handler.ssl.ApplicationProtocolConfig.Protocol;
import io.netty.handler.ssl.ApplicationProtocolConfig.SelectedListenerFailureBehavior;
import io.netty.handler.ssl.ApplicationProtocolConfig.SelectorFailureBehavior;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.SslProvider;
import io.netty.util.ResourceLeakDetector;
import java.util.List;

/** Netty on native epoll, with one loop for each core and no leak detection. */
public final class NettyPeer {
    private NettyPeer() {}

    public static void main(String[] args) throws Exception {
        var options = new Options(args);
        ResourceLeakDetector.setLevel(ResourceLeakDetector.Level.DISABLED);
        NettyHandler.keepDate();
        SslContext tls = options.isSecure() ? tls(options) : null;
        new ServerBootstrap()
                .group(new MultiThreadIoEventLoopGroup(Options.CORES, EpollIoHandler.newFactory()))
                .channel(EpollServerSocketChannel.class)
                .option(ChannelOption.SO_BACKLOG, Options.BACKLOG)
                .childOption(ChannelOption.TCP_NODELAY, true)
                .childHandler(new ChannelInitializer<>() {
                    @Override
                    protected void initChannel(Channel channel) {
                        if (tls != null) {
                            channel.pipeline().addLast(tls.newHandler(channel.alloc()));
                        }
                        channel.pipeline().addLast(new CodecChooser(), new NettyHandler());
                    }
                })
                .bind(options.address())
                .sync();
    }

    private static SslContext tls(Options options) throws Exception {
        return SslContextBuilder.forServer(options.keys())
                .sslProvider(SslProvider.JDK)
                .applicationProtocolConfig(new ApplicationProtocolConfig(
                        Protocol.ALPN,
                        SelectorFailureBehavior.NO_ADVERTISE,
                        SelectedListenerFailureBehavior.ACCEPT,
                        "h2",
                        "http/1.1"))
                .build();
    }

    /** Gives its place to the codec that a connection's first bytes call for, and so costs later requests nothing. */
    private static final class CodecChooser extends ByteToMessageDecoder {
        private static final int PREFACE_START = 0x50524920; // "PRI "

        @Override
        protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
            if (in.readableBytes() < Integer.BYTES) {
                return;
            }
            List<ChannelHandler> codec = in.getInt(in.readerIndex()) == PREFACE_START
                    ? List.of(Http2FrameCodecBuilder.forServer().build())
                    : List.of(new HttpRequestDecoder(), new HttpResponseEncoder());
            codec.forEach(handler -> context.pipeline().addAfter(context.name(), null, handler));
            context.pipeline().remove(this);
        }
    }
}
