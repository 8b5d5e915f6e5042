package io.tundish.store.connection;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import org.postgresql.PGConnection;

/**
 * A connection that finds out whether a server commits. It is JDBC's and not the pool's, so neither a busy pool nor a busy event loop looks
 * like a frozen server.
 */
final class Heartbeat implements AutoCloseable {
    static final int TIMEOUT_SECONDS = 4;

    /**
     * A commit that waits for a synchronous standby outlives its client, and keeps the row locked. The lock's timeout then ends later tries,
     * which would otherwise use up the server's connections.
     */
    private static final String WRITE = """
            insert into heartbeat select 1, now(), case when ? then now() end from set_config('lock_timeout', '3s', true)
            on conflict (id) do update set at = excluded.at, disk_full_at = coalesce(excluded.disk_full_at, heartbeat.disk_full_at)
            returning coalesce(disk_full_at between now() - interval '6 seconds' and now() + interval '6 seconds', false)""";

    private final Connection connection;

    /** The URL has one host. */
    Heartbeat(DatabaseUrl url, Properties login) throws SQLException {
        String seconds = String.valueOf(TIMEOUT_SECONDS);
        DatabaseUrl bounded = url.with(Map.of(
                "connectTimeout",
                seconds,
                "socketTimeout",
                seconds,
                "sslResponseTimeout",
                seconds + "000",
                "targetServerType",
                "any",
                "prepareThreshold",
                "0"));
        connection = Objects.requireNonNull(new org.postgresql.Driver().connect(bounded.jdbc(), login));
    }

    boolean isReadOnly() throws SQLException {
        return ask("show transaction_read_only").equals("on");
    }

    /** A pooler such as PgBouncer gives its clients process ids of its own. */
    boolean isBehindPooler() throws SQLException {
        return !ask("select pg_backend_pid()")
                .equals(String.valueOf(connection.unwrap(PGConnection.class).getBackendPID()));
    }

    /** Commits a write, and tells whether any replica has found the disk full in the last seconds. */
    boolean write(boolean foundDiskFull) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(WRITE)) {
            statement.setBoolean(1, foundDiskFull);
            try (ResultSet row = statement.executeQuery()) {
                return row.next() && row.getBoolean(1);
            }
        }
    }

    private String ask(String query) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery(query)) {
            row.next();
            return row.getString(1);
        }
    }

    @Override
    public void close() {
        try {
            connection.abort(Runnable::run);
        } catch (SQLException e) {
            throw new IllegalStateException("JDBC refuses only an abort with no executor", e);
        }
    }
}
