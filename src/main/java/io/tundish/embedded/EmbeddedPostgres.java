package io.tundish.embedded;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** A PostgreSQL server on loopback that keeps its data durably in a data folder, behind a generated password. */
public final class EmbeddedPostgres implements AutoCloseable {
    private static final String NAME = "tundish";
    /** initdb and pg_ctl put paths between double quotes in shell commands, where these keep a meaning. */
    private static final Pattern SHELL_SYNTAX = Pattern.compile("[\"$`\\\\\\n]");

    private static final Pattern ERROR_LINE = Pattern.compile("FATAL|PANIC|error\\b|^initdb: ");

    private final int port;
    private final String password;
    private final Process stopper;

    private EmbeddedPostgres(int port, String password, Process stopper) {
        this.port = port;
        this.password = password;
        this.stopper = stopper;
    }

    /** Starts on a free port, and returns once the server takes connections. */
    public static EmbeddedPostgres start(DataFolder folder) {
        return start(folder, 0);
    }

    /** The same on a given port, or on a free one for 0. */
    public static EmbeddedPostgres start(DataFolder folder, int port) {
        try {
            return start(folder, PostgresAccount.candidates(folder), port);
        } catch (IOException e) {
            throw new StartFailure("the embedded PostgreSQL did not start", e);
        }
    }

    static EmbeddedPostgres start(DataFolder folder, List<PostgresAccount> candidates, int port) throws IOException {
        if (SHELL_SYNTAX.matcher(folder.root().toString()).find()) {
            throw new StartFailure("PostgreSQL cannot run from " + folder.root()
                    + ", as the path holds one of \" $ ` \\ or a line break; choose another folder with --data");
        }
        var files = new PostgresFiles(FileTree.createPrivate(folder.postgres()));
        files.programs().stopLeftoverProcesses();
        return new Startup(files, PostgresAccount.choose(candidates, files.home()), folder.log("postgres")).run(port);
    }

    static void erase(DataFolder folder) throws IOException {
        var files = new PostgresFiles(folder.postgres());
        files.programs().stopLeftoverProcesses();
        FileTree.delete(files.staging());
        if (Files.exists(files.data())) {
            // In one step, so that no half-deleted database is ever taken for a whole one.
            Files.move(files.data(), files.staging(), StandardCopyOption.ATOMIC_MOVE);
        }
    }

    /** Host and port. */
    public String address() {
        return Ports.LOOPBACK + ":" + port;
    }

    public String jdbcUrl() {
        return "jdbc:" + reactiveUrl();
    }

    public String reactiveUrl() {
        return "postgresql://" + address() + "/" + NAME;
    }

    public String user() {
        return NAME;
    }

    public String password() {
        return password;
    }

    /** Ends open sessions, and returns once the server has stopped. */
    @Override
    public void close() {
        stop(stopper);
    }

    private static void stop(Process stopper) {
        try {
            stopper.getOutputStream().close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        stopper.onExit().join();
    }

    private record PostgresFiles(Path home) {
        PostgresPrograms programs() {
            return new PostgresPrograms(home.resolve("programs"));
        }

        Path data() {
            return home.resolve("data");
        }

        /** Where the database is made; it becomes {@link #data} only when it is whole. */
        Path staging() {
            return home.resolve("data.draft");
        }

        Path password() {
            return home.resolve("password");
        }
    }

    private record Startup(PostgresFiles files, PostgresAccount account, Path log) {
        EmbeddedPostgres run(int wanted) throws IOException {
            files.programs().install();
            if (Files.exists(log)) {
                Files.move(log, log.resolveSibling(log.getFileName() + ".1"), StandardCopyOption.REPLACE_EXISTING);
            }
            if (!Files.exists(files.data())) {
                createDatabase();
            }
            dropStalePidFile();
            String password = Files.readString(files.password()).strip();
            int port = wanted == 0 ? Ports.free() : wanted;
            String options = "-p " + port + " -c listen_addresses=" + Ports.LOOPBACK
                    + " -c unix_socket_directories= -c fsync=on -c synchronous_commit=on";
            Process stopper = startStopper();
            try {
                // pg_ctl gives the server a session of its own, so Ctrl-C does not stop it under the service.
                call(
                        "",
                        "pg_ctl",
                        "start",
                        "--wait",
                        "--timeout=600",
                        "-D",
                        files.data().toString(),
                        "-o",
                        options);
            } catch (IOException e) {
                stop(stopper);
                files.programs().stopLeftoverProcesses();
                throw e;
            }
            return new EmbeddedPostgres(port, password, stopper);
        }

        private void createDatabase() throws IOException {
            FileTree.delete(files.staging());
            writePassword();
            FileTree.giveTo(account.owner(), files.home());
            String staging = files.staging().toString();
            call(
                    "",
                    "initdb",
                    "-D",
                    staging,
                    "--username=" + NAME,
                    "--pwfile=" + files.password(),
                    "--auth=scram-sha-256",
                    "--encoding=UTF8",
                    "--locale=C",
                    "--data-checksums",
                    "--no-instructions");
            call(
                    "CREATE DATABASE " + NAME + "\n",
                    "postgres",
                    "--single",
                    "-D",
                    staging,
                    "-c",
                    "exit_on_error=on",
                    "postgres");
            Files.move(files.staging(), files.data(), StandardCopyOption.ATOMIC_MOVE);
        }

        private void writePassword() throws IOException {
            byte[] secret = new byte[24];
            new SecureRandom().nextBytes(secret);
            Files.deleteIfExists(files.password());
            Files.createFile(
                    files.password(),
                    PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
            Files.writeString(
                    files.password(),
                    HexFormat.of().formatHex(secret),
                    StandardOpenOption.WRITE,
                    StandardOpenOption.SYNC);
        }

        /** PostgreSQL refuses to start while any process has the id in its pid file, as one may after a reboot. */
        private void dropStalePidFile() throws IOException {
            Path pidFile = files.data().resolve("postmaster.pid");
            if (!Files.exists(pidFile)) {
                return;
            }
            boolean heldByAServer = Files.readString(pidFile, ISO_8859_1)
                    .lines()
                    .findFirst()
                    .filter(line -> line.matches("\\d{1,9}"))
                    .flatMap(pid -> ProcessHandle.of(Long.parseLong(pid)))
                    .filter(process -> PostgresPrograms.commandOf(process).contains("bin/postgres"))
                    .isPresent();
            if (!heldByAServer) {
                Files.delete(pidFile);
            }
        }

        /** A shell that stops the server when its input closes, which it also does when this JVM is killed. */
        private Process startStopper() throws IOException {
            var command =
                    new ArrayList<>(List.of("/bin/sh", "-c", "trap '' INT TERM HUP; read -r line; exec \"$@\"", "sh"));
            command.addAll(account.prefixed(
                    files.programs().path("pg_ctl"),
                    "stop",
                    "--mode=fast",
                    "-D",
                    files.data().toString()));
            return logged(command).start();
        }

        private void call(String input, String program, String... arguments) throws IOException {
            List<String> command = account.prefixed(files.programs().path(program));
            command.addAll(List.of(arguments));
            Process process = logged(command).start();
            try (var in = process.getOutputStream()) {
                in.write(input.getBytes(UTF_8));
            }
            if (process.onExit().join().exitValue() != 0) {
                throw new IOException(firstLoggedError().orElse(program + " failed") + " (see " + log + ")");
            }
        }

        private Optional<String> firstLoggedError() throws IOException {
            return new String(Files.readAllBytes(log), UTF_8)
                    .lines()
                    .filter(ERROR_LINE.asPredicate())
                    .findFirst();
        }

        private ProcessBuilder logged(List<String> command) {
            return PostgresAccount.command(command).redirectOutput(Redirect.appendTo(log.toFile()));
        }
    }
}
