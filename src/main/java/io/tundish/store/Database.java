package io.tundish.store;

import dev.failsafe.Call;
import dev.failsafe.Failsafe;
import dev.failsafe.FailsafeException;
import dev.failsafe.FailsafeExecutor;
import dev.failsafe.RetryPolicy;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.vertx.core.runtime.context.VertxContextSafetyToggle;
import io.smallrye.common.vertx.VertxContext;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.interceptor.Interceptor;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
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

    private final Mutiny.SessionFactory sessions;
    private final Vertx vertx;
    private final FailsafeExecutor<Object> retries = Failsafe.with(RetryPolicy.builder()
            .handle(StoreUnavailableException.class)
            .withBackoff(Duration.ofMillis(100), Duration.ofSeconds(2))
            .withMaxRetries(-1)
            .onRetryScheduled(event -> logOutage(event.getLastException()))
            .build());
    private final Set<Call<?>> runningCalls = ConcurrentHashMap.newKeySet();
    private final AtomicBoolean down = new AtomicBoolean();
    private volatile boolean stopping;

    Database(Mutiny.SessionFactory sessions, Vertx vertx) {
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
        context.runOnContext(ignored -> Uni.createFrom()
                .deferred(() -> sessions.withStatelessTransaction(work))
                .subscribe()
                .with(result::complete, result::completeExceptionally));
        try {
            return result.get(timeout.toSeconds(), TimeUnit.SECONDS);
        } catch (ExecutionException | TimeoutException e) {
            throw isDataError(e) ? new DataRefusedException(e) : new StoreUnavailableException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        }
    }

    /**
     * Tries until the database answers. The work must be safe to repeat, since a commit's answer can get lost.
     *
     * @throws CancellationException when the service stops first
     */
    public <T> T withRetry(Function<Mutiny.StatelessSession, Uni<T>> work) {
        Call<T> call = retries.newCall(attempt -> {
            if (stopping) {
                throw new CancellationException("the service is stopping");
            }
            return once(work);
        });
        runningCalls.add(call);
        try {
            T result = call.execute();
            if (down.compareAndSet(true, false)) {
                LOG.info("The database answers again");
            }
            return result;
        } catch (StoreUnavailableException | FailsafeException e) {
            // The retries have no limit, so only a cancellation or an interrupt ends them.
            throw new CancellationException("the service is stopping");
        } finally {
            runningCalls.remove(call);
        }
    }

    private void logOutage(Throwable failure) {
        if (!stopping && down.compareAndSet(false, true)) {
            LOG.warnf("Waiting for the database: %s", failure.getMessage());
        }
        LOG.debug("The transaction failed", failure);
    }

    /** SQLSTATE classes 22 (data exception) and 54 (limit exceeded): waiting would not help. */
    private static boolean isDataError(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            String state = cause instanceof SQLException sql
                    ? sql.getSQLState()
                    : cause instanceof io.vertx.sqlclient.DatabaseException vertx ? vertx.getSqlState() : null;
            if (state != null) {
                return state.startsWith("22") || state.startsWith("54");
            }
        }
        return false;
    }

    static String rootMessage(Throwable failure) {
        Throwable root = failure;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        return root.getMessage() == null ? root.toString() : root.getMessage();
    }

    void stop(@Observes @Priority(Interceptor.Priority.LIBRARY_BEFORE) ShutdownEvent event) {
        stopping = true;
        runningCalls.forEach(call -> call.cancel(true));
    }
}
