package io.tundish.testing.servers;

import io.tundish.embedded.Ports;
import io.tundish.testing.Tools;
import io.tundish.testing.TundishProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One server of the machine's own PostgreSQL, which is a primary or a standby as it is told. */
public final class Postgres implements AutoCloseable {
    public static final String USER = "tundish";
    public static final String PASSWORD = "pair-s3cret";

    public final int port = Ports.free();
    public final Disk disk;

    private final Path programs = programs();
    private final Path data;
    private TundishProcess process;

    Postgres(boolean smallDisk) throws IOException {
        disk = new Disk(smallDisk);
        data = disk.folder.resolve("data");
    }

    /** Debian keeps the server's programs off the PATH. */
    private static Path programs() throws IOException {
        Optional<Path> found = Tools.onPath("initdb").map(Path::getParent);
        Path debian = Path.of("/usr/lib/postgresql");
        if (Files.isDirectory(debian)) {
            try (Stream<Path> versions = Files.list(debian)) {
                found = versions.map(version -> version.resolve("bin"))
                        .filter(bin -> Files.exists(bin.resolve("initdb")))
                        .max(Comparator.naturalOrder());
            }
        }
        Tools.require(found.isPresent(), "postgresql");
        return found.orElseThrow();
    }

    /** PostgreSQL and PgBouncer refuse to run as root. */
    static List<String> unprivileged(Object... command) {
        List<String> words = new ArrayList<>(List.of("env", "--chdir=/", "PGPASSWORD=" + PASSWORD));
        if (Tools.isRoot()) {
            words.addAll(List.of("setpriv", "--reuid=65534", "--regid=65534", "--clear-groups"));
        }
        Arrays.stream(command).map(String::valueOf).forEach(words::add);
        return words;
    }

    private void run(String program, Object... arguments) {
        Tools.run(unprivileged(Stream.concat(Stream.of(programs.resolve(program)), Arrays.stream(arguments))
                        .toArray())
                .toArray(String[]::new));
    }

    public String address() {
        return Ports.LOOPBACK + ":" + port;
    }

    void create() throws IOException {
        Path password = Files.writeString(disk.folder.resolve("password"), PASSWORD);
        run(
                "initdb",
                "-D",
                data,
                "-U",
                USER,
                "--pwfile",
                password,
                "--auth=scram-sha-256",
                "--encoding=UTF8",
                "--locale=C",
                "--no-sync");
        append(
                "postgresql.conf",
                "unix_socket_directories = ''\nlisten_addresses = '127.0.0.1'\nmax_wal_size = 64MB\nmin_wal_size = 32MB\nwal_keep_size = 64MB");
        start();
        run("createdb", "-h", Ports.LOOPBACK, "-p", port, "-U", USER, USER);
    }

    /** Forgets its own data, and becomes a standby of the other. */
    void cloneFrom(Postgres primary) throws IOException {
        Tools.run("rm", "-rf", data.toString());
        run(
                "pg_basebackup",
                "-h",
                Ports.LOOPBACK,
                "-p",
                primary.port,
                "-U",
                USER,
                "-D",
                data,
                "-c",
                "fast",
                "--no-sync");
        follow(primary);
    }

    /** Starts as a standby, on its own data. */
    void follow(Postgres primary) throws IOException {
        append(
                "postgresql.conf",
                "primary_conninfo = 'host=127.0.0.1 port=%d user=%s password=%s'\nwal_retrieve_retry_interval = 500ms"
                        .formatted(primary.port, USER, PASSWORD));
        append("standby.signal", "");
        start();
    }

    void promote() {
        run("pg_ctl", "promote", "-D", data);
    }

    /** Adds to a file in the data folder. */
    public void append(String file, String lines) throws IOException {
        Path path = Files.writeString(
                data.resolve(file), lines + "\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        Files.setOwner(path, Files.getOwner(data));
        Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("rw-------"));
    }

    public void useAuthentication(String rules) throws IOException {
        Files.writeString(data.resolve("pg_hba.conf"), rules + "\n");
    }

    public void reload() {
        process.signal("HUP");
    }

    public void start() {
        process = TundishProcess.launch(
                "postgres", Map.of(), unprivileged(programs.resolve("postgres"), "-D", data, "-p", port));
        process.awaitErr("ready to accept (read.only )?connections");
    }

    public boolean isRunning() {
        return process != null && process.isAlive();
    }

    /** A clean stop, which first sends the standby all that it lacks. */
    public void stop() {
        process.interrupt();
    }

    /** As in a crash. */
    public void abort() {
        if (isRunning()) {
            signalAll("CONT");
            process.signal("QUIT");
            process.exitCode();
        }
    }

    public void signalAll(String signal) {
        process.signal(signal);
        String children = ProcessHandle.of(process.pid())
                .orElseThrow()
                .children()
                .map(child -> " " + child.pid())
                .collect(Collectors.joining());
        // A session may have ended since it was listed.
        Tools.run("/bin/sh", "-c", "kill -" + signal + children + " 2>/dev/null; true");
    }

    @Override
    public void close() {
        try (disk) {
            abort();
        }
    }
}
