package io.tundish.service;

import static io.tundish.service.Installation.await;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.stream.sources.LoopbackRegistry;
import io.tundish.stream.topics.Topic;
import io.tundish.testing.TundishProcess;
import java.sql.Connection;
import java.sql.Statement;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.SchemaBuilder;
import org.apache.avro.generic.GenericRecordBuilder;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Sources in a running service. Its steps share one process, since a source's settings are read at the start. */
@ExtendWith(Installations.class)
class SourcesIT {
    private static final Schema LINE = SchemaBuilder.record("Line")
            .fields()
            .requiredString("id")
            .requiredString("grade")
            .requiredInt("width")
            .requiredInt("tonnes")
            .requiredInt("due")
            .endRecord();

    private Installation tundish;
    private TestPlant works;

    @Test
    void aSourceWaitsForItsTopicAndItsRegistryAloneAndTakesEachRecordOnce(Installation installation) throws Exception {
        tundish = installation;
        works = new TestPlant(tundish, "works");
        try (LoopbackRegistry registry = new LoopbackRegistry()) {
            Map<String, String> settings = new HashMap<>(source("AVRO", "avro"));
            settings.putAll(source("LATE", "late"));
            settings.put("TUNDISH_SOURCES_AVRO_REGISTRY_URL", registry.url());
            settings.put("tundish.health.stall", "2s");
            registry.failWith = 503;
            createTopic("avro");
            send(
                    "avro",
                    "V",
                    registry.avro(
                            1,
                            new GenericRecordBuilder(LINE)
                                    .set("id", "V")
                                    .set("grade", "G")
                                    .set("width", 1000)
                                    .set("tonnes", 100)
                                    .set("due", 20260303)
                                    .build()));

            TundishProcess service = tundish.start(settings);
            service.awaitErr("The source late waits for its topic");
            service.awaitErr("The source avro waits: the schema registry at .* 503");
            works.sendPlant("CC1");
            works.send(Topic.ORDERS, TestPlant.order("A", 100));
            createTopic("late");
            send("late", "B", bytes(TestPlant.order("B", 100)));
            send("late", "C", bytes(TestPlant.order("C", 100).replace("2026-03-03", "00000000")));
            send("late", "D", bytes(TestPlant.order("D", 100).replace(":100,", ":'100.000',")));
            send("late", "B", null);
            awaitOrders("A", "D");
            await().until(() -> registry.requests.get() >= 4);
            assertThat(tundish.metric("tundish_source_waiting{source=\"avro\"}"))
                    .isOne();
            await().until(() -> tundish.request("/q/health").statusCode() == 200);

            registry.failWith = 0;
            awaitOrders("A", "D", "V");
            assertThat(tundish.rows("select topic, record_offset, reason from rejection"))
                    .containsExactly(List.of(topic("late"), "1", "column due: holds no date"));
            assertThat(tundish.metric("tundish_intake_records_total{outcome=\"applied\"}"))
                    .isEqualTo(6);

            assertThat(works.get("warnings").findValuesAsText("type")).containsExactly("unsure-number");

            sourceTryShowsTheNewestRecords(settings);
            send("late", "D", bytes(TestPlant.order("D", 100)));
            await().until(() -> works.get("warnings").findValuesAsText("type").isEmpty());
            withoutItsOffsetsATopicIsReadAgain();
            aPlainTopicTakesTheLargestRecord();
        }
    }

    private void sourceTryShowsTheNewestRecords(Map<String, String> settings) {
        try (TundishProcess trial = TundishProcess.start(
                settings, "source", "try", "late", "--last", "3", "--bootstrap", tundish.kafkaServers)) {
            assertThat(trial.exitCode()).as(trial.err()).isOne();
            assertThat(trial.out())
                    .contains(
                            "offset 1: rejected: column due",
                            "offset 2: works: {\"id\":\"D\"",
                            "offset 3: works: delete \"B\"")
                    .doesNotContain("offset 0");
        }
    }

    private void withoutItsOffsetsATopicIsReadAgain() throws Exception {
        works.send(Topic.ORDERS, "{'id':'V','deleted':true}");
        awaitOrders("A", "D");
        try (Connection connection = tundish.connect();
                Statement statement = connection.createStatement()) {
            statement.execute("delete from intake_offset where topic = '" + topic("avro") + "'");
        }
        awaitOrders("A", "D", "V");
    }

    private void aPlainTopicTakesTheLargestRecord() throws Exception {
        String order = TestPlant.order("E", 100);
        byte[] value =
                bytes(order + " ".repeat((8 << 20) - order.length() - works.id().length()));
        try (KafkaProducer<byte[], byte[]> producer = tundish.producer(Map.of("max.request.size", 16 << 20))) {
            producer.send(new ProducerRecord<>(tundish.topic(Topic.ORDERS), bytes(works.id()), value))
                    .get();
        }
        awaitOrders("A", "D", "E", "V");
    }

    private void awaitOrders(String... ids) {
        await().untilAsserted(
                        () -> assertThat(works.get("problem").path("orders").findValuesAsText("id"))
                                .containsExactlyInAnyOrder(ids));
    }

    private Map<String, String> source(String name, String topic) {
        String prefix = "TUNDISH_SOURCES_" + name;
        return Map.of(prefix + "_TOPIC", topic(topic), prefix + "_FACTS", "orders", prefix + "_PLANT", works.id());
    }

    private String topic(String name) {
        return "erp." + tundish.name + "." + name;
    }

    private void createTopic(String name) throws Exception {
        NewTopic topic = new NewTopic(topic(name), 1, (short) 1).configs(Map.of("cleanup.policy", "compact"));
        tundish.admin.createTopics(List.of(topic)).all().get();
    }

    private void send(String name, String id, byte[] value) {
        tundish.send(new ProducerRecord<>(topic(name), bytes("{'id':'" + id + "'}"), value));
    }

    private static byte[] bytes(String json) {
        return json.replace('\'', '"').getBytes(UTF_8);
    }
}
