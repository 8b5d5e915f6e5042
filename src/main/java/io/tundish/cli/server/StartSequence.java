package io.tundish.cli.server;

import io.quarkus.runtime.StartupEvent;
import io.tundish.store.connection.DatabaseStart;
import io.tundish.store.connection.NoPrimaryException;
import io.tundish.stream.topics.TopicSetup;
import io.tundish.web.health.StartupProbes;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.interceptor.Interceptor;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.jboss.logging.Logger;

/** Sets up the database and the topics before any worker starts, and waits for as long as either server is down. */
@Singleton
class StartSequence {
    private static final Logger LOG = Logger.getLogger(StartSequence.class);
    private static final long PAUSE_MILLIS = 1000;

    private final DatabaseStart database;
    private final TopicSetup topics;
    private final StartupProbes probes;

    StartSequence(DatabaseStart database, TopicSetup topics, StartupProbes probes) {
        this.database = database;
        this.topics = topics;
        this.probes = probes;
    }

    /** The channels start at LIBRARY_BEFORE. */
    void start(@Observes @Priority(Interceptor.Priority.LIBRARY_BEFORE - 100) StartupEvent event) {
        waitFor("the database", "postgresql", this::tryDatabase);
        waitFor("Kafka", "kafka", topics::prepare);
    }

    private Optional<String> tryDatabase() {
        try {
            database.run();
            return Optional.empty();
        } catch (NoPrimaryException e) {
            if (e.isRefused()) {
                throw new IllegalStateException("PostgreSQL refuses the service", e);
            }
            return Optional.of(String.valueOf(e.getMessage()));
        }
    }

    /** {@code attempt} gives what stands in its way, if anything does. */
    private void waitFor(String server, String check, Supplier<Optional<String>> attempt) {
        String logged = "";
        for (Optional<String> cause = attempt.get(); cause.isPresent(); cause = attempt.get()) {
            probes.waitingFor(check);
            if (!cause.get().equals(logged)) {
                logged = cause.get();
                LOG.warnf("Waiting for %s: %s", server, logged);
            }
            if (QuarkusService.isStoppedWithin(PAUSE_MILLIS)) {
                throw new CancellationException("the service is stopping");
            }
        }
    }
}
