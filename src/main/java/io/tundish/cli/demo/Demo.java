package io.tundish.cli.demo;

import com.fasterxml.jackson.databind.JsonNode;
import io.tundish.cli.server.EventSender;
import io.tundish.cli.server.Server;
import io.tundish.files.BadInputException;
import io.tundish.files.Json;
import io.tundish.model.Problem;
import io.tundish.stream.intake.InputEvent;
import io.tundish.stream.topics.Topic;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** Plays a plant to a running service, as any client would: events in and plans out, both through Kafka. */
final class Demo {
    private static final Duration BETWEEN_NEWS = Duration.ofSeconds(10);
    private static final Duration POLL = Duration.ofMillis(100);

    private final Server.Running service;
    private final String prefix;
    private final Problem plant;
    private final DemoFeed feed;

    Demo(Server.Running service, String prefix, Problem plant, DemoFeed feed) {
        this.service = service;
        this.prefix = prefix;
        this.plant = plant;
        this.feed = feed;
    }

    /** Sends the plant, and plays it. */
    void begin() throws IOException, InterruptedException, BadInputException {
        String id = plant.plant().id();
        try (var sender = new EventSender(service.kafkaServers(), prefix, Map.of())) {
            sender.send(id, InputEvent.allOf(plant));
        }
        System.out.println("The board: " + service.url() + "/");
        System.out.println("The plan:  " + service.url() + "/api/plants/" + id + "/plan");
        say(
                "event",
                "a generated plant: " + plant.orders().size() + " orders, "
                        + plant.plant().casters().size() + " casters, a melt shop, "
                        + plant.plant().horizonDays() + " days");
        play();
    }

    /** Sends news from the plant's first plan on, and returns when the service is asked to stop. */
    void play() throws IOException, InterruptedException, BadInputException {
        String id = plant.plant().id();
        try (var sender = new EventSender(service.kafkaServers(), prefix, Map.of());
                var plans = readerOfPlans()) {
            Instant nextNews = Instant.MAX;
            while (!service.stop().isDone()) {
                for (var record : plans.poll(POLL)) {
                    if (record.topic().equals(Topic.PLANS.named(prefix))) {
                        show(Json.parse(record.value()));
                        if (nextNews.equals(Instant.MAX)) {
                            nextNews = Instant.now().plus(BETWEEN_NEWS);
                        }
                    } else if (record.value() != null) {
                        feed.hear(Json.parse(record.value()));
                    }
                }
                if (Instant.now().isAfter(nextNews)) {
                    DemoFeed.News news = feed.next(Instant.now());
                    sender.send(id, news.events());
                    say("event", news.headline());
                    nextNews = Instant.now().plus(BETWEEN_NEWS);
                }
            }
        }
    }

    private KafkaConsumer<byte[], byte[]> readerOfPlans() {
        var reader = new KafkaConsumer<>(
                Map.of(
                        "bootstrap.servers", service.kafkaServers(),
                        "client.id", "tundish-demo",
                        "isolation.level", "read_committed",
                        "auto.offset.reset", "earliest"),
                new ByteArrayDeserializer(),
                new ByteArrayDeserializer());
        reader.assign(Stream.of(Topic.PLANS, Topic.STATIONS)
                .flatMap(topic -> reader.partitionsFor(topic.named(prefix)).stream())
                .map(partition -> new TopicPartition(partition.topic(), partition.partition()))
                .toList());
        return reader;
    }

    private static void show(JsonNode plan) {
        say(
                "plan " + plan.path("planVersion").asLong(),
                String.format(
                        Locale.ROOT,
                        "%-13s cost %,11.0f   casters changed %d, orders changed %d",
                        plan.path("cause").asText(),
                        plan.path("cost").path("total").asDouble(),
                        plan.path("changedCasters").asInt(),
                        plan.path("changedOrders").asInt()));
    }

    private static void say(String kind, String text) {
        System.out.printf("%tT  %-8s %s%n", LocalTime.now(ZoneId.systemDefault()), kind, text);
    }
}
