package io.tundish.store.connection;

import io.agroal.api.AgroalDataSource;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;

/** Migrates the database, and lets transactions in. */
@Singleton
public class DatabaseStart {
    /** SQLSTATEs of a server that is lost, read-only, short of a resource or shutting down. */
    private static final String OUTAGE = "08...|25006|53...|57...";

    private final PrimaryServer primary;
    private final Flyway flyway;
    private final AgroalDataSource connections;

    DatabaseStart(PrimaryServer primary, Flyway flyway, AgroalDataSource connections) {
        this.primary = primary;
        this.flyway = flyway;
        this.connections = connections;
    }

    /** One try, which may be repeated until it succeeds. */
    public void run() throws NoPrimaryException {
        primary.require();
        try {
            flyway.migrate();
        } catch (FlywayException e) {
            for (Throwable cause = e; cause != null; cause = cause.getCause()) {
                if (cause instanceof SQLException sql
                        && String.valueOf(sql.getSQLState()).matches(OUTAGE)) {
                    throw new NoPrimaryException(NoPrimaryException.reason(sql), NoPrimaryException.isRefusal(sql));
                }
            }
            throw e;
        } finally {
            connections.flush(AgroalDataSource.FlushMode.ALL);
        }
        primary.watch();
    }
}
