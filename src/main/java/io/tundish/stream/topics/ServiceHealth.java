package io.tundish.stream.topics;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.reactive.messaging.kafka.KafkaClientService;
import io.tundish.replan.runtime.DaemonThreads;
import io.tundish.store.StoreUnavailableException;
import io.tundish.store.plans.Outbox;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.interceptor.Interceptor;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.Logger;

/**
 * Knows whether the broker and the database answer, and whether each worker still moves. A worker that waits for one of
 * the two is not stuck, so silence counts only while both answer.
 */
@Singleton
public class ServiceHealth {
    private static final Logger LOG = Logger.getLogger(ServiceHealth.class);
    private static final Duration BETWEEN_LOOKS = Duration.ofSeconds(2);
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    /** One worker. Silence is counted in looks, so that a pause of the whole process is none. */
    public final class Watch {
        private final String name;
        private final BooleanSupplier moved;
        private final AtomicInteger silentLooks = new AtomicInteger();

        private Watch(String name, BooleanSupplier moved) {
            this.name = name;
            this.moved = moved;
        }

        public void end() {
            watches.remove(this);
        }
    }

    private final Topics topics;
    private final Outbox outbox;
    private final KafkaClientService clients;
    private final long mostSilentLooks;
    private final Set<Watch> watches = ConcurrentHashMap.newKeySet();
    private final ScheduledExecutorService thread = DaemonThreads.pool("tundish-health", 2);
    private volatile boolean broker;
    private volatile boolean database;
    private volatile long outboxDepth;

    ServiceHealth(
            Topics topics,
            Outbox outbox,
            KafkaClientService clients,
            MeterRegistry meters,
            @ConfigProperty(name = "tundish.health.stall", defaultValue = "2m") Duration stall) {
        this.topics = topics;
        this.outbox = outbox;
        this.clients = clients;
        mostSilentLooks = Math.max(1, stall.dividedBy(BETWEEN_LOOKS));
        Gauge.builder("tundish.outbox.versions", () -> outboxDepth).register(meters);
        Gauge.builder("tundish.reachable", () -> broker ? 1 : 0)
                .tag("service", "kafka")
                .register(meters);
        Gauge.builder("tundish.reachable", () -> database ? 1 : 0)
                .tag("service", "postgresql")
                .register(meters);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The tasks report their own failures.
    void start(@Observes StartupEvent event) {
        thread.scheduleWithFixedDelay(
                () -> broker = topics.brokerAnswers(PATIENCE), 0, BETWEEN_LOOKS.toMillis(), TimeUnit.MILLISECONDS);
        thread.scheduleWithFixedDelay(this::look, 0, BETWEEN_LOOKS.toMillis(), TimeUnit.MILLISECONDS);
    }

    public boolean brokerAnswers() {
        return broker;
    }

    public boolean databaseAnswers() {
        return database;
    }

    /** The names of the workers that have stopped. */
    public List<String> stalled() {
        return watches.stream()
                .filter(watch -> watch.silentLooks.get() > mostSilentLooks)
                .map(watch -> watch.name)
                .sorted()
                .toList();
    }

    /** A thread moves if it gets round to an empty task. */
    public Watch watchThread(String name, Executor worker) {
        AtomicBoolean answered = new AtomicBoolean(true);
        return watch(name, () -> {
            boolean moved = answered.getAndSet(false);
            if (moved) {
                worker.execute(() -> answered.set(true));
            }
            return moved;
        });
    }

    /** A channel's consumer polls even while it is paused, so one that does not has stopped. */
    public void watchConsumer(String channel) {
        watch(
                channel + " consumer",
                () -> clients.getConsumers(channel).stream()
                        .flatMap(consumer -> Optional.ofNullable(consumer.unwrap()).stream())
                        .flatMap(consumer -> consumer.metrics().entrySet().stream())
                        .filter(metric -> metric.getKey().name().equals("last-poll-seconds-ago"))
                        .anyMatch(metric -> metric.getValue().metricValue() instanceof Double seconds
                                && seconds >= 0
                                && seconds <= (double) PATIENCE.toSeconds()));
    }

    private Watch watch(String name, BooleanSupplier moved) {
        Watch watch = new Watch(name, moved);
        watches.add(watch);
        return watch;
    }

    private void look() {
        try {
            outboxDepth = outbox.depth(PATIENCE);
            database = true;
        } catch (StoreUnavailableException e) {
            database = false;
        }
        try {
            for (Watch watch : watches) {
                if (watch.moved.getAsBoolean() || !broker || !database) {
                    watch.silentLooks.set(0);
                } else if (watch.silentLooks.incrementAndGet() == mostSilentLooks + 1) {
                    LOG.errorf("The %s has stopped, though Kafka and the database answer", watch.name);
                }
            }
        } catch (RuntimeException | VirtualMachineError e) {
            LOG.error("The look at the workers failed", e);
        }
    }

    void stop(@Observes @Priority(Interceptor.Priority.LIBRARY_BEFORE - 200) ShutdownEvent event) {
        thread.shutdownNow();
    }
}
