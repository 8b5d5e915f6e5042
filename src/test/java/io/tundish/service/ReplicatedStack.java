package io.tundish.service;

import static io.tundish.service.Installation.await;

import io.tundish.stream.topics.Topics;
import io.tundish.testing.TundishProcess;
import io.tundish.testing.servers.Forwarder;
import io.tundish.testing.servers.KafkaCluster;
import io.tundish.testing.servers.Postgres;
import io.tundish.testing.servers.PostgresPair;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.common.ElectionType;
import org.apache.kafka.common.TopicPartitionInfo;

/** Two replicas, three brokers and a pair of databases. Each server has a small disk, and each replica a network of its own. */
final class ReplicatedStack implements AutoCloseable {
    final PostgresPair database = new PostgresPair(true);

    /** An earlier release takes its topics' replication from the brokers. */
    final KafkaCluster kafka = new KafkaCluster(
            Replicas.COUNT, true, Map.of("default.replication.factor", "3", "min.insync.replicas", "2"));

    final Installation tundish;
    final Replicas replicas;

    /** What the next start of a replica is set to. */
    final Map<String, String> settings = new HashMap<>();

    /** The primary's address for each replica, and last for the test. */
    private final List<Forwarder> addresses = new ArrayList<>();

    ReplicatedStack() throws IOException {
        while (addresses.size() <= Replicas.COUNT) {
            addresses.add(new Forwarder(database.primary().port));
        }
        tundish = installation("works");
        replicas = new Replicas(tundish, replica -> {
            Map<String, String> own = new HashMap<>(settings);
            own.put(
                    "KAFKA_BOOTSTRAP_SERVERS",
                    kafka.linksOf(replica).stream().map(Forwarder::address).collect(Collectors.joining(",")));
            own.put(
                    "QUARKUS_DATASOURCE_REACTIVE_URL",
                    "postgresql://" + addresses.get(replica).address() + "/" + tundish.name);
            return own;
        });
    }

    Installation installation(String name) {
        return new Installation(
                Path.of("target").toAbsolutePath(),
                kafka.address(),
                new Installation.Login(addresses.get(Replicas.COUNT).address(), Postgres.USER, Postgres.PASSWORD),
                name);
    }

    List<Forwarder> databaseLinksOf(int replica) {
        return List.of(addresses.get(replica));
    }

    void moveAddress() {
        addresses.forEach(address -> address.moveTo(database.primary().port));
    }

    /** Every topic's partitions, the brokers' own too. */
    List<TopicPartitionInfo> partitions() {
        Set<String> names = Topics.await(tundish.admin
                .listTopics(new ListTopicsOptions().listInternal(true))
                .names());
        return Topics.await(tundish.admin.describeTopics(names).allTopicNames()).values().stream()
                .flatMap(topic -> topic.partitions().stream())
                .toList();
    }

    /** Starts the brokers that are down, and waits until the cluster is whole and balanced. */
    void repairKafka() {
        kafka.brokers().stream().filter(broker -> !broker.isRunning()).forEach(KafkaCluster.Broker::start);
        kafka.brokers().forEach(KafkaCluster.Broker::awaitUp);
        await().ignoreExceptions()
                .until(() -> partitions().stream()
                        .allMatch(partition -> partition.isr().size() == KafkaCluster.SIZE));
        Topics.await(tundish.admin.electLeaders(ElectionType.PREFERRED, null).partitions());
    }

    @Override
    public void close() throws IOException {
        replicas.forEach(TundishProcess::kill);
        try (database;
                kafka) {
            tundish.close();
            for (Forwarder address : addresses) {
                address.close();
            }
        }
    }
}
