package io.tundish.service;

import static io.tundish.service.Installation.await;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.files.FactWriter;
import io.tundish.files.Json;
import io.tundish.generator.PlantGenerator;
import io.tundish.model.Outage;
import io.tundish.model.Problem;
import io.tundish.stream.topics.Topic;
import io.tundish.testing.TundishProcess;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

/** Intake speed and many plants on a {@link Cluster}. It is no part of the build: {@code ./mvnw verify -Dit.test=LoadBenchmark}. */
class LoadBenchmark {
    private static final Instant NOW = Instant.parse(Installation.CLOCK_START);
    private static final String LAUNCHERS_JVM = "-XX:+UseG1GC -Xmx4g";
    private static final FactWriter WRITER = new FactWriter(ZoneOffset.UTC);
    private static final int PLANTS = 50;

    /** One record for each order, to a plant that is planned as they come. The first round warms up. */
    @Test
    void intake() throws Exception {
        try (Cluster cluster = new Cluster(Map.of(
                        TundishProcess.JVM,
                        LAUNCHERS_JVM,
                        "tundish.solve.quiet-time",
                        "1h",
                        "tundish.solve.longest-wait",
                        "1h"));
                KafkaProducer<byte[], byte[]> producer =
                        cluster.tundish.producer(Map.of("batch.size", 256 << 10, "linger.ms", 20))) {
            Installation tundish = cluster.tundish;
            cluster.replicas.launch(0).awaitReady();
            for (int count : new int[] {50_000, 10_000, 100_000}) {
                String plant = "orders-" + count;
                Problem problem =
                        PlantGenerator.generate(plant, new PlantGenerator.Shape(count, 4, 14, 70, 0.85), NOW, 1);
                List<byte[]> orders = problem.orders().stream()
                        .map(order -> Json.bytes(WRITER.order(order)))
                        .toList();
                new TestPlant(tundish, plant).load(problem.withOrders(List.of()));
                long expected = tundish.number("select sum(next_offset) from intake_offset") + count;
                double heap = heapMegabytes(tundish);
                long began = System.nanoTime();
                orders.forEach(order -> {
                    var unused = producer.send(
                            new ProducerRecord<>(tundish.topic(Topic.ORDERS), plant.getBytes(UTF_8), order));
                });
                await().until(() -> tundish.number("select sum(next_offset) from intake_offset") == expected);
                double seconds = (System.nanoTime() - began) / 1e9;
                tundish.process().awaitErr(plant + ": plan version .* " + count + " orders");
                double planned = (System.nanoTime() - began) / 1e9;
                await().until(() -> tundish.number("select count(*) from outbox") == 0);
                System.out.printf(
                        "%,d orders: stored in %.2f s (%,.0f a second), planned after %.1f s, heap +%.1f MB%n",
                        count, seconds, count / seconds, planned, heapMegabytes(tundish) - heap);
            }
            assertThat(tundish.number("select count(*) from fact where kind = 'order'"))
                    .isEqualTo(160_000);
        }
    }

    /** Debezium's whole events with their schema, which is the largest form. The first round warms up. */
    @Test
    void source() throws Exception {
        try (Cluster cluster = new Cluster(Map.of(
                        TundishProcess.JVM,
                        LAUNCHERS_JVM,
                        "tundish.solve.quiet-time",
                        "1h",
                        "tundish.solve.longest-wait",
                        "1h",
                        "tundish.sources.erp.topic",
                        "erp.lines",
                        "tundish.sources.erp.facts",
                        "orders",
                        "tundish.sources.erp.plant-column",
                        "werks",
                        "tundish.sources.erp.columns.id",
                        "vbeln,posnr"));
                KafkaProducer<byte[], byte[]> live =
                        cluster.tundish.producer(Map.of("batch.size", 256 << 10, "linger.ms", 20));
                KafkaProducer<byte[], byte[]> held = cluster.tundish.producer(
                        Map.of("batch.size", 256 << 10, "linger.ms", 20, "transactional.id", "erp"))) {
            Installation tundish = cluster.tundish;
            tundish.admin
                    .createTopics(List.of(new NewTopic("erp.lines", 1, (short) 1)))
                    .all()
                    .get();
            cluster.replicas.launch(0).awaitReady();
            held.initTransactions();
            // The source sees nothing of a transaction until its end, and then finds the whole snapshot in its topic.
            Sender beforehand = rows -> {
                held.beginTransaction();
                rows.forEach(row -> {
                    var unused = held.send(row);
                });
                held.flush();
                long began = System.nanoTime();
                held.commitTransaction();
                return began;
            };
            Sender meanwhile = rows -> {
                long began = System.nanoTime();
                rows.forEach(row -> {
                    var unused = live.send(row);
                });
                return began;
            };
            snapshot(tundish, "cold", 50_000, beforehand);
            snapshot(tundish, "sent-meanwhile", 100_000, meanwhile);
            snapshot(tundish, "sent-beforehand", 100_000, beforehand);
            assertThat(tundish.number("select count(*) from fact where kind = 'order'"))
                    .isEqualTo(250_000);
        }
    }

    private interface Sender {
        /** Gives the {@code nanoTime} from which the rows could be read. */
        long send(List<ProducerRecord<byte[], byte[]>> rows);
    }

    private static void snapshot(Installation tundish, String plant, int count, Sender sender) {
        Problem problem = PlantGenerator.generate(plant, new PlantGenerator.Shape(count, 4, 14, 70, 0.85), NOW, 1);
        List<ProducerRecord<byte[], byte[]>> rows = ChangeEvents.snapshot("erp.lines", plant, problem.orders());
        new TestPlant(tundish, plant).load(problem.withOrders(List.of()));
        long began = sender.send(rows);
        await().until(() -> tundish.number("select live_orders from plant where id = '" + plant + "'") == count);
        double seconds = (System.nanoTime() - began) / 1e9;
        tundish.process().awaitErr(plant + ": plan version .* " + count + " orders");
        System.out.printf(
                "%s: %,d change events of %,d bytes stored in %.2f s (%,.0f a second), planned after %.1f s%n",
                plant, count, rows.get(0).value().length, seconds, count / seconds, (System.nanoTime() - began) / 1e9);
        await().until(() -> tundish.number("select count(*) from outbox") == 0);
    }

    private static double heapMegabytes(Installation tundish) throws IOException, InterruptedException {
        Process collection = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "jcmd").toString(),
                        String.valueOf(tundish.process().pid()),
                        "GC.run")
                .start();
        assertThat(collection.waitFor()).isZero();
        return tundish.metric("jvm_memory_used_bytes{area=\"heap\",id=\"G1 Old Gen\"}") / (1 << 20);
    }

    /** With the default solve settings, so that improving solves run on both replicas throughout. */
    @Test
    void manyPlants() throws Exception {
        try (Cluster cluster = new Cluster(Map.of(
                TundishProcess.JVM, LAUNCHERS_JVM, "tundish.solve.time", "15s", "tundish.solve.quiet-time", "2s"))) {
            Installation tundish = cluster.tundish;
            cluster.replicas.start();
            List<TestPlant> plants = IntStream.range(0, PLANTS)
                    .mapToObj(number -> new TestPlant(tundish, "plant-" + number))
                    .toList();
            plants.forEach(works -> works.load(
                    PlantGenerator.generate(works.id(), PlantGenerator.Shape.DEMO, NOW, plants.indexOf(works))));
            assertThat(tundish.number("select count(distinct holder) from lease"))
                    .isEqualTo(2);
            SplittableRandom random = new SplittableRandom(1);
            List<Long> millis = new ArrayList<>();
            try (KafkaConsumer<byte[], byte[]> reader = tundish.consumer()) {
                reader.assign(List.of(new TopicPartition(tundish.topic(Topic.SCHEDULE), 0)));
                for (int round = 0; round < LatencyBenchmark.WARM_UP_ROUNDS + LatencyBenchmark.ROUNDS; round++) {
                    TestPlant works = plants.get(random.nextInt(PLANTS));
                    Outage outage = LatencyBenchmark.breakdown(works.get("plan"), "breakdown-" + round, NOW, random);
                    millis.add(LatencyBenchmark.millis(
                            works,
                            reader,
                            Topic.CASTER_AVAILABILITY,
                            WRITER.outage(outage),
                            event -> LatencyBenchmark.isClearOf(event, outage)));
                }
            }
            System.out.printf(
                    "%s%.0f plants on one replica: heap %.0f MB%n",
                    LatencyBenchmark.row(PLANTS + " plants, breakdown to schedule", millis),
                    tundish.metric("tundish_leases"),
                    heapMegabytes(tundish));
        }
    }
}
