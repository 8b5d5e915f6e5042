package io.tundish.service;

import static io.tundish.service.Installation.await;
import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.stream.topics.Topic;
import io.tundish.stream.topics.Topics;
import io.tundish.testing.TundishProcess;
import io.tundish.testing.servers.KafkaCluster;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** The service on three brokers that have Kafka's defaults: one replica, and one in sync. */
@ExtendWith(Installations.class)
@Tag("slow")
class KafkaClusterIT {
    @Test
    void topicsAreReplicatedWeakOnesAreNamedAndTooFewReplicasAreNotReady(Installation database) throws Exception {
        try (KafkaCluster kafka = new KafkaCluster(0, false, Map.of());
                Installation tundish = database.onBrokers(kafka.address(), "cluster")) {
            Topics.await(tundish.admin
                    .createTopics(List.of(
                            new NewTopic(tundish.topic(Topic.REJECTED), 1, (short) 1),
                            new NewTopic(tundish.topic(Topic.PLANT), 1, (short) 3),
                            new NewTopic(tundish.topic(Topic.PRODUCTION), 1, (short) 3)
                                    .configs(Map.of(
                                            "min.insync.replicas", "2", "unclean.leader.election.enable", "true"))))
                    .all());
            kafka.brokers().get(2).kill();
            await().ignoreExceptions()
                    .until(() -> Topics.await(tundish.admin.describeCluster().nodes())
                                    .size()
                            == 2);

            TundishProcess service = tundish.start(Map.of());

            assertThat(service.err())
                    .contains(
                            "cluster.rejected: the replication factor is 1 on a cluster of 3",
                            "cluster.plant: min.insync.replicas is 1",
                            "cluster.production: unclean.leader.election.enable is true");
            for (Topic made : EnumSet.complementOf(EnumSet.of(Topic.REJECTED, Topic.PLANT, Topic.PRODUCTION))) {
                String name = tundish.topic(made);
                assertThat(Topics.await(tundish.admin
                                        .describeTopics(List.of(name))
                                        .allTopicNames())
                                .get(name)
                                .partitions())
                        .allSatisfy(
                                partition -> assertThat(partition.replicas()).hasSize(3));
                assertThat(Topics.await(tundish.admin
                                        .describeConfigs(List.of(resource(name)))
                                        .all())
                                .get(resource(name))
                                .get("min.insync.replicas")
                                .value())
                        .isEqualTo("2");
            }
            await().until(() -> Installation.probe(tundish.url(), "ready") == 200);

            // The cluster still answers, but takes no write.
            AlterConfigOp all =
                    new AlterConfigOp(new ConfigEntry("min.insync.replicas", "3"), AlterConfigOp.OpType.SET);
            Topics.await(tundish.admin
                    .incrementalAlterConfigs(Map.of(resource(tundish.topic(Topic.REPLAN)), List.of(all)))
                    .all());
            await().until(() -> Installation.probe(tundish.url(), "ready") == 503);
            kafka.brokers().get(2).start();
            await().until(() -> Installation.probe(tundish.url(), "ready") == 200);
            new TestPlant(tundish, "works").open();
        }
    }

    private static ConfigResource resource(String topic) {
        return new ConfigResource(ConfigResource.Type.TOPIC, topic);
    }
}
