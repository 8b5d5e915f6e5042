package io.tundish.testing.servers;

import io.tundish.embedded.Ports;
import io.tundish.testing.Tools;
import io.tundish.testing.TundishProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** A PgBouncer with its default settings, but for the pool's mode. */
public final class PgBouncer implements AutoCloseable {
    private final int port = Ports.free();
    private final Disk disk = new Disk(false);
    private final TundishProcess process;

    public PgBouncer(Postgres server, String mode) throws IOException {
        Path users = Files.writeString(
                disk.folder.resolve("users"), "\"%s\" \"%s\"\n".formatted(Postgres.USER, Postgres.PASSWORD));
        Path settings =
                Files.writeString(disk.folder.resolve("pgbouncer.ini"), """
                [databases]
                * = host=127.0.0.1 port=%d
                [pgbouncer]
                listen_addr = 127.0.0.1
                listen_port = %d
                unix_socket_dir =
                auth_type = scram-sha-256
                auth_file = %s
                pool_mode = %s
                """.formatted(server.port, port, users, mode));
        process = TundishProcess.launch(
                "pgbouncer", Map.of(), Postgres.unprivileged(Tools.required("pgbouncer"), settings));
        process.awaitErr("process up");
    }

    public String address() {
        return Ports.LOOPBACK + ":" + port;
    }

    @Override
    public void close() {
        try (disk) {
            process.kill();
        }
    }
}
