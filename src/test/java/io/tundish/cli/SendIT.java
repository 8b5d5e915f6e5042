package io.tundish.cli;

import static io.tundish.testing.TundishProcess.PATIENCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.tundish.embedded.DataFolder;
import io.tundish.embedded.EmbeddedKafka;
import io.tundish.embedded.Ports;
import io.tundish.testing.TundishProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SendIT {
    static final String PROBLEM = """
            {"plant": {"id": "north", "horizonDays": 3, "heatTonnes": 100,
                       "grades": [{"id": "S235", "minHeats": 1, "maxHeats": 4,
                                   "earlyCost": 1, "lateCost": 5, "unmetCost": 50}],
                       "casters": [{"id": "C1", "minutesPerHeat": 45}]},
             "now": "2025-05-05T06:00:00Z",
             "orders": [{"id": "A-1", "grade": "S235", "widthMm": 1000, "tonnes": 200, "due": "2025-05-06"}]}
            """;

    @TempDir
    Path home;

    private String problem;

    @BeforeEach
    void writeProblem() throws IOException {
        problem = Files.writeString(home.resolve("problem.json"), PROBLEM).toString();
    }

    @Test
    void sendsToTheConfiguredBrokerAndPrefixOnlyWhenEveryTopicIsThere() throws Exception {
        try (var folder = DataFolder.open(home);
                var kafka = EmbeddedKafka.start(folder, 0);
                var admin = Admin.create(Map.of("bootstrap.servers", kafka.bootstrapServers()))) {
            var settings =
                    Map.of("KAFKA_BOOTSTRAP_SERVERS", kafka.bootstrapServers(), "TUNDISH_TOPICS_PREFIX", "mill.");

            admin.createTopics(List.of(new NewTopic("mill.orders", 1, (short) 1)))
                    .all()
                    .get();
            try (var send = TundishProcess.start(settings, "send", problem)) {
                assertThat(send.exitCode()).isEqualTo(1);
                assertThat(send.err()).hasLineCount(1).contains("no topic mill.plant");
            }

            admin.createTopics(List.of(new NewTopic("mill.plant", 1, (short) 1)))
                    .all()
                    .get();
            try (var send = TundishProcess.start(settings, "send", problem)) {
                assertThat(send.exitCode()).as(send.err()).isZero();
                assertThat(send.err()).isEmpty();
                assertThat(send.out()).contains("1  mill.orders", "1  mill.plant");
            }

            assertThat(records(kafka, "mill.orders")).containsExactly("""
                    north {"id":"A-1","grade":"S235","widthMm":1000,"tonnes":200,"due":"2025-05-06",\
                    "asOf":"2025-05-05T06:00:00Z"}""");
        }
    }

    @Test
    void namesABrokerThatIsDownInOneLine() {
        String nobody = Ports.LOOPBACK + ":" + Ports.free();
        try (var send = TundishProcess.start("send", problem, "--bootstrap", nobody)) {
            assertThat(send.exitCode()).isEqualTo(1);
            assertThat(send.err()).hasLineCount(1).contains("cannot reach Kafka at " + nobody, "--bootstrap");
        }
    }

    @Test
    void refusesABrokerAddressWithoutAPort() {
        try (var send = TundishProcess.start("send", problem, "--bootstrap", Ports.LOOPBACK)) {
            assertThat(send.exitCode()).isEqualTo(2);
            assertThat(send.err()).hasLineCount(1).contains("HOST:PORT");
        }
    }

    private static List<String> records(EmbeddedKafka kafka, String topic) {
        var partition = new TopicPartition(topic, 0);
        try (var consumer = new KafkaConsumer<>(
                Map.of("bootstrap.servers", kafka.bootstrapServers(), "auto.offset.reset", "earliest"),
                new StringDeserializer(),
                new StringDeserializer())) {
            consumer.assign(List.of(partition));
            long end = consumer.endOffsets(List.of(partition)).get(partition);
            var records = new ArrayList<String>();
            await().dontCatchUncaughtExceptions().atMost(PATIENCE).until(() -> {
                consumer.poll(Duration.ofMillis(100))
                        .forEach(record -> records.add(record.key() + " " + record.value()));
                return consumer.position(partition) >= end;
            });
            return records;
        }
    }
}
