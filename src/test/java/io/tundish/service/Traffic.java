package io.tundish.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatObject;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tundish.stream.topics.Topic;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;

/** A seeded, steady stream of events for a few small plants, which knows the facts that they must leave. */
final class Traffic implements AutoCloseable {
    static final List<String> PLANTS = List.of("a", "b", "c", "d", "e", "f");

    private static final Duration BETWEEN_EVENTS = Duration.ofMillis(200);

    private record Sent(Topic topic, String plant, String value) {}

    private final Installation tundish;
    private final KafkaProducer<byte[], byte[]> producer;
    private final SplittableRandom random;
    private final Instant began = Instant.now().truncatedTo(ChronoUnit.MINUTES);
    private final List<Sent> sent = new ArrayList<>();
    private final List<Future<?>> receipts = new ArrayList<>();
    private final Map<List<String>, JsonNode> lastStated = new HashMap<>();
    private final ScheduledExecutorService thread = Executors.newSingleThreadScheduledExecutor();
    private final Future<?> stream;
    private boolean flows;
    private int markers;

    Traffic(Installation tundish, long seed) {
        this.tundish = tundish;
        producer = tundish.producer(Map.of("delivery.timeout.ms", 600_000));
        random = new SplittableRandom(seed);
        PLANTS.forEach(this::plant);
        stream = thread.scheduleWithFixedDelay(this::next, 0, BETWEEN_EVENTS.toMillis(), TimeUnit.MILLISECONDS);
    }

    synchronized void flow() {
        flows = true;
    }

    /** Stops, and gives the number of records that the broker now holds. */
    synchronized int pause() throws ExecutionException, InterruptedException {
        flows = false;
        assertThat(stream).isNotDone();
        for (Future<?> receipt : receipts) {
            receipt.get();
        }
        receipts.clear();
        return sent.size();
    }

    /** Sends each plant a new order, and gives its id. */
    synchronized String mark() {
        String last = "marker-" + markers;
        String id = "marker-" + ++markers;
        for (String plant : PLANTS) {
            state(Topic.ORDERS, plant, "order", "{'id':'%s','deleted':true}".formatted(last));
            state(
                    Topic.ORDERS,
                    plant,
                    "order",
                    "{'id':'%s','grade':'G','widthMm':1,'tonnes':1,'due':'9999-12-31'}".formatted(id));
        }
        return id;
    }

    private synchronized void next() {
        if (!flows) {
            return;
        }
        String plant = PLANTS.get(random.nextInt(PLANTS.size()));
        int kind = random.nextInt(100);
        int number = random.nextInt(12);
        Instant soon = began.plus(Duration.ofHours(random.nextInt(24)));
        if (kind < 60) {
            state(
                    Topic.ORDERS,
                    plant,
                    "order",
                    "{'id':'o%d','grade':'%s','widthMm':%d,'tonnes':%d,'due':'%s','priority':%d}"
                            .formatted(
                                    number,
                                    random.nextBoolean() ? "G" : "H",
                                    1000 + 100 * random.nextInt(3),
                                    random.nextInt(50, 600),
                                    day(random.nextInt(3)),
                                    random.nextInt(2, 4)));
        } else if (kind < 70) {
            state(Topic.ORDERS, plant, "order", "{'id':'o%d','deleted':true}".formatted(number));
        } else if (kind < 85) {
            state(
                    Topic.CASTER_AVAILABILITY,
                    plant,
                    "outage",
                    "{'id':'stop%d','caster':'CC%d','from':'%s','to':'%s'}"
                            .formatted(number % 3, 1 + random.nextInt(2), soon, soon.plus(Duration.ofHours(3))));
        } else if (kind < 94) {
            state(
                    Topic.MATERIAL_SUPPLY,
                    plant,
                    "supply",
                    "{'id':'s%d','material':'alloy','date':'%s','tonnes':%d}"
                            .formatted(number % 3, day(random.nextInt(2)), random.nextInt(20)));
        } else if (kind < 98) {
            state(Topic.PRODUCTION, plant, "production", """
                    {'id':'extra%d','status':'finished','caster':'CC1','start':'%s','end':'%s',
                     'segments':[{'grade':'G','widthMm':1000,'heats':%d}]}""".formatted(
                            number % 2,
                            began.minus(Duration.ofHours(9)),
                            began.minus(Duration.ofHours(7)),
                            random.nextInt(1, 3)));
        } else {
            plant(plant);
        }
    }

    private String day(int fromToday) {
        return LocalDate.ofInstant(began, ZoneOffset.UTC).plusDays(fromToday).toString();
    }

    private void plant(String id) {
        state(Topic.PLANT, id, "plant", """
                {'id':'%s','horizonDays':%d,'heatTonnes':100,'materials':[{'id':'alloy'}],
                 'casters':[{'id':'CC1','minutesPerHeat':60},{'id':'CC2','minutesPerHeat':50}],
                 'changeover':{'base':{'minutes':30,'cost':300}},
                 'grades':[{'id':'G','minHeats':1,'maxHeats':6,'earlyCost':1,'lateCost':10,'unmetCost':50},
                           {'id':'H','minHeats':2,'maxHeats':5,'earlyCost':1,'lateCost':8,'uses':{'alloy':0.01}}]}""".formatted(id, random.nextInt(3, 5)));
    }

    /** No event has a version, so a wrong order shows. Each has one unknown field, whose count shows a record applied twice. */
    private void state(Topic topic, String plant, String kind, String json) {
        ObjectNode payload = (ObjectNode) Contract.json(json);
        lastStated.put(List.of(plant, kind, payload.get("id").asText()), payload.deepCopy());
        Sent record = new Sent(topic, plant, payload.put("note", sent.size()).toString());
        sent.add(record);
        send(tundish, record);
    }

    private void send(Installation to, Sent record) {
        receipts.add(producer.send(new ProducerRecord<>(
                to.topic(record.topic()),
                record.plant().getBytes(UTF_8),
                record.value().getBytes(UTF_8))));
    }

    synchronized void sendAllAgainTo(Installation other) {
        sent.forEach(record -> send(other, record));
    }

    /** Each fact must be its last statement. A plant's lists are stored with their defaults filled in, and are left out. */
    synchronized void assertFactsAreStored() {
        List<List<String>> rows = tundish.rows("select plant, kind, id, body from fact");
        assertThat(rows).hasSameSizeAs(lastStated.keySet());
        for (List<String> row : rows) {
            JsonNode stated = lastStated.get(row.subList(0, 3));
            if (stated.has("deleted")) {
                assertThat(row.get(3)).as("%s", row).isNull();
            } else {
                JsonNode stored = Contract.json(row.get(3));
                stated.properties().stream()
                        .filter(field ->
                                field.getValue().isValueNode() || !row.get(1).equals("plant"))
                        .forEach(field -> assertThatObject(stored.get(field.getKey()))
                                .as("%s of %s", field.getKey(), row)
                                .matches(value -> value.equals(field.getValue())
                                        || (value.isNumber()
                                                && value.asDouble()
                                                        == field.getValue().asDouble())));
            }
        }
    }

    @Override
    public void close() {
        thread.shutdownNow();
        producer.close(Duration.ZERO);
    }
}
