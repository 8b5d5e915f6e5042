package io.tundish.stream.relay;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tundish.published.VersionEvents;
import io.tundish.replan.runtime.Traces;
import io.tundish.stream.topics.KafkaClients;
import io.tundish.stream.topics.Topic;
import java.net.URLEncoder;
import java.util.Optional;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Headers;

/** Turns an event of the outbox into a CloudEvent in Kafka's binary mode. */
final class OutgoingEvents {
    private OutgoingEvents() {}

    static ProducerRecord<byte[], byte[]> record(
            KafkaClients kafka, String plant, VersionEvents version, VersionEvents.Event event) {
        Topic topic =
                switch (event.kind()) {
                    case SCHEDULE -> Topic.SCHEDULE;
                    case STATIONS -> Topic.STATIONS;
                    case ALLOCATIONS -> Topic.ALLOCATIONS;
                    case PLAN -> Topic.PLANS;
                };
        String key = topic == Topic.PLANS ? plant : plant + "/" + event.subject();
        String type = topic.named("io.tundish.");
        String body = event.body();
        ProducerRecord<byte[], byte[]> record = new ProducerRecord<>(
                kafka.name(topic),
                key.getBytes(UTF_8),
                body == null ? null : OversizeEvents.fitted(body.getBytes(UTF_8), kafka.largestEvent()));
        Headers headers = record.headers();
        add(headers, "ce_specversion", "1.0");
        // The same on a repeat, as CloudEvents asks.
        add(headers, "ce_id", version.planVersion() + topic.named("/") + "/" + event.subject());
        add(
                headers,
                "ce_source",
                "/tundish/plants/" + URLEncoder.encode(plant, UTF_8).replace("+", "%20"));
        add(headers, "ce_type", type + ".v1");
        add(headers, "ce_subject", event.subject());
        add(headers, "ce_time", version.createdAt().toString());
        add(headers, "ce_plant", plant);
        add(headers, "ce_planversion", String.valueOf(version.planVersion()));
        Optional.ofNullable(version.trace()).ifPresent(trace -> add(headers, Traces.HEADER, trace));
        if (body != null) {
            add(headers, "content-type", "application/json");
        }
        return record;
    }

    private static void add(Headers headers, String name, String value) {
        headers.add(name, value.getBytes(UTF_8));
    }
}
