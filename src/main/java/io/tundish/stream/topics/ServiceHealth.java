package io.tundish.stream.topics;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.reactive.messaging.kafka.KafkaClientService;
import io.tundish.replan.runtime.DaemonThreads;
import io.tundish.store.StoreUnavailableException;
import io.tundish.store.connection.PrimaryServer;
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
 * Knows whether the broker and the database take writes, and whether each worker still responds. A worker that waits for one of
 * the two is not stuck, so a missed check counts only while both answer.
 */
@Singleton
public class ServiceHealth {
    private static final Logger LOG = Logger.getLogger(ServiceHealth.class);
    private static final Duration CHECK_INTERVAL = Duration.ofSeconds(2);
    private static final Duration TIMEOUT = Duration.ofSeconds(5);

    /** One worker. A stall is counted in missed checks and not in time, so a pause of the whole process is no stall. */
    public final class Watch {
        private final String name;
        private final BooleanSupplier responded;
        private final AtomicInteger missedChecks = new AtomicInteger();

        private Watch(String name, BooleanSupplier responded) {
            this.name = name;
            this.responded = responded;
        }

        public void remove() {
            watches.remove(this);
        }
    }

    private final BrokerHeartbeat broker;
    private final PrimaryServer primary;
    private final Outbox outbox;
    private final KafkaClientService clients;
    private final long maxMissedChecks;
    private final Set<Watch> watches = ConcurrentHashMap.newKeySet();
    private final ScheduledExecutorService thread = DaemonThreads.pool("tundish-health", 2);
    private volatile boolean poolAnswers;
    private volatile long outboxDepth;

    ServiceHealth(
            BrokerHeartbeat broker,
            PrimaryServer primary,
            Outbox outbox,
            KafkaClientService clients,
            MeterRegistry meters,
            @ConfigProperty(name = "tundish.health.stall", defaultValue = "2m") Duration stall) {
        this.broker = broker;
        this.primary = primary;
        this.outbox = outbox;
        this.clients = clients;
        maxMissedChecks = Math.max(1, stall.dividedBy(CHECK_INTERVAL));
        Gauge.builder("tundish.outbox.versions", () -> outboxDepth).register(meters);
        Gauge.builder("tundish.reachable", () -> brokerAnswers() ? 1 : 0)
                .tag("service", "kafka")
                .register(meters);
        Gauge.builder("tundish.reachable", () -> databaseAnswers() ? 1 : 0)
                .tag("service", "postgresql")
                .register(meters);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The tasks report their own failures.
    void start(@Observes StartupEvent event) {
        thread.scheduleWithFixedDelay(broker::check, 0, CHECK_INTERVAL.toMillis(), TimeUnit.MILLISECONDS);
        thread.scheduleWithFixedDelay(this::check, 0, CHECK_INTERVAL.toMillis(), TimeUnit.MILLISECONDS);
    }

    public boolean brokerAnswers() {
        return broker.isWritable();
    }

    public boolean databaseAnswers() {
        return poolAnswers && primary.isWritable();
    }

    /** The names of the workers that have stopped. */
    public List<String> stalled() {
        return watches.stream()
                .filter(watch -> watch.missedChecks.get() > maxMissedChecks)
                .map(watch -> watch.name)
                .sorted()
                .toList();
    }

    /** A thread responds if it has run the empty task from the last check. */
    public Watch watchThread(String name, Executor worker) {
        AtomicBoolean ran = new AtomicBoolean(true);
        return watch(name, () -> {
            boolean responded = ran.getAndSet(false);
            if (responded) {
                worker.execute(() -> ran.set(true));
            }
            return responded;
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
                                && seconds <= (double) TIMEOUT.toSeconds()));
    }

    private Watch watch(String name, BooleanSupplier responded) {
        Watch watch = new Watch(name, responded);
        watches.add(watch);
        return watch;
    }

    private void check() {
        try {
            outboxDepth = outbox.depth(TIMEOUT);
            poolAnswers = true;
        } catch (StoreUnavailableException e) {
            poolAnswers = false;
        }
        try {
            for (Watch watch : watches) {
                if (watch.responded.getAsBoolean() || !brokerAnswers() || !databaseAnswers()) {
                    watch.missedChecks.set(0);
                } else if (watch.missedChecks.incrementAndGet() == maxMissedChecks + 1) {
                    LOG.errorf("The %s has stopped, though Kafka and the database answer", watch.name);
                }
            }
        } catch (RuntimeException | VirtualMachineError e) {
            LOG.error("The check of the workers failed", e);
        }
    }

    void stop(@Observes @Priority(Interceptor.Priority.LIBRARY_BEFORE - 200) ShutdownEvent event) {
        thread.shutdownNow();
    }
}
