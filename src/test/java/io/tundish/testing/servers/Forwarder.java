package io.tundish.testing.servers;

import io.tundish.embedded.Ports;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A TCP address on loopback that leads to a port which can change, over a network that can fail. */
public final class Forwarder implements AutoCloseable {
    public enum Network {
        WORKS,
        /** Every connection is reset. */
        CUT,
        /** Nothing arrives and nothing is closed. The connections that meet this stay silent for good. */
        BLACK_HOLE
    }

    private final ServerSocket listener = new ServerSocket(0, 100, InetAddress.getLoopbackAddress());
    private final Set<Socket> live = ConcurrentHashMap.newKeySet();
    private final Set<Socket> silent = ConcurrentHashMap.newKeySet();
    private int target;
    private Network network = Network.WORKS;

    public Forwarder(int target) throws IOException {
        this.target = target;
        inBackground(() -> {
            while (!listener.isClosed()) {
                connect(listener.accept());
            }
        });
    }

    public int port() {
        return listener.getLocalPort();
    }

    public String address() {
        return Ports.LOOPBACK + ":" + port();
    }

    /** Open connections stay where they are, as when a DNS name or a Service changes. */
    public synchronized void moveTo(int port) {
        target = port;
    }

    public synchronized void set(Network state) {
        network = state;
        if (state == Network.CUT) {
            live.forEach(Forwarder::reset);
        } else if (state == Network.BLACK_HOLE) {
            silent.addAll(live);
        }
    }

    /** Frees the server's ends of the silent connections. */
    public void dropSilent() {
        silent.forEach(Forwarder::reset);
        live.removeAll(silent);
        silent.clear();
    }

    private synchronized void connect(Socket client) {
        if (network == Network.BLACK_HOLE) {
            silent.add(client);
        } else if (network == Network.CUT) {
            reset(client);
        } else {
            try {
                Socket server = new Socket(InetAddress.getLoopbackAddress(), target);
                live.addAll(List.of(client, server));
                inBackground(() -> copy(client, server));
                inBackground(() -> copy(server, client));
            } catch (IOException serverIsDown) {
                reset(client);
            }
        }
    }

    private void copy(Socket from, Socket to) throws IOException {
        try {
            to.setTcpNoDelay(true);
            byte[] buffer = new byte[1 << 16];
            for (int size; (size = from.getInputStream().read(buffer)) >= 0 && !silent.contains(from); ) {
                to.getOutputStream().write(buffer, 0, size);
            }
        } finally {
            if (!silent.contains(from)) {
                live.removeAll(List.of(from, to));
                to.close();
                from.close();
            }
        }
    }

    private static void reset(Socket socket) {
        try (socket) {
            socket.setSoLinger(true, 0);
        } catch (IOException closedAlready) {
            // Nothing is left to reset.
        }
    }

    private interface Work {
        void run() throws IOException;
    }

    private static void inBackground(Work work) {
        Thread thread = new Thread(() -> {
            try {
                work.run();
            } catch (IOException closed) {
                // The end of the socket is the end of its work.
            }
        });
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void close() throws IOException {
        listener.close();
        set(Network.CUT);
        dropSilent();
    }
}
