package io.tundish.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tundish.stream.topics.Topic;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;

/** Reads every committed event as it comes, and holds it against the promises and against the database. */
final class EventAuditor implements AutoCloseable {
    private record Subject(String topic, String key) {}

    private record Stamp(Subject subject, long version) {}

    private final Installation tundish;
    private final KafkaConsumer<byte[], byte[]> consumer;
    private final Map<Stamp, String> contents = new HashMap<>();
    private final Map<Subject, Long> latest = new HashMap<>();
    private final Map<String, Long> judgedUpTo = new HashMap<>();

    int repeats;
    int versions;

    EventAuditor(Installation tundish) {
        this.tundish = tundish;
        consumer = tundish.consumer();
        consumer.assign(Stream.of(Topic.SCHEDULE, Topic.ALLOCATIONS, Topic.PLANS, Topic.REJECTED)
                .map(topic -> new TopicPartition(tundish.topic(topic), 0))
                .toList());
        consumer.seekToBeginning(consumer.assignment());
    }

    /** Its failures are no assertion errors, so that no wait tries again after one. */
    private void read() {
        for (var records = consumer.poll(Duration.ofMillis(20));
                !records.isEmpty();
                records = consumer.poll(Duration.ofMillis(20))) {
            for (ConsumerRecord<byte[], byte[]> record : records) {
                if (record.topic().equals(tundish.topic(Topic.REJECTED))) {
                    throw new IllegalStateException("a good record was rejected: " + EventLog.header(record, "reason"));
                }
                Stamp stamp = new Stamp(
                        new Subject(record.topic(), new String(record.key(), UTF_8)),
                        Long.parseLong(EventLog.header(record, "ce_planversion")));
                String content = record.value() == null ? "" : new String(record.value(), UTF_8);
                String before = contents.put(stamp, content);
                repeats += before != null && record.topic().equals(tundish.topic(Topic.PLANS)) ? 1 : 0;
                if (before != null && !before.equals(content)) {
                    throw new IllegalStateException(stamp + " has two contents");
                }
                if (latest.merge(stamp.subject(), stamp.version(), Math::max) > stamp.version()) {
                    throw new IllegalStateException(stamp + " follows a newer version");
                }
            }
        }
    }

    boolean hasSeenInEveryPlant(String order) {
        read();
        return Traffic.PLANTS.stream()
                .allMatch(plant ->
                        latest.containsKey(new Subject(tundish.topic(Topic.ALLOCATIONS), plant + "/" + order)));
    }

    /** The topics add up to the stored plan, and each version since the last call is valid and was sent as it is stored. */
    void assertTopicsMatchThePlans() {
        read();
        for (String plant : Traffic.PLANTS) {
            List<List<String>> fresh = tundish.rows(
                    "select version, problem, plan, summary from plan where plant = '%s' and version >= %d order by version"
                            .formatted(plant, judgedUpTo.getOrDefault(plant, 0L)));
            List<String> current = fresh.get(fresh.size() - 1);
            JsonNode plan = Contract.json(current.get(2));
            assertThat(joined(Topic.SCHEDULE, plant, "sequences"))
                    .containsExactlyInAnyOrderElementsOf(plan.get("sequences"));
            // An event of the first release leaves out an order's own grade and width.
            JsonNode problem = Contract.json(current.get(1));
            ObjectNode told = plan.deepCopy();
            told.putArray("allocations").addAll(joined(Topic.ALLOCATIONS, plant, "allocations"));
            assertThat(problem.path("orders").findValuesAsText("id"))
                    .containsAll(told.get("allocations").findValuesAsText("order"));
            assertThat(plan.get("sequences").findValuesAsText("id"))
                    .containsAll(told.get("allocations").findValuesAsText("sequence"));
            assertThat(TestPlant.allocationsInFull(problem, told))
                    .containsExactlyInAnyOrderElementsOf(TestPlant.allocationsInFull(problem, plan));
            assertThat(values(Topic.ALLOCATIONS, plant)
                            .map(value -> value.get("order").asText()))
                    .containsExactlyInAnyOrderElementsOf(problem.path("orders").findValuesAsText("id"));
            assertThat(latest.get(new Subject(tundish.topic(Topic.PLANS), plant)))
                    .isEqualTo(Long.parseLong(current.get(0)));
            for (List<String> version : fresh) {
                assertThat(contents.get(new Stamp(
                                new Subject(tundish.topic(Topic.PLANS), plant), Long.parseLong(version.get(0)))))
                        .isEqualTo(version.get(3));
            }
            fresh.forEach(
                    version -> TestPlant.assertValid(Contract.json(version.get(1)), Contract.json(version.get(2))));
            versions += fresh.size() - (judgedUpTo.put(plant, Long.parseLong(current.get(0))) == null ? 0 : 1);
        }
    }

    private List<JsonNode> joined(Topic topic, String plant, String list) {
        return values(topic, plant)
                .flatMap(value -> value.get(list).valueStream())
                .toList();
    }

    private Stream<JsonNode> values(Topic topic, String plant) {
        return latest.entrySet().stream()
                .filter(entry -> entry.getKey().topic().equals(tundish.topic(topic))
                        && entry.getKey().key().startsWith(plant + "/"))
                .map(entry -> contents.get(new Stamp(entry.getKey(), entry.getValue())))
                .filter(content -> !content.isEmpty())
                .map(Contract::json);
    }

    @Override
    public void close() {
        consumer.close();
    }
}
