package io.tundish.stream.topics;

import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.errors.UnsupportedVersionException;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** What the service asks and changes of its topics while it runs. */
@Singleton
public class Topics {
    private static final Logger LOG = Logger.getLogger(Topics.class);

    private final KafkaClients kafka;
    private final TopicSettings settings;
    private @Nullable Admin admin;

    Topics(KafkaClients kafka, TopicSettings settings) {
        this.kafka = kafka;
        this.settings = settings;
    }

    /** Made at its first use, since that fails while no broker's name resolves. */
    synchronized Admin admin() {
        if (admin == null) {
            admin = kafka.admin();
        }
        return admin;
    }

    private <T> T ask(Function<Admin, Future<T>> question) {
        Admin client = admin();
        return answerOf(client, question.apply(client));
    }

    /**
     * An admin client waits an hour for a connection that was accepted and then fell silent, and no setting shortens that. So one that has
     * timed out is not used again.
     */
    private <T> T answerOf(Admin client, Future<T> answer) {
        try {
            return await(answer);
        } catch (TimeoutException e) {
            synchronized (this) {
                if (client.equals(admin)) {
                    admin = null;
                }
            }
            client.close(Duration.ZERO);
            throw e;
        }
    }

    /** Makes the outgoing and the internal topics again if Kafka has lost them. */
    public void restoreOutputs() {
        restoreOutputs(KafkaClients.ADMIN_TIMEOUT);
    }

    void restoreOutputs(Duration timeout) {
        Set<String> present = names(timeout);
        create(Arrays.stream(Topic.values())
                .filter(topic -> !Topic.INPUTS.contains(topic) && !present.contains(kafka.name(topic)))
                .toList());
    }

    /**
     * Makes the topic of the stations if it is missing. A producer would wait long for it, and hold up other plants.
     *
     * @throws StationsTopicException if the Kafka user may not
     */
    public void requireStations() {
        String name = kafka.name(Topic.STATIONS);
        if (!names(KafkaClients.ADMIN_TIMEOUT).contains(name) && !create(List.of(Topic.STATIONS))) {
            throw new StationsTopicException(name);
        }
    }

    Set<String> names(Duration timeout) {
        return ask(client -> client.listTopics(new ListTopicsOptions().timeoutMs((int) timeout.toMillis()))
                .names());
    }

    /** Those that are down count too, so that a start during a broker's restart makes no topic with too few replicas. */
    int brokers() {
        try {
            return ask(client -> client.describeCluster(new DescribeClusterOptions().includeFencedBrokers(true))
                            .nodes())
                    .size();
        } catch (UnsupportedVersionException beforeKafka4) {
            return ask(client -> client.describeCluster().nodes()).size();
        }
    }

    /** The offset after each partition's last committed record. */
    public Map<TopicPartition, Long> endOffsets(Collection<TopicPartition> partitions) {
        Map<TopicPartition, OffsetSpec> latest =
                partitions.stream().collect(Collectors.toMap(partition -> partition, partition -> OffsetSpec.latest()));
        return ask(client -> client.listOffsets(latest, new ListOffsetsOptions(IsolationLevel.READ_COMMITTED))
                        .all())
                .entrySet()
                .stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, end -> end.getValue().offset()));
    }

    /** The ids of those topics that exist. A topic that is deleted and made again gets a new one. */
    public Map<String, String> ids(Collection<String> names) {
        Map<String, String> ids = new HashMap<>();
        Admin client = admin();
        client.describeTopics(names).topicNameValues().forEach((name, description) -> {
            try {
                ids.put(name, answerOf(client, description).topicId().toString());
            } catch (UnknownTopicOrPartitionException e) {
                LOG.debugf("The topic %s does not exist", name);
            }
        });
        return ids;
    }

    /** False if Kafka refuses the topic of the stations, which an installation with no melt shop can do without. */
    boolean create(List<Topic> missing) {
        if (missing.isEmpty()) {
            return true;
        }
        int brokers = Math.max(1, brokers());
        List<NewTopic> wanted = missing.stream()
                .map(topic -> TopicLayout.of(topic, settings, brokers))
                .toList();
        boolean all = true;
        for (Map.Entry<String, KafkaFuture<Void>> created :
                admin().createTopics(wanted).values().entrySet()) {
            try {
                await(created.getValue());
            } catch (TopicExistsException e) {
                LOG.debugf("Another replica has just created %s", created.getKey());
            } catch (AuthorizationException | PolicyViolationException e) {
                if (!created.getKey().equals(kafka.name(Topic.STATIONS))) {
                    throw e;
                }
                all = false;
            }
        }
        return all;
    }

    /** A Kafka client's answer, or the exception that it failed with. */
    public static <T> T await(Future<T> answer) {
        try {
            return answer.get();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof KafkaException cause ? cause : new KafkaException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        }
    }

    @PreDestroy
    synchronized void close() {
        if (admin != null) {
            admin.close(Duration.ZERO);
        }
    }
}
