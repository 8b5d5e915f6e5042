package io.tundish.store;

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
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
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
    private static final Duration LONGEST_TRANSACTION = Duration.ofSeconds(60);

    private static final Duration FIRST_PAUSE = Duration.ofMillis(100);
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(2);

    private final Mutiny.SessionFactory sessions;
    private final Vertx vertx;
    private final CountDownLatch stopping = new CountDownLatch(1);
    private final AtomicBoolean down = new AtomicBoolean();

    Database(Mutiny.SessionFactory sessions, Vertx vertx) {
        this.sessions = sessions;
        this.vertx = vertx;
    }

    /** One try, for a caller who waits for an answer. */
    public <T> T once(Function<Mutiny.StatelessSession, Uni<T>> work) {
        return once(work, LONGEST_TRANSACTION);
    }

    public <T> T once(Function<Mutiny.StatelessSession, Uni<T>> work, Duration patience) {
        CompletableFuture<T> result = new CompletableFuture<>();
        Context context = Objects.requireNonNull(VertxContext.createNewDuplicatedContext(vertx.getOrCreateContext()));
        VertxContextSafetyToggle.setContextSafe(context, true);
        context.runOnContext(ignored -> Uni.createFrom()
                .deferred(() -> sessions.withStatelessTransaction(work))
                .subscribe()
                .with(result::complete, result::completeExceptionally));
        try {
            return result.get(patience.toSeconds(), TimeUnit.SECONDS);
        } catch (ExecutionException | TimeoutException e) {
            throw blamesTheData(e) ? new DataRefusedException(e) : new StoreUnavailableException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        }
    }

    /**
     * Tries until the database answers. The work must bear a repeat, since a commit's answer can get lost.
     *
     * @throws CancellationException when the service stops first
     */
    public <T> T patiently(Function<Mutiny.StatelessSession, Uni<T>> work) {
        long pause = FIRST_PAUSE.toMillis();

        while (stopping.getCount() > 0) {
            try {
                T result = once(work);
                if (down.compareAndSet(true, false)) {
                    LOG.info("The database answers again");
                }
                return result;
            } catch (StoreUnavailableException e) {
                if (stopping.getCount() > 0 && down.compareAndSet(false, true)) {
                    LOG.warnf("Waiting for the database: %s", e.getMessage());
                }
                LOG.debug("The transaction failed", e);

                rest(pause);
                pause = Math.min(2 * pause, LONGEST_PAUSE.toMillis());
            }
        }
        throw new CancellationException("the service is stopping");
    }

    private void rest(long millis) {
        try {
            if (stopping.await(millis, TimeUnit.MILLISECONDS)) {
                throw new CancellationException("the service is stopping");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        }
    }

    /** SQLSTATE classes 22 (data exception) and 54 (limit exceeded): waiting would not help. */
    private static boolean blamesTheData(Throwable failure) {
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
        stopping.countDown();
    }
}
