package dev.weft.server.internal.routes;

/** The identity of one route of a {@link RouteTable}. */
public final class RouteKey {
    private final boolean mount;

    /** Makes a new key. A mount is a route that passes many paths to a handler, which may tell them apart by itself. */
    public RouteKey(boolean mount) {
        this.mount = mount;
    }

    public boolean isMount() {
        return mount;
    }
}
