package io.tundish.store.connection;

import io.quarkus.runtime.ShutdownEvent;
import io.tundish.files.BadInputException;
import io.vertx.pgclient.PgConnectOptions;
import io.vertx.sqlclient.Pool;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.interceptor.Interceptor;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.eclipse.microprofile.config.Config;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the pool on the server that commits. When that one turns read-only, freezes or goes, its connections are dropped, the transactions on
 * them fail, and new ones fail at once until a server of the URL commits again.
 */
@Singleton
public class PrimaryServer {
    private static final Logger LOG = Logger.getLogger(PrimaryServer.class);

    private final DatabaseUrl url;
    private final Properties login = new Properties();
    private final ReplaceablePool pool;
    private final boolean sslModeIsSet;
    private final Set<CompletableFuture<?>> transactions = ConcurrentHashMap.newKeySet();
    private final AtomicBoolean foundDiskFull = new AtomicBoolean();
    private final AtomicBoolean distrusted = new AtomicBoolean();
    private final ScheduledExecutorService thread = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread daemon = new Thread(task, "tundish-heartbeat");
        daemon.setDaemon(true);
        return daemon;
    });
    private @Nullable Heartbeat heartbeat;
    private volatile @Nullable NoPrimaryException outage = new NoPrimaryException("the service is starting", false);
    private volatile boolean diskFull;

    /** Asking for the {@code Pool} has Quarkus configure it. */
    PrimaryServer(ReplaceablePool pool, Pool configured, Config config) throws BadInputException {
        var unused = configured.size();
        this.pool = pool;
        url = DatabaseUrl.parse("QUARKUS_DATASOURCE_JDBC_URL", config.getValue(DatabaseUrl.PROPERTY, String.class));
        config.getOptionalValue("quarkus.datasource.username", String.class).ifPresent(user -> login.put("user", user));
        config.getOptionalValue("quarkus.datasource.password", String.class)
                .ifPresent(password -> login.put("password", password));
        sslModeIsSet = config.getOptionalValue("quarkus.datasource.reactive.postgresql.ssl-mode", String.class)
                .isPresent();
    }

    private interface Use {
        void accept(Heartbeat connection, DatabaseUrl server)
                throws SQLException, IOException, GeneralSecurityException;
    }

    /** Returns if a server would take writes. It needs no table. */
    void require() throws NoPrimaryException {
        find((connection, server) -> {}).close();
    }

    /** Connects, and from then on checks each second. The migrations must have run. */
    @SuppressWarnings("FutureReturnValueIgnored") // The task reports its own failures.
    void watch() throws NoPrimaryException {
        connect();
        thread.scheduleWithFixedDelay(this::check, 1, 1, TimeUnit.SECONDS);
    }

    public boolean isWritable() {
        return outage == null && !diskFull;
    }

    /** Fails the transaction if there is no primary, or when the primary is lost before its end. */
    @SuppressWarnings("CollectionUndefinedEquality") // Its identity is meant.
    public void guard(CompletableFuture<?> transaction) {
        transactions.add(transaction);
        var unused = transaction.whenComplete((result, failure) -> transactions.remove(transaction));
        NoPrimaryException known = outage;
        if (known != null) {
            transaction.completeExceptionally(known);
        }
    }

    /** Has the next check make all connections anew, since one in the pool leads nowhere or to a standby. */
    public void reconnectSoon() {
        distrusted.set(true);
    }

    public void reportDiskFull() {
        foundDiskFull.set(true);
    }

    private void check() {
        try {
            Heartbeat last = heartbeat;
            if (last != null) {
                Optional<String> fault =
                        distrusted.getAndSet(false) ? Optional.of("its connections are being made anew") : beat(last);
                if (fault.isEmpty()) {
                    return;
                }
                heartbeat = null;
                last.close();
                lose(new NoPrimaryException(fault.get(), false));
            }
            connect();
        } catch (NoPrimaryException e) {
            outage = e;
        } catch (RuntimeException | VirtualMachineError e) {
            LOG.error("The check of the database failed", e);
        }
    }

    private Optional<String> beat(Heartbeat connection) {
        try {
            diskFull = connection.write(foundDiskFull.getAndSet(false));
            return Optional.empty();
        } catch (SQLException e) {
            return Optional.of(NoPrimaryException.reason(e));
        }
    }

    private void lose(NoPrimaryException cause) {
        outage = cause;
        transactions.forEach(transaction -> transaction.completeExceptionally(cause));
        pool.disconnect();
    }

    private void connect() throws NoPrimaryException {
        heartbeat = find((connection, server) -> {
            diskFull = connection.write(false);
            PgConnectOptions options = ReactiveOptions.of(server, pool.settings(), sslModeIsSet);
            // A pooler may give each transaction another server connection, which lacks the statements prepared so far.
            pool.connectTo(connection.isBehindPooler() ? options.setCachePreparedStatements(false) : options);
        });
        distrusted.set(false);
        outage = null;
    }

    /** The connection to the first server that is not read-only, and on which {@code use} succeeds. */
    private Heartbeat find(Use use) throws NoPrimaryException {
        List<String> reasons = new ArrayList<>();
        boolean refused = false;
        for (DatabaseUrl.Host host : url.hosts()) {
            Heartbeat connection = null;
            try {
                connection = new Heartbeat(url.at(host), login);
                if (!connection.isReadOnly()) {
                    use.accept(connection, url.at(host));
                    return connection;
                }
                reasons.add(host + ": " + NoPrimaryException.READ_ONLY);
            } catch (SQLException | IOException | GeneralSecurityException e) {
                reasons.add(host + ": " + NoPrimaryException.reason(e));
                refused |= NoPrimaryException.isRefusal(e);
            }
            if (connection != null) {
                connection.close();
            }
        }
        throw new NoPrimaryException(String.join("; ", reasons), refused);
    }

    void stop(@Observes @Priority(Interceptor.Priority.LIBRARY_AFTER) ShutdownEvent event) {
        thread.shutdownNow();
    }
}
