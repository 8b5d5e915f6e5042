package io.tundish.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedPostgresIT {
    /** Open to its owner alone, like a home folder. */
    @TempDir
    Path home;

    @Test
    void makesADurableGuardedDatabaseOverAFirstStartThatWasCutShort() throws Exception {
        Path root = home.resolve("the plant's data");
        Files.writeString(
                Files.createDirectories(root.resolve("postgres/data.draft")).resolve("PG_VERSION"), "17");
        Files.writeString(
                Files.createDirectories(root.resolve("postgres/programs/bin")).resolve("initdb"), "half");

        try (var folder = DataFolder.open(root);
                var postgres = EmbeddedPostgres.start(folder)) {
            assertThat(ask(postgres, "show server_version")).startsWith("17.");
            assertThat(ask(postgres, "show fsync")).isEqualTo("on");
            assertThat(ask(postgres, "show synchronous_commit")).isEqualTo("on");
            assertThat(ask(postgres, "show listen_addresses")).isEqualTo("127.0.0.1");
            assertThat(Files.getPosixFilePermissions(root.resolve("postgres/password")))
                    .isEqualTo(PosixFilePermissions.fromString("rw-------"));
            assertThatThrownBy(() -> DriverManager.getConnection(postgres.jdbcUrl(), postgres.user(), "wrong")
                            .close())
                    .hasMessageContaining("password authentication failed");
        }
    }

    @Test
    void stopsALeftoverServerButSparesAStrangerWithItsProcessId() throws Exception {
        Process stranger = new ProcessBuilder("cat").start();
        try (var folder = DataFolder.open(home)) {
            try (var leftover = EmbeddedPostgres.start(folder)) {
                ask(leftover, "create table kept as select 'slab' as word");
                try (var next = EmbeddedPostgres.start(folder)) {
                    assertThat(ask(next, "select word from kept")).isEqualTo("slab");
                    assertThatThrownBy(() -> ask(leftover, "select 1")).hasMessageContaining("refused");
                }
            }

            Files.writeString(home.resolve("postgres/data/postmaster.pid"), stranger.pid() + "\n");
            try (var postgres = EmbeddedPostgres.start(folder)) {
                assertThat(ask(postgres, "select word from kept")).isEqualTo("slab");
                assertThat(stranger.isAlive()).isTrue();
            }
        } finally {
            stranger.destroy();
        }
    }

    @Test
    void rootWithoutUserNamespacesRunsItInAPrivateFolder() throws Exception {
        assumeTrue(
                FileTree.owner(home) == 0 && System.getProperty("os.name").equals("Linux"), "only for root on Linux");
        var accounts = List.of(PostgresAccount.UNPRIVILEGED, PostgresAccount.UNPRIVILEGED_IN_ROOTS_FOLDER);

        try (var folder = DataFolder.open(home)) {
            FileTree.giveTo(accounts.get(0).owner(), FileTree.createPrivate(folder.postgres()));
            try (var postgres = EmbeddedPostgres.start(folder, accounts, 0)) {
                ask(postgres, "create table kept as select 'slab' as word");
            }
            try (var postgres = EmbeddedPostgres.start(folder)) {
                assertThat(ask(postgres, "select word from kept")).isEqualTo("slab");
            }
        }
    }

    @Test
    void aServerThatWillNotStartIsQuoted() throws Exception {
        try (var folder = DataFolder.open(home)) {
            EmbeddedPostgres.start(folder).close();
            Files.writeString(home.resolve("postgres/data/PG_VERSION"), "16\n");

            assertThatThrownBy(() -> EmbeddedPostgres.start(folder))
                    .isInstanceOf(StartFailure.class)
                    .hasMessageContainingAll("incompatible", "postgres.log");
        }
    }

    @Test
    void refusesAPathThatAShellWouldExpand() {
        try (var folder = DataFolder.open(home.resolve("cost in $US"))) {
            assertThatThrownBy(() -> EmbeddedPostgres.start(folder))
                    .isInstanceOf(StartFailure.class)
                    .hasMessageContainingAll("cost in $US", "--data");
        }
    }

    private static String ask(EmbeddedPostgres postgres, String sql) throws SQLException {
        try (var connection = DriverManager.getConnection(postgres.jdbcUrl(), postgres.user(), postgres.password());
                var statement = connection.createStatement()) {
            if (!statement.execute(sql)) {
                return "";
            }
            try (var rows = statement.getResultSet()) {
                return rows.next() ? rows.getString(1) : "";
            }
        }
    }
}
