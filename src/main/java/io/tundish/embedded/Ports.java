package io.tundish.embedded;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;

/** Finds and tries TCP ports before a server is started on them. */
public final class Ports {
    /** An address, not "localhost", which some clients resolve to ::1 where nothing listens. */
    public static final String LOOPBACK = "127.0.0.1";

    private Ports() {}

    /** A loopback port that is free now. */
    public static int free() {
        try {
            return probe(LOOPBACK, 0);
        } catch (IOException e) {
            throw new StartFailure("no free port on " + LOOPBACK, e);
        }
    }

    /** Listens on the port for a moment and returns it; port 0 gives one that the system chose. */
    public static int probe(String host, int port) throws IOException {
        try (var socket = new ServerSocket()) {
            socket.bind(new InetSocketAddress(host, port));
            return socket.getLocalPort();
        }
    }
}
