package dev.weft.web.proxy;

import java.math.BigInteger;
import java.net.InetAddress;

/** A block of addresses, such as {@code 10.0.0.0/8}. */
record Network(InetAddress base, int prefix) {
    /** Reads an address, with or without a prefix length. No name is looked up. */
    static Network parse(String text) {
        int slash = text.indexOf('/');
        try {
            InetAddress base = parseAddress(slash < 0 ? text : text.substring(0, slash));
            int bits = base.getAddress().length * 8;
            int prefix = slash < 0 ? bits : Integer.parseInt(text.substring(slash + 1));
            if (prefix < 0 || prefix > bits) {
                throw new IllegalArgumentException("the prefix length is from 0 to " + bits);
            }
            return new Network(base, prefix);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "'" + text + "' is not an address, a block like 10.0.0.0/8, or unix: " + e.getMessage(), e);
        }
    }

    /** Reads an address. The JDK would also take short forms, and read {@code 172.16} as 172.0.0.16. */
    static InetAddress parseAddress(String text) {
        if (text.indexOf(':') < 0 && text.chars().filter(c -> c == '.').count() != 3) {
            throw new IllegalArgumentException("an IPv4 address has four parts");
        }
        return InetAddress.ofLiteral(text);
    }

    boolean contains(InetAddress address) {
        byte[] own = base.getAddress();
        byte[] other = address.getAddress();
        return own.length == other.length
                && new BigInteger(1, own).xor(new BigInteger(1, other)).bitLength() <= own.length * 8 - prefix;
    }
}
