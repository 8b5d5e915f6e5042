package io.tundish.stream.topics;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.util.Optional;

/** The settings {@code tundish.topics.*}. Partitions and replicas apply only to topics that the service creates. */
@ConfigMapping(prefix = "tundish.topics")
public interface TopicSettings {
    /** Starts the name of every topic, consumer group and transactional id. */
    @WithDefault(Topic.DEFAULT_PREFIX)
    String prefix();

    /** Of each public topic. One keeps a plant's events in order whichever client library hashes the key. */
    @WithDefault("1")
    int partitions();

    /** Of the wake-up topic: the most replicas that can share the planning. */
    @WithDefault("6")
    int replanPartitions();

    /** Three if absent, or as many as there are brokers. */
    Optional<Short> replicationFactor();

    /** The most bytes of an outgoing event's value. The default fits Kafka's own default limit, with the headers. */
    @WithDefault("1000000")
    int largestEvent();
}
