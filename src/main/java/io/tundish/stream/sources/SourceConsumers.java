package io.tundish.stream.sources;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.quarkus.runtime.configuration.ConfigurationException;
import io.tundish.files.BadInputException;
import io.tundish.store.intake.IntakeStore;
import io.tundish.stream.intake.BatchWriter;
import io.tundish.stream.intake.LagMeter;
import io.tundish.stream.intake.PartitionCursors;
import io.tundish.stream.intake.PollCounter;
import io.tundish.stream.topics.KafkaClients;
import io.tundish.stream.topics.ServiceHealth;
import io.tundish.stream.topics.TopicSettings;
import io.tundish.stream.topics.Topics;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.microprofile.config.Config;

/** Starts a consumer for each source in the settings, and stops them with the service. */
@Singleton
class SourceConsumers {
    private final List<SourceSettings> sources;
    private final List<SourceConsumer> running = new ArrayList<>();

    SourceConsumers(Config config, TopicSettings topics) {
        try {
            sources = SourceSettingsReader.read(config, topics.prefix());
        } catch (BadInputException e) {
            throw new ConfigurationException(String.join("\n", e.faults()));
        }
    }

    void start(
            @Observes StartupEvent event,
            KafkaClients kafka,
            Topics topics,
            IntakeStore store,
            BatchWriter writer,
            ServiceHealth health,
            LagMeter lag,
            MeterRegistry meters,
            Clock clock) {
        for (SourceSettings source : sources) {
            PartitionCursors cursors = new PartitionCursors(store, topics);
            SourceConsumer consumer = new SourceConsumer(
                    source,
                    new SourceDecoder(source, clock.instant()),
                    kafka.groupConsumer("source-" + source.name(), PollCounter.class),
                    cursors,
                    writer,
                    topics);
            Gauge.builder("tundish.source.lag.records", lag.watch(cursors))
                    .tag("source", source.name())
                    .register(meters);
            Gauge.builder("tundish.source.waiting", () -> consumer.isWaiting() ? 1 : 0)
                    .tag("source", source.name())
                    .register(meters);
            running.add(consumer);
            consumer.start(health);
        }
    }

    void stop(@Observes ShutdownEvent event) {
        running.parallelStream().forEach(SourceConsumer::stop);
    }
}
