package io.tundish.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedKafkaIT {
    @Test
    void keepsCommittedTransactionsAcrossARestartOnAnotherPort(@TempDir Path home) throws Exception {
        try (var folder = DataFolder.open(home.resolve("100% plant data"))) {
            try (var kafka = EmbeddedKafka.start(folder, 0)) {
                abortOneAndCommitOne(kafka.bootstrapServers());
            }

            int port = Ports.free();
            try (var kafka = EmbeddedKafka.start(folder, port);
                    var consumer = new KafkaConsumer<>(
                            Map.of(
                                    "bootstrap.servers", kafka.bootstrapServers(),
                                    "group.id", "reader",
                                    "auto.offset.reset", "earliest",
                                    "isolation.level", "read_committed"),
                            new StringDeserializer(),
                            new StringDeserializer())) {
                assertThat(kafka.bootstrapServers()).isEqualTo("127.0.0.1:" + port);
                assertThat(consumer.partitionsFor("misspelt")).isEmpty();
                consumer.subscribe(List.of("heats"));
                var values = new ArrayList<String>();
                await().dontCatchUncaughtExceptions()
                        .atMost(Duration.ofMinutes(1))
                        .until(() -> {
                            consumer.poll(Duration.ofMillis(100)).forEach(heat -> values.add(heat.value()));
                            return !values.isEmpty();
                        });
                assertThat(values).containsExactly("committed");
                assertThat(consumer.listTopics()).doesNotContainKey("misspelt");
            }
        }
    }

    private static void abortOneAndCommitOne(String servers) throws Exception {
        try (var admin = Admin.create(Map.of("bootstrap.servers", servers));
                var producer = new KafkaProducer<>(
                        Map.of("bootstrap.servers", servers, "transactional.id", "writer"),
                        new StringSerializer(),
                        new StringSerializer())) {
            admin.createTopics(List.of(new NewTopic("heats", 1, (short) 1)))
                    .all()
                    .get();
            producer.initTransactions();
            producer.beginTransaction();
            producer.send(new ProducerRecord<>("heats", "aborted")).get();
            producer.abortTransaction();
            producer.beginTransaction();
            producer.send(new ProducerRecord<>("heats", "committed")).get();
            producer.commitTransaction();
        }
    }
}
