package io.tundish.service;

import static io.tundish.service.Installation.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.tundish.files.BadInputException;
import io.tundish.files.FactWriter;
import io.tundish.files.PlanFile;
import io.tundish.files.ProblemFile;
import io.tundish.generator.PlantGenerator;
import io.tundish.generator.RealBookGenerator;
import io.tundish.model.HeatStep;
import io.tundish.model.MeltShop;
import io.tundish.model.Need;
import io.tundish.model.Order;
import io.tundish.model.Outage;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.model.SlabLimits;
import io.tundish.model.Suitability;
import io.tundish.model.WidthBand;
import io.tundish.stream.topics.Topic;
import io.tundish.testing.TundishProcess;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Times events through the real broker, service and database, and prints the figures. It is no part of the build:
 * {@code ./mvnw verify -Dit.test=LatencyBenchmark}, with {@code -Dproblem=FILE} for a plant of your own, or
 * {@code -Dbook=real} for a generated book with ranges, better grades and thicknesses. In a plant with a melt shop, the breakdowns are its converters'. The service runs with the
 * launcher's collector and both compilers, unless {@code -DserviceJvm=OPTIONS} says otherwise.
 */
@ExtendWith(Installations.class)
class LatencyBenchmark {

    static final int WARM_UP_ROUNDS = 5;
    static final int ROUNDS = Integer.getInteger("rounds", 40);
    private static final int NEXT_HEATS = 6;

    @Test
    void fromAnEventToItsAnswer(Installation tundish) throws BadInputException {
        Problem problem = problem();
        TestPlant works = new TestPlant(tundish, problem.plant().id());
        // With no quiet time, an improving solve is running at nearly every event.
        tundish.start(Map.of(
                TundishProcess.JVM,
                System.getProperty("serviceJvm", "-XX:+UseG1GC"),
                "TUNDISH_CLOCK_START",
                problem.now().toString(),
                "tundish.solve.time",
                "15s",
                "tundish.solve.quiet-time",
                "0s"));
        works.load(problem);
        await().until(() ->
                works.get("plan").get("sequences").findValuesAsText("state").contains("frozen")
                        || works.get("versions").size() > 2
                        || works.get("versions").findValuesAsText("cause").contains("improvement"));

        SplittableRandom random = new SplittableRandom(1);
        FactWriter writer = new FactWriter(ZoneOffset.UTC);
        List<Long> breakdowns = new ArrayList<>();
        List<Long> orders = new ArrayList<>();
        MeltShop shop = problem.plant().meltShop();
        try (KafkaConsumer<byte[], byte[]> reader = tundish.consumer()) {
            reader.assign(Stream.of(Topic.SCHEDULE, Topic.STATIONS, Topic.ALLOCATIONS)
                    .map(topic -> new TopicPartition(tundish.topic(topic), 0))
                    .toList());
            for (int round = 0; round < WARM_UP_ROUNDS + ROUNDS; round++) {
                Outage outage = shop == null
                        ? breakdown(works.get("plan"), "breakdown-" + round, problem.now(), random)
                        : converterBreakdown(works, "breakdown-" + round, random);
                breakdowns.add(millis(
                        works,
                        reader,
                        Topic.CASTER_AVAILABILITY,
                        writer.outage(outage),
                        event -> isClearOf(event, outage)));
                Order like =
                        problem.orders().get(random.nextInt(problem.orders().size()));
                Order order = newOrder("new-" + round, like, problem);
                works.send(Topic.CASTER_AVAILABILITY, "{'id':'" + outage.id() + "','deleted':true}");
                orders.add(millis(
                        works,
                        reader,
                        Topic.ORDERS,
                        writer.order(order),
                        event -> event.path("order").asText().equals(order.id())));
                System.out.println(
                        "round " + round + ": " + breakdowns.get(round) + " ms, " + orders.get(round) + " ms");
            }
        }
        JsonNode plan = works.get("plan");
        TestPlant.assertValid(works.get("problem?planVersion=" + plan.get("planVersion")), plan);
        System.out.println(row(shop == null ? "breakdown to schedule" : "converter's breakdown to heats", breakdowns)
                + row("order to allocation", orders));
    }

    static Problem problem() throws BadInputException {
        String file = System.getProperty("problem");
        Instant now = Instant.parse(Installation.CLOCK_START);
        if (file != null) {
            return ProblemFile.read(Path.of(file), unknown -> {});
        }
        return "real".equals(System.getProperty("book"))
                ? RealBookGenerator.generate("works", RealBookGenerator.Shape.of(3000, 60, 400), now, 1)
                : PlantGenerator.generate("works", new PlantGenerator.Shape(3281, 4, 14, 70, 0.85), now, 1);
    }

    /** It states its range of widths, be that its model's own or the plant's. */
    private static Order newOrder(String id, Order like, Problem problem) {
        Need need = new Suitability(problem.plant()).needOf(like);
        return like.withId(id)
                .withPriority(1)
                .withLimits(new SlabLimits(
                        new WidthBand(need.minWidthMm(), need.maxWidthMm()),
                        need.thicknessMm(),
                        like.limits().exactGrade()));
    }

    /** Four hours from the start of a sequence in the first day. */
    static Outage breakdown(JsonNode plan, String id, Instant now, SplittableRandom random) throws BadInputException {
        List<Sequence> soon = PlanFile.read(plan).plan().sequences().stream()
                .filter(one -> one.start().isAfter(now.plus(Duration.ofMinutes(15)))
                        && one.start().isBefore(now.plus(Duration.ofDays(1))))
                .toList();
        Sequence hit = soon.get(random.nextInt(soon.size()));
        return new Outage(id, hit.start(), hit.start().plus(Duration.ofHours(4)), hit.caster(), null, null);
    }

    /** Four hours from now, or from its start, at the station of one of the next heats' first steps. */
    private static Outage converterBreakdown(TestPlant works, String id, SplittableRandom random)
            throws BadInputException {
        Instant now = OffsetDateTime.parse(
                        works.get("versions?limit=1").at("/0/now").asText())
                .toInstant();
        List<HeatStep> next = PlanFile.read(works.get("plan")).plan().heats().stream()
                .map(heat -> heat.steps().get(0))
                .filter(step -> step.end().isAfter(now.plus(Duration.ofMinutes(2))))
                .sorted(Comparator.comparing(HeatStep::start))
                .limit(NEXT_HEATS)
                .toList();
        HeatStep hit = next.get(random.nextInt(next.size()));
        Instant from = hit.start().isAfter(now) ? hit.start() : now;
        return Outage.ofStation(id, hit.station(), from, from.plus(Duration.ofHours(4)));
    }

    static boolean isClearOf(JsonNode event, Outage outage) {
        boolean station = outage.station() != null;
        return event.path(station ? "station" : "caster").asText().equals(station ? outage.station() : outage.caster())
                && event.get(station ? "steps" : "sequences")
                        .valueStream()
                        .noneMatch(sequence -> OffsetDateTime.parse(
                                                sequence.get("start").asText())
                                        .toInstant()
                                        .isBefore(outage.to())
                                && OffsetDateTime.parse(sequence.get("end").asText())
                                        .toInstant()
                                        .isAfter(outage.from()));
    }

    static long millis(
            TestPlant works,
            KafkaConsumer<byte[], byte[]> reader,
            Topic topic,
            JsonNode payload,
            Predicate<JsonNode> answers) {
        reader.seekToEnd(reader.assignment());
        reader.assignment().forEach(reader::position);
        long began = System.nanoTime();
        works.tundish().send(topic, works.id(), payload);
        await().pollDelay(Duration.ZERO).pollInterval(Duration.ofMillis(1)).until(() -> {
            for (ConsumerRecord<byte[], byte[]> record : reader.poll(Duration.ofSeconds(1))) {
                if (record.value() != null
                        && EventLog.header(record, "ce_plant").equals(works.id())
                        && answers.test(Contract.json(record.value()))) {
                    return true;
                }
            }
            return false;
        });
        return (System.nanoTime() - began) / 1_000_000;
    }

    static String row(String name, List<Long> millis) {
        List<Long> rising = millis.stream().skip(WARM_UP_ROUNDS).sorted().toList();
        return "%s: median %d ms, 95th percentile %d ms, longest %d ms; while warming up %s%n"
                .formatted(
                        name,
                        rising.get(ROUNDS / 2),
                        rising.get(ROUNDS * 95 / 100 - 1),
                        rising.get(ROUNDS - 1),
                        millis.subList(0, WARM_UP_ROUNDS));
    }
}
