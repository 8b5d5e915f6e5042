package examples;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;

/**
 * Caster control's side: it follows one plant's schedules. Arguments: BROKER TOPIC PLANT.
 *
 * <p>It joins no group and stores nothing. The topic is compacted, so reading it from its start gives the current state.
 */
public final class CasterControl {
    private static final ObjectMapper JSON = new ObjectMapper();

    /** Kept for a removed caster too, so that a late repeat cannot bring it back. */
    private final Map<String, Long> versions = new HashMap<>();

    /** What has been read and not yet acted on; null for a caster that is gone. */
    private final Map<String, String> news = new HashMap<>();

    private CasterControl() {}

    public static void main(String[] args) throws IOException {
        if (args.length != 3) {
            System.err.println("Arguments: BROKER TOPIC PLANT");
            System.exit(2);
        }
        // Without read_committed, a version whose sending was aborted would count.
        Map<String, Object> settings = Map.of(
                "bootstrap.servers", args[0], "isolation.level", "read_committed", "auto.offset.reset", "earliest");
        CasterControl control = new CasterControl();
        try (var consumer = new KafkaConsumer<>(settings, new StringDeserializer(), new StringDeserializer())) {
            consumer.assign(consumer.partitionsFor(args[1]).stream()
                    .map(partition -> new TopicPartition(partition.topic(), partition.partition()))
                    .toList());
            while (true) {
                consumer.poll(Duration.ofSeconds(1)).forEach(record -> control.take(args[2] + "/", record));
                // Until it has caught up, what it holds may be long out of date.
                if (consumer.assignment().stream()
                        .allMatch(partition -> consumer.currentLag(partition).orElse(1) == 0)) {
                    control.act();
                }
            }
        }
    }

    private void take(String prefix, ConsumerRecord<String, String> record) {
        if (record.key().startsWith(prefix)) {
            String caster = record.key().substring(prefix.length());
            // From the header, since a tombstone has no value.
            long version = Long.parseLong(
                    new String(record.headers().lastHeader("ce_planversion").value(), UTF_8));
            if (version > versions.getOrDefault(caster, 0L)) {
                versions.put(caster, version);
                news.put(caster, record.value());
            }
        }
    }

    private void act() throws IOException {
        for (Map.Entry<String, String> entry : news.entrySet()) {
            String said =
                    entry.getValue() == null ? "removed from the plant" : describe(JSON.readTree(entry.getValue()));
            System.out.println(entry.getKey() + " version " + versions.get(entry.getKey()) + ": " + said);
        }
        news.clear();
    }

    /** Each event is the caster's whole schedule, and replaces the last. */
    private static String describe(JsonNode schedule) {
        JsonNode sequences = schedule.get("sequences");
        return sequences.size() + (schedule.has("truncated") ? " or more" : "") + " sequences"
                + sequences
                        .valueStream()
                        .filter(sequence -> !sequence.get("state").asText().equals("running"))
                        .findFirst()
                        .map(next -> ", next " + next.get("id").asText() + " at "
                                + next.get("start").asText())
                        .orElse("");
    }
}
