package io.tundish.stream.relay;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.common.annotation.Identifier;
import io.smallrye.reactive.messaging.kafka.KafkaConsumerRebalanceListener;
import io.tundish.replan.runtime.DaemonThreads;
import io.tundish.replan.runtime.PlantThreads;
import io.tundish.replan.runtime.Traces;
import io.tundish.store.StoreUnavailableException;
import io.tundish.store.intake.FactStore;
import io.tundish.store.intake.PlantSummary;
import io.tundish.store.plans.Outbox;
import io.tundish.stream.topics.KafkaClients;
import io.tundish.stream.topics.ServiceHealth;
import io.tundish.stream.topics.Topic;
import io.tundish.stream.topics.Topics;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.interceptor.Interceptor;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.utils.Utils;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.jboss.logging.Logger;

/** Gives this replica the plants of its wake-up partitions, and wakes their planners. */
@Singleton
@Identifier(PlantAssignment.CHANNEL)
class PlantAssignment implements KafkaConsumerRebalanceListener {
    static final String CHANNEL = "wake-ups";

    private static final Logger LOG = Logger.getLogger(PlantAssignment.class);
    private static final int SWEEP_SECONDS = 5;

    private final PlantThreads plantThreads;
    private final FactStore facts;
    private final KafkaClients kafka;
    private final Relay.Services relayServices;
    private final AtomicInteger plantCount = new AtomicInteger();
    private final ScheduledExecutorService thread = DaemonThreads.pool("tundish-sweep", 1);
    private final Map<Integer, Relay> relays = new HashMap<>();
    private int partitionCount = 1;

    /** The plants of the last sweep, by which the next one knows those that have been removed. */
    private Set<String> known = Set.of();

    PlantAssignment(
            PlantThreads plantThreads,
            FactStore facts,
            Outbox outbox,
            KafkaClients kafka,
            Topics topics,
            PublishedVersions versions,
            ServiceHealth health,
            Traces traces,
            MeterRegistry meters) {
        this.plantThreads = plantThreads;
        this.facts = facts;
        this.kafka = kafka;
        relayServices = new Relay.Services(kafka, topics, outbox, versions, health, traces);
        health.watchThread("sweep", thread);
        health.watchConsumer(CHANNEL);
        Gauge.builder("tundish.plants", plantCount::get).register(meters);
    }

    /** The sweep wakes every plant on a timer, so a lost wake-up is only a delay, and a failed planner tries again. */
    @SuppressWarnings("FutureReturnValueIgnored") // The task reports its own failures.
    void start(@Observes StartupEvent event) {
        thread.scheduleWithFixedDelay(this::sweep, SWEEP_SECONDS, SWEEP_SECONDS, TimeUnit.SECONDS);
    }

    @Incoming(CHANNEL)
    void consume(ConsumerRecords<byte[], byte[]> batch) {
        batch.forEach(record -> {
            if (record.key() != null) {
                wake(new String(record.key(), UTF_8));
            }
        });
    }

    @Override
    public void onPartitionsAssigned(Consumer<?, ?> consumer, Collection<TopicPartition> partitions) {
        try {
            // Older wake-ups are in the snapshot. The end is fixed first, so none falls between the two.
            if (!partitions.isEmpty()) {
                consumer.seekToEnd(partitions);
                partitions.forEach(consumer::position);
            }
        } finally {
            startRelays(
                    partitions, consumer.partitionsFor(kafka.name(Topic.REPLAN)).size());
            thread.execute(this::sweep);
        }
    }

    private synchronized void startRelays(Collection<TopicPartition> partitions, int count) {
        if (count > 0 && count != partitionCount) {
            plantThreads.release(plant -> true);
            partitionCount = count;
        }
        if (!thread.isShutdown()) {
            partitions.forEach(partition ->
                    relays.computeIfAbsent(partition.partition(), index -> new Relay(index, relayServices)));
        }
    }

    @Override
    public synchronized void onPartitionsRevoked(Consumer<?, ?> consumer, Collection<TopicPartition> partitions) {
        for (TopicPartition partition : partitions) {
            Relay relay = relays.remove(partition.partition());
            if (relay != null) {
                relay.close();
            }
        }
        plantThreads.release(plant -> !relays.containsKey(partitionOf(plant)));
    }

    private void sweep() {
        try {
            List<PlantSummary> plants = facts.plants();
            Set<String> before = known;
            Set<String> now = plants.stream().map(PlantSummary::id).collect(Collectors.toSet());
            known = now;
            plantThreads.release(plant -> before.contains(plant) && !now.contains(plant));
            plantCount.set(plants.size());
            plants.forEach(plant -> wake(plant.id()));
        } catch (StoreUnavailableException | CancellationException e) {
            LOG.debug("The sweep waits for the database", e);
        } catch (RuntimeException | VirtualMachineError e) {
            LOG.error("The sweep failed", e);
        }
    }

    private synchronized void wake(String plant) {
        Relay relay = relays.get(partitionOf(plant));
        if (relay != null) {
            plantThreads.wake(plant, relay);
        }
    }

    /** As the Java producer, and so the intake notifier, places a key. The partition of the plant's input plays no part. */
    private int partitionOf(String plant) {
        return Utils.toPositive(Utils.murmur2(plant.getBytes(UTF_8))) % partitionCount;
    }

    /** Before the database stops answering, so that the planners can flush and give up their leases. */
    void stop(@Observes @Priority(Interceptor.Priority.LIBRARY_BEFORE - 100) ShutdownEvent event)
            throws InterruptedException {
        thread.shutdownNow();
        List<Relay> stopping;
        synchronized (this) {
            stopping = List.copyOf(relays.values());
            relays.clear();
        }
        plantThreads.stopAll();
        stopping.forEach(Relay::close);
        for (Relay relay : stopping) {
            relay.awaitClosed(Duration.ofMillis(100));
        }
    }
}
