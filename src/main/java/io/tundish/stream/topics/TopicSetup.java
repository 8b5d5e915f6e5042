package io.tundish.stream.topics;

import io.quarkus.runtime.configuration.ConfigurationException;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InvalidReplicationFactorException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TimeoutException;
import org.jboss.logging.Logger;

/** Creates the missing topics at the start, and checks those that are there. */
@Singleton
public class TopicSetup {
    private static final Logger LOG = Logger.getLogger(TopicSetup.class);

    /** Short enough for a stop that comes during the wait. */
    private static final Duration FIRST_ANSWER = Duration.ofSeconds(5);

    private final KafkaClients kafka;
    private final TopicSettings settings;
    private final Topics topics;

    TopicSetup(KafkaClients kafka, TopicSettings settings, Topics topics) {
        int header = TopicLayout.HEADER_BYTES;
        if (settings.largestEvent() < 2 * header || settings.largestEvent() > KafkaClients.LARGEST_RECORD - header) {
            throw new ConfigurationException("tundish.topics.largest-event must be from " + 2 * header + " to "
                    + (KafkaClients.LARGEST_RECORD - header));
        }
        this.kafka = kafka;
        this.settings = settings;
        this.topics = topics;
    }

    /** One try. It gives what is worth waiting for, if that stood in its way. */
    public Optional<String> prepare() {
        try {
            Set<String> present = topics.names(FIRST_ANSWER);
            Map<Boolean, List<Topic>> byPresence = Arrays.stream(Topic.values())
                    .collect(Collectors.partitioningBy(topic -> present.contains(kafka.name(topic))));
            check(Objects.requireNonNull(byPresence.get(true)));
            if (!topics.create(Objects.requireNonNull(byPresence.get(false)))) {
                LOG.warn(StationsTopicException.advice(kafka.name(Topic.STATIONS)));
            }
            return Optional.empty();
        } catch (TimeoutException e) {
            return Optional.of(kafka.address() + " does not answer");
        } catch (RetriableException | InvalidReplicationFactorException e) {
            return Optional.of(kafka.address() + ": " + e.getMessage());
        } catch (AuthorizationException e) {
            return Optional.of("its user may not create or describe the topics " + settings.prefix()
                    + "*. Create them and grant its ACLs, or let it create them");
        } catch (KafkaException e) {
            throw new ConfigurationException(
                    "Cannot set up the topics on Kafka at " + kafka.address() + ": " + e.getMessage());
        }
    }

    private void check(List<Topic> present) {
        Map<ConfigResource, KafkaFuture<Config>> configs = topics.admin()
                .describeConfigs(present.stream().map(this::resource).toList())
                .values();
        Map<String, KafkaFuture<TopicDescription>> descriptions = topics.admin()
                .describeTopics(present.stream().map(kafka::name).toList())
                .topicNameValues();
        int brokers = topics.brokers();
        Map<String, List<String>> shortfalls = new LinkedHashMap<>();
        List<String> faults = new ArrayList<>();
        for (Topic topic : present) {
            Config config;
            try {
                config = Topics.await(Objects.requireNonNull(configs.get(resource(topic))));
            } catch (AuthorizationException e) {
                if (topic != Topic.STATIONS) {
                    throw e;
                }
                LOG.warn(StationsTopicException.advice(kafka.name(topic)));
                continue;
            }
            String policy = value(config, TopicConfig.CLEANUP_POLICY_CONFIG);
            String name = kafka.name(topic);
            shortfall(Topics.await(Objects.requireNonNull(descriptions.get(name))), config, brokers)
                    .ifPresent(text -> shortfalls
                            .computeIfAbsent(text, any -> new ArrayList<>())
                            .add(name));
            String size = value(config, TopicConfig.MAX_MESSAGE_BYTES_CONFIG);
            int needed = settings.largestEvent() + TopicLayout.HEADER_BYTES;
            if (Topic.PLAN_OUTPUTS.contains(topic) && !size.isEmpty() && Long.parseLong(size) < needed) {
                faults.add(name + " has max.message.bytes=" + size + ". Raise it to " + needed
                        + ", or lower tundish.topics.largest-event.");
            }
            if (Topic.INPUTS.contains(topic)
                    && !size.isEmpty()
                    && Long.parseLong(size) < TopicLayout.LARGEST_INPUT_BATCH) {
                LOG.infof(
                        "%s has max.message.bytes=%s. For records of up to 8 MiB, raise it to %d",
                        name, size, TopicLayout.LARGEST_INPUT_BATCH);
            }
            if (Topic.INPUTS.contains(topic) && policy.contains("compact")) {
                faults.add("The input topic " + name + " is compacted, which would keep only each plant's last event."
                        + " Set its cleanup.policy to delete.");
            } else if (Topic.INPUTS.contains(topic)
                    && !value(config, TopicConfig.RETENTION_MS_CONFIG).equals(TopicLayout.UNLIMITED)) {
                LOG.infof(
                        "%s drops events after retention.ms=%s: keep stops and the age of backups shorter than that",
                        name, value(config, TopicConfig.RETENTION_MS_CONFIG));
            } else if (TopicLayout.configs(topic).containsValue("compact") && !policy.equals("compact")) {
                LOG.warnf("%s has cleanup.policy=%s, so it can lose current values. Set it to compact", name, policy);
            }
        }
        shortfalls.forEach((text, names) -> LOG.warnf("%s: %s", String.join(", ", names), text));
        if (!faults.isEmpty()) {
            throw new ConfigurationException(String.join("\n", faults));
        }
    }

    /** How the topic falls short of what the cluster could guarantee. */
    private static Optional<String> shortfall(TopicDescription topic, Config config, int brokers) {
        int replicas = topic.partitions().stream()
                .mapToInt(partition -> partition.replicas().size())
                .min()
                .orElse(0);
        int wanted = Math.min(TopicLayout.REPLICAS, brokers);
        if (replicas < wanted) {
            return Optional.of("the replication factor is " + replicas + " on a cluster of " + brokers
                    + ", so the loss of one broker can lose events or stop writes. Raise it to " + wanted
                    + " with kafka-reassign-partitions.sh");
        }
        if (replicas > 1
                && value(config, TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG).equals("1")) {
            return Optional.of(
                    "min.insync.replicas is 1, so an acknowledged event may be on one broker only, and be lost with it. Set it to 2");
        }
        if (replicas > 1
                && value(config, TopicConfig.UNCLEAN_LEADER_ELECTION_ENABLE_CONFIG)
                        .equals("true")) {
            return Optional.of(
                    "unclean.leader.election.enable is true, so a new leader may lack acknowledged events. Set it to false");
        }
        return Optional.empty();
    }

    private ConfigResource resource(Topic topic) {
        return new ConfigResource(ConfigResource.Type.TOPIC, kafka.name(topic));
    }

    private static String value(Config config, String name) {
        ConfigEntry entry = config.get(name);
        return entry == null || entry.value() == null ? "" : entry.value();
    }
}
