package io.tundish.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.tundish.files.Json;
import io.tundish.stream.topics.Topic;
import io.tundish.testing.TundishProcess;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;

/** Runs the examples as the docs say to, which is with the libraries of a packaged build. */
@QuarkusTest
@QuarkusTestResource(SharedService.class)
class ExamplesServiceTest {
    Installation tundish;

    private TundishProcess example(String name, String... arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                Path.of("target/quarkus-app/lib").toAbsolutePath() + "/main/*",
                Path.of("examples", name + ".java").toAbsolutePath().toString(),
                tundish.kafkaServers));
        command.addAll(List.of(arguments));
        return TundishProcess.launch(name, Map.of(), command);
    }

    @Test
    void theErpsLatestStatementWinsAndCasterControlFollows() {
        TestPlant works = new TestPlant(tundish, "example");
        works.sendPlant("CC1");

        assertThat(example("ErpProducer", tundish.topic(Topic.ORDERS), "example", "G", "2026-03-03")
                        .exitCode())
                .isZero();

        JsonNode plan = works.planWhen(problem -> problem.get("orders").size() == 1
                && problem.at("/orders/0/tonnes").asInt() == 450);
        try (TundishProcess control = example("CasterControl", tundish.topic(Topic.SCHEDULE), "example")) {
            control.awaitOut("CC1 .*next " + plan.at("/sequences/0/id").asText() + " ");
        }
    }

    @Test
    void casterControlSkipsRepeatsOlderVersionsAbortedSendsAndOtherPlants() throws Exception {
        String topic = "example.schedule";
        tundish.admin
                .createTopics(List.of(new org.apache.kafka.clients.admin.NewTopic(topic, 1, (short) 1)))
                .all()
                .get();
        try (KafkaProducer<byte[], byte[]> aborting = tundish.producer(Map.of("transactional.id", "example"))) {
            aborting.initTransactions();
            aborting.beginTransaction();
            aborting.send(schedule(topic, "p/CC1", 9, "aborted")).get();
            aborting.abortTransaction();
        }
        for (var record : List.of(
                schedule(topic, "p/CC2", 2, "new"),
                schedule(topic, "p/CC2", 1, "old"),
                schedule(topic, "p2/CC1", 7, "foreign"),
                schedule(topic, "p/CC1", 4, null),
                schedule(topic, "p/CC1", 3, "revived"))) {
            tundish.send(record);
        }

        try (TundishProcess control = example("CasterControl", topic, "p")) {
            control.awaitOut("(?s)CC\\d.*CC\\d.*\\n");
            assertThat(control.out().lines())
                    .containsExactlyInAnyOrder(
                            "CC1 version 4: removed from the plant", "CC2 version 2: 1 sequences, next new at noon");
            tundish.send(schedule(topic, "p/CC2", 2, "new"));
            tundish.send(schedule(topic, "p/CC3", 5, "last"));
            control.awaitOut("last");
            assertThat(control.out().lines()).hasSize(3);
        }
    }

    private static ProducerRecord<byte[], byte[]> schedule(String topic, String key, int version, String sequence) {
        ProducerRecord<byte[], byte[]> record = new ProducerRecord<>(
                topic,
                key.getBytes(UTF_8),
                sequence == null
                        ? null
                        : Json.bytes(Contract.json(
                                "{'sequences':[{'id':'" + sequence + "','start':'noon','state':'planned'}]}")));
        record.headers().add("ce_planversion", String.valueOf(version).getBytes(UTF_8));
        return record;
    }
}
