package io.tundish.store;

import dev.failsafe.Call;
import dev.failsafe.Failsafe;
import dev.failsafe.FailsafeException;
import dev.failsafe.RetryPolicy;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.vertx.core.runtime.context.VertxContextSafetyToggle;
import io.smallrye.common.vertx.VertxContext;
import io.smallrye.mutiny.Uni;
import io.tundish.store.connection.NoPrimaryException;
import io.tundish.store.connection.PrimaryServer;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.interceptor.Interceptor;
import java.sql.SQLException;
import java.time.Duration;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import javax.net.ssl.SSLException;
import org.hibernate.reactive.mutiny.Mutiny;
import org.jboss.logging.Logger;

/**
 * Runs a Hibernate Reactive transaction for a thread that may block. A session belongs to one Vert.x context, so each
 * transaction gets its own and never leaves it.
 */
@Singleton
public class Database {
    private static final Logger LOG = Logger.getLogger(Database.class);
    private static final Duration TRANSACTION_TIMEOUT = Duration.ofSeconds(60);

    /**
     * Starts each transaction, since a pooler would not pass these on from a connection's start. With them, a replica that is frozen or cut
     * off in mid-transaction loses its locks, and a statement that nobody waits for ends.
     */
    private static final String BEGIN = """
            select current_setting('transaction_read_only')
            from set_config('idle_in_transaction_session_timeout', '10s', true) idle,
                 set_config('tcp_user_timeout', '10s', true) unread,
                 set_config('statement_timeout', '60s', true) overlong""";

    /** The most causes of one outage that are logged. */
    private static final int CAUSES_LOGGED = 10;

    private final Mutiny.SessionFactory sessions;
    private final Vertx vertx;
    private final PrimaryServer primary;
    private final RetryPolicy<Object> untilItAnswers = RetryPolicy.builder()
            .handle(StoreUnavailableException.class)
            .withBackoff(Duration.ofMillis(100), Duration.ofSeconds(1))
            .withMaxRetries(-1)
            .build();
    private final Set<Call<?>> runningCalls = ConcurrentHashMap.newKeySet();

    /** The threads whose last try has failed. An outage lasts until there is none. */
    private final Set<Thread> waiting = ConcurrentHashMap.newKeySet();

    private final Set<String> loggedCauses = new HashSet<>();
    private volatile boolean stopping;

    Database(Mutiny.SessionFactory sessions, Vertx vertx, PrimaryServer primary) {
        this.primary = primary;
        this.sessions = sessions;
        this.vertx = vertx;
    }

    /** One try, for a caller who waits for an answer. */
    public <T> T once(Function<Mutiny.StatelessSession, Uni<T>> work) {
        return once(work, TRANSACTION_TIMEOUT);
    }

    public <T> T once(Function<Mutiny.StatelessSession, Uni<T>> work, Duration timeout) {
        CompletableFuture<T> result = new CompletableFuture<>();
        Context context = Objects.requireNonNull(VertxContext.createNewDuplicatedContext(vertx.getOrCreateContext()));
        VertxContextSafetyToggle.setContextSafe(context, true);
        primary.guard(result);
        if (!result.isDone()) {
            context.runOnContext(ignored -> Uni.createFrom()
                    .deferred(() -> sessions.withStatelessTransaction(
                            session -> begin(session, result).chain(() -> work.apply(session))))
                    .subscribe()
                    .with(result::complete, result::completeExceptionally));
        }
        try {
            return result.get(timeout.toSeconds(), TimeUnit.SECONDS);
        } catch (ExecutionException e) {
            throw explained(e);
        } catch (TimeoutException e) {
            if (timeout.equals(TRANSACTION_TIMEOUT)) {
                primary.reconnectSoon();
            }
            throw new StoreUnavailableException(new TimeoutException("no answer within " + timeout.toSeconds() + " s"));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        } finally {
            result.cancel(false);
        }
    }

    /** Not even a read may go to a standby, whose rows can be old. Nor does work begin that its caller has given up. */
    private static Uni<Void> begin(Mutiny.StatelessSession session, CompletableFuture<?> result) {
        return session.createNativeQuery(BEGIN, String.class).getSingleResult().chain(readOnly -> {
            if (readOnly.equals("on")) {
                return Uni.createFrom().failure(new SQLException(NoPrimaryException.READ_ONLY, "25006"));
            }
            return result.isDone()
                    ? Uni.createFrom().failure(new CancellationException())
                    : Uni.createFrom().voidItem();
        });
    }

    private RuntimeException explained(ExecutionException failure) {
        String state = sqlState(failure);
        // Data exceptions and exceeded limits: waiting would not help.
        if (state.startsWith("22") || state.startsWith("54")) {
            return new DataRefusedException(failure);
        }
        if (state.equals("53100")) {
            primary.reportDiskFull();
        } else if (state.equals("25006") || state.startsWith("28") || root(failure) instanceof SSLException) {
            // A new pool also reads renewed certificates.
            primary.reconnectSoon();
        }
        return new StoreUnavailableException(failure);
    }

    /**
     * Tries until the database answers. The work must be safe to repeat, since a commit's answer can get lost.
     *
     * @throws CancellationException when the service stops first
     */
    public <T> T withRetry(Function<Mutiny.StatelessSession, Uni<T>> work) {
        Call<T> call = Failsafe.with(untilItAnswers).newCall(attempt -> {
            if (stopping) {
                throw new CancellationException("the service is stopping");
            }
            try {
                return once(work);
            } catch (StoreUnavailableException e) {
                beginWaiting(e);
                throw e;
            }
        });
        runningCalls.add(call);
        try {
            T result = call.execute();
            if (waiting.contains(Thread.currentThread())) {
                endWaiting();
            }
            return result;
        } catch (StoreUnavailableException | FailsafeException e) {
            // The retries have no limit, so only a cancellation or an interrupt ends them.
            throw new CancellationException("the service is stopping");
        } finally {
            runningCalls.remove(call);
            waiting.remove(Thread.currentThread());
        }
    }

    private synchronized void beginWaiting(StoreUnavailableException failure) {
        waiting.add(Thread.currentThread());
        if (!stopping
                && loggedCauses.size() < CAUSES_LOGGED
                && loggedCauses.add(String.valueOf(failure.getMessage()))) {
            LOG.warnf("Waiting for the database: %s", failure.getMessage());
        }
        LOG.debug("The transaction failed", failure);
    }

    private synchronized void endWaiting() {
        waiting.remove(Thread.currentThread());
        if (waiting.isEmpty()) {
            loggedCauses.clear();
            LOG.info("The database answers again");
        }
    }

    /** Empty if the failure has none. */
    private static String sqlState(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            String state = cause instanceof SQLException sql
                    ? sql.getSQLState()
                    : cause instanceof io.vertx.sqlclient.DatabaseException vertx ? vertx.getSqlState() : null;
            if (state != null) {
                return state;
            }
        }
        return "";
    }

    private static Throwable root(Throwable failure) {
        return failure.getCause() == null ? failure : root(failure.getCause());
    }

    static String rootMessage(Throwable failure) {
        Throwable root = root(failure);
        return root.getMessage() == null ? root.toString() : root.getMessage();
    }

    void stop(@Observes @Priority(Interceptor.Priority.LIBRARY_BEFORE) ShutdownEvent event) {
        stopping = true;
        runningCalls.forEach(call -> call.cancel(true));
    }
}
