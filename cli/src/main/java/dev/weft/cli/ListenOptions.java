package dev.weft.cli;

import dev.weft.server.Listener;
import dev.weft.server.Server;
import dev.weft.server.Tls;
import java.io.IOException;
import java.net.BindException;
import java.net.Inet4Address;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.Socket;
import java.net.SocketAddress;
import java.net.SocketException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where to listen, and with what certificate. */
final class ListenOptions {
    private static final String UNIX = "unix:";
    private static final Pattern HOST_AND_PORT = Pattern.compile("(\\[.+]|[^:]+):(\\d{1,5})");

    @Option(
            names = {"-a", "--addr"},
            paramLabel = "ADDR",
            description = "The address to listen on; 0.0.0.0 for every network (default: 127.0.0.1).")
    @Nullable
    String address;

    @Option(
            names = {"-p", "--port"},
            paramLabel = "PORT",
            description = "The port, or 0 for a free one (default: 8080).")
    @Nullable
    Integer port;

    @Option(
            names = "--listen",
            paramLabel = "ADDR:PORT|unix:FILE",
            description = "Listen here in place of the default. Repeatable.")
    List<String> listenAddresses = new ArrayList<>();

    @Option(
            names = "--tls-cert",
            paramLabel = "FILE",
            description = "Serve HTTPS with this PEM certificate and its chain.")
    @Nullable
    Path certificate;

    @Option(
            names = "--tls-key",
            paramLabel = "FILE",
            description = "The PEM key, unless it is in the certificate's file.")
    @Nullable
    Path key;

    String host() {
        return address == null ? "127.0.0.1" : address;
    }

    int port() {
        return port == null ? 8080 : port;
    }

    /** Returns the file that holds the private key, if there is one. */
    @Nullable
    Path keyFile() {
        return key == null ? certificate : key;
    }

    /**
     * Adds the listeners and the certificate. The default address is used only if neither an option nor systemd gives
     * one.
     */
    void applyTo(Server.Builder server) throws IOException {
        if (port != null && (port < 0 || port > 65_535)) {
            throw new IllegalArgumentException("--port must be from 0 to 65535, not " + port);
        }
        var listeners = new ArrayList<Listener>();
        Listener.inherited().ifPresent(listeners::add);
        listenAddresses.forEach(text -> listeners.add(parse(text)));
        if (listeners.isEmpty() || address != null || port != null) {
            listeners.addFirst(Listener.tcp(host(), port()));
        }
        listeners.forEach(server::listen);
        if (certificate != null) {
            server.tls(Tls.fromPem(certificate, key == null ? certificate : key));
        } else if (key != null) {
            throw new IllegalArgumentException("--tls-key needs --tls-cert");
        }
    }

    /** Returns the failure to bind, with a hint at the option that chooses another address or port. */
    IOException withHint(BindException failure) {
        String message = String.valueOf(failure.getMessage());
        String hint;
        if (!listenAddresses.isEmpty() && !message.contains(" " + host() + " port " + port() + ":")) {
            hint = "give --listen another address";
        } else if (canBindHost()) {
            hint = "choose another port with -p, or a free one with -p 0";
        } else {
            hint = "give -a an address of this machine, or 0.0.0.0 for all of them";
        }
        return new IOException(message + " (" + hint + ")", failure);
    }

    /**
     * Tells a bad address from a bad port by trying a free port, since the system words its error in the user's
     * language.
     */
    private boolean canBindHost() {
        try (var probe = new Socket()) {
            probe.bind(new InetSocketAddress(host(), 0));
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    /** Returns the URLs that lead to a path on a listener. A wildcard address has one for each network. */
    List<String> urls(SocketAddress listener, String path) throws SocketException {
        if (!(listener instanceof InetSocketAddress tcp)) {
            return List.of(UNIX + listener);
        }
        var hosts = new ArrayList<>(List.of(tcp.getAddress()));
        if (tcp.getAddress().isAnyLocalAddress()) {
            hosts.set(0, InetAddress.ofLiteral("127.0.0.1"));
            NetworkInterface.networkInterfaces()
                    .flatMap(NetworkInterface::inetAddresses)
                    .filter(host -> host instanceof Inet4Address && !host.isLoopbackAddress())
                    .forEach(hosts::add);
        }
        String scheme = certificate == null ? "http://" : "https://";
        return hosts.stream()
                .map(host -> scheme + name(host) + ":" + tcp.getPort() + path)
                .toList();
    }

    private static String name(InetAddress host) {
        return host instanceof Inet6Address
                ? "[" + (host.isLoopbackAddress() ? "::1" : host.getHostAddress()) + "]"
                : host.getHostAddress();
    }

    private static Listener parse(String text) {
        if (text.startsWith(UNIX) && text.length() > UNIX.length()) {
            return Listener.unix(Path.of(text.substring(UNIX.length())));
        }
        Matcher parts = HOST_AND_PORT.matcher(text);
        if (!parts.matches()) {
            throw new IllegalArgumentException(
                    "--listen takes an address like 127.0.0.1:80, [::1]:80 or unix:FILE, not " + text);
        }
        return Listener.tcp(parts.group(1), Integer.parseInt(parts.group(2)));
    }
}
