package io.tundish.service;

import static io.tundish.service.EventLog.header;
import static io.tundish.service.Installation.await;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.tundish.stream.topics.Topic;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.Test;

@QuarkusTest
@QuarkusTestResource(SharedService.class)
class IntakeServiceTest {
    Installation tundish;

    @Test
    void badRecordsAreRejectedWithTheirBytesAndThoseBehindThemFlowOn() {
        TestPlant works = new TestPlant(tundish, "bad");
        works.open();
        List<ProducerRecord<byte[], byte[]>> bad = List.of(
                order("bad", "{'id':"),
                order("bad", TestPlant.order("N\\u0000", 1)),
                order(
                        "bad",
                        "[" + TestPlant.order("good", 1) + ","
                                + TestPlant.order("undated", 5).replace("2026-03-03", "soon") + "]"),
                order("bad", "[".repeat(5000)),
                order("bad/A", TestPlant.order("slash", 1)),
                order("b\0d", TestPlant.order("nul", 1)),
                order(null, TestPlant.order("keyless", 1)),
                order("bad", null),
                new ProducerRecord<>(tundish.topic(Topic.ORDERS), bytes("bad"), new byte[] {0, -1, -2, 0, 1}));
        List<String> offsets = new ArrayList<>();
        for (ProducerRecord<byte[], byte[]> record : bad) {
            record.headers().add("trace\0", bytes("t" + offsets.size()));
            offsets.add(String.valueOf(tundish.send(record).offset()));
        }
        works.send(Topic.ORDERS, TestPlant.order("B", 100));

        works.planWith("A", "B");
        List<ConsumerRecord<byte[], byte[]>> rejected =
                await().until(() -> rejected(Topic.ORDERS, offsets), all -> all.size() == bad.size());
        for (int i = 0; i < bad.size(); i++) {
            assertThat(rejected.get(i).key()).isEqualTo(bad.get(i).key());
            assertThat(rejected.get(i).value()).isEqualTo(bad.get(i).value());
            assertThat(header(rejected.get(i), "trace\0")).isEqualTo("t" + i);
            assertThat(rejected.get(i).headers()).hasSize(5);
        }
        assertThat(header(rejected.get(2), "reason")).isEqualTo("[1].due: \"soon\" is not a date such as 2026-03-02");
        JsonNode listed = works.get("rejected");
        assertThat(listed.findValuesAsText("key")).hasSize(6).containsOnly("bad");
        assertThat(listed.at("/5/value").asText()).isEqualTo("{\"id\":");
        assertThat(listed.at("/5/offset").asText()).isEqualTo(offsets.get(0));
        assertThat(works.get("rejected?limit=1&before=" + listed.at("/0/id"))).containsExactly(listed.get(1));
        assertThat(Contract.json(tundish.request("/api/rejected").body()).findValuesAsText("reason"))
                .contains("the record has no key; use the plant's id");
    }

    @Test
    void aPinOfASequenceThatNoPlanHoldsIsRejected() {
        new TestPlant(tundish, "typo").open();

        long offset = tundish.send(new ProducerRecord<>(
                        tundish.topic(Topic.PRODUCTION), bytes("typo"), bytes("{'id':'S0','status':'pinned'}")))
                .offset();

        await().untilAsserted(() -> assertThat(rejected(Topic.PRODUCTION, List.of("" + offset)))
                .extracting(record -> header(record, "reason"))
                .singleElement()
                .asString()
                .contains("\"S0\" is not in the current plan"));
    }

    @Test
    void aRejectedRecordTooLargeForTheTopicGoesOutByItsOrigin() {
        long offset;
        try (KafkaProducer<byte[], byte[]> producer =
                tundish.producer(Map.of("compression.type", "gzip", "max.request.size", 16 << 20))) {
            offset = producer.send(order("large", "x".repeat(9 << 20))).get().offset();
        } catch (InterruptedException | ExecutionException e) {
            throw new AssertionError(e);
        }

        await().untilAsserted(() -> assertThat(rejected(Topic.ORDERS, List.of("" + offset)))
                .extracting(record -> header(record, "truncated"))
                .containsExactly("true"));
    }

    @Test
    void cloudEventsOfBothModesApplyAndUnknownFieldsAreCounted() {
        TestPlant works = new TestPlant(tundish, "clouds");
        works.sendPlant("CC1");
        ProducerRecord<byte[], byte[]> binary =
                order("clouds", TestPlant.order("A", 100).replace("}", ",'customer':'x'}"));
        binary.headers().add("ce_specversion", bytes("1.0")).add("ce_id", bytes("1"));
        String envelope = "{'specversion':'1.0','id':'2','source':'/erp','type':'order','data':["
                + TestPlant.order("B", 100) + "]}";
        ProducerRecord<byte[], byte[]> structured = order("clouds", envelope);
        structured.headers().add("content-type", bytes("application/cloudevents+json"));
        String schema = Contract.messages(Topic.ORDERS)
                .get(1)
                .at("/payload/schema/$ref")
                .asText();
        assertThat(Contract.faults(schema, Contract.json(envelope))).isEmpty();

        tundish.send(binary);
        tundish.send(structured);

        works.planWith("A", "B");
        assertThat(works.get("facts").get("unknownFields").asInt()).isEqualTo(1);
    }

    @Test
    void anOlderVersionLosesToAStoredFactAndToAStoredDeletion() {
        TestPlant works = new TestPlant(tundish, "versions");
        works.sendPlant("CC1");
        works.send(Topic.ORDERS, "[" + versioned("A", 200, 5) + ",{'id':'B','deleted':true,'version':5}]");
        works.planWith("A");

        works.send(
                Topic.ORDERS,
                "[" + versioned("A", 100, 4) + "," + versioned("B", 100, 4) + "," + versioned("C", 100, 1) + "]");

        works.planWith("A", "C");
        assertThat(works.get("facts").at("/orders/0/tonnes").asInt()).isEqualTo(200);
    }

    @Test
    void anAbortedTransactionOfTheSenderStatesNothing() throws Exception {
        TestPlant works = new TestPlant(tundish, "aborted");
        try (KafkaProducer<byte[], byte[]> producer = tundish.producer(Map.of("transactional.id", "erp"))) {
            producer.initTransactions();
            producer.beginTransaction();
            producer.send(order("aborted", TestPlant.order("X", 100))).get();
            producer.abortTransaction();
        }

        works.open();

        assertThat(works.get("facts").get("orders")).hasSize(1);
    }

    @Test
    void theExamplesOfTheAsyncApiDocumentAreAccepted() {
        TestPlant works = new TestPlant(tundish, "works");
        for (Topic topic : List.of(Topic.ORDERS, Topic.CASTER_AVAILABILITY, Topic.MATERIAL_SUPPLY)) {
            tundish.send(topic, "works", example(topic));
        }
        await().untilAsserted(
                        () -> assertThat(works.get("facts").get("waiting")).hasSize(3));
        assertThat(works.get("waiting")).isEqualTo(works.get("facts").get("waiting"));
        tundish.send(Topic.PLANT, "works", example(Topic.PLANT));
        works.planWith("4711-10");

        tundish.send(Topic.PRODUCTION, "works", example(Topic.PRODUCTION));

        JsonNode plan = works.planWhen(problem -> problem.get("fixed").size() == 1);
        assertThat(plan.findValuesAsText("state")).containsOnlyOnce("pinned");
    }

    @Test
    void theServiceMakesTopicsThatLoseNoInputAndKeepTheLatestOutput() throws Exception {
        assertThat(setting(Topic.ORDERS, "cleanup.policy")).isEqualTo("delete");
        assertThat(setting(Topic.ORDERS, "retention.ms")).isEqualTo("-1");
        assertThat(setting(Topic.SCHEDULE, "cleanup.policy")).isEqualTo("compact");
        assertThat(setting(Topic.STATIONS, "cleanup.policy")).isEqualTo("compact");
        assertThat(setting(Topic.ALLOCATIONS, "cleanup.policy")).isEqualTo("compact");
        assertThat(setting(Topic.REJECTED, "cleanup.policy")).isEqualTo("delete");
    }

    private String setting(Topic topic, String name) throws Exception {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, tundish.topic(topic));
        return tundish.admin
                .describeConfigs(List.of(resource))
                .all()
                .get()
                .get(resource)
                .get(name)
                .value();
    }

    private static JsonNode example(Topic topic) {
        return Contract.messages(topic).get(0).at("/examples/0/payload");
    }

    private List<ConsumerRecord<byte[], byte[]>> rejected(Topic from, List<String> offsets) {
        return tundish.output.records(Topic.REJECTED).stream()
                .filter(record -> header(record, "topic").equals(tundish.topic(from)))
                .filter(record -> offsets.contains(header(record, "offset")))
                .toList();
    }

    private static String versioned(String id, int tonnes, int version) {
        return TestPlant.order(id, tonnes).replace("}", ",'version':" + version + "}");
    }

    private ProducerRecord<byte[], byte[]> order(String key, String value) {
        return new ProducerRecord<>(tundish.topic(Topic.ORDERS), bytes(key), bytes(value));
    }

    private static byte[] bytes(String text) {
        return text == null ? null : text.replace('\'', '"').getBytes(UTF_8);
    }
}
