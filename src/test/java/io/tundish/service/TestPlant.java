package io.tundish.service;

import static io.tundish.service.Installation.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatObject;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tundish.files.BadInputException;
import io.tundish.files.Json;
import io.tundish.files.PlanFile;
import io.tundish.files.ProblemFile;
import io.tundish.files.StatedPlan;
import io.tundish.generator.PlantGenerator;
import io.tundish.model.Judge;
import io.tundish.model.Problem;
import io.tundish.model.Verdict;
import io.tundish.stream.topics.Topic;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One plant of an installation: a small one with two casters, unless a test sends another. */
record TestPlant(Installation tundish, String id) {

    private static final int ORDERS_IN_A_RECORD = 5000;

    static String order(String id, int tonnes) {
        return "{'id':'%s','grade':'G','widthMm':1000,'tonnes':%d,'due':'2026-03-03'}".formatted(id, tonnes);
    }

    /** Sends the plant and the order A, and waits for the plan. */
    JsonNode open() {
        sendPlant("CC1", "CC2");
        send(Topic.ORDERS, order("A", 300));
        return planWith("A");
    }

    void sendPlant(String... casters) {
        sendPlantWith("", casters);
    }

    /** With a melt shop of these converters, each of which takes 40 minutes for a heat. */
    void sendPlantWithConverters(String... converters) {
        sendPlantWith(
                """
                'meltShop':{'stations':%s,'routes':[{'steps':[{'stage':'converter','minutes':40}]}],
                 'transferMinutes':5,'maxWaitMinutes':20,'waitCost':1,'detailHours':72},
                """.formatted(Stream.of(converters)
                        .map("{'id':'%s','stage':'converter'}"::formatted)
                        .toList()),
                "CC1",
                "CC2");
    }

    private void sendPlantWith(String fields, String... casters) {
        send(Topic.PLANT, """
                {%s'id':'%s','horizonDays':3,'heatTonnes':100,'casters':%s,'materials':[{'id':'alloy'}],
                 'changeover':{'base':{'minutes':30,'cost':10}},
                 'grades':[{'id':'G','minHeats':1,'maxHeats':6,'earlyCost':1,'lateCost':10,'unmetCost':50}]}
                """.formatted(
                        fields,
                        id,
                        List.of(casters).stream()
                                .map("{'id':'%s','minutesPerHeat':60}"::formatted)
                                .toList()));
    }

    /** Sends every fact of a generated plant, and the plant itself last. */
    void load() {
        load(PlantGenerator.generate(id, PlantGenerator.Shape.DEMO, Instant.parse(Installation.CLOCK_START), 1));
    }

    void load(Problem problem) {
        JsonNode file = Contract.json(Json.bytes(ProblemFile.write(problem)));
        List<JsonNode> orders = file.get("orders").valueStream().toList();
        for (int from = 0; from < orders.size(); from += ORDERS_IN_A_RECORD) {
            tundish.send(
                    Topic.ORDERS,
                    id,
                    Json.array(
                            orders.subList(from, Math.min(orders.size(), from + ORDERS_IN_A_RECORD)), order -> order));
        }
        tundish.send(Topic.CASTER_AVAILABILITY, id, file.get("outages"));
        tundish.send(Topic.CASTER_AVAILABILITY, id, file.get("casterStates"));
        tundish.send(Topic.MATERIAL_SUPPLY, id, file.get("supplies"));
        tundish.send(Topic.MATERIAL_SUPPLY, id, file.get("stock"));
        file.get("fixed")
                .forEach(fixed -> tundish.send(
                        Topic.PRODUCTION, id, fixed.<ObjectNode>deepCopy().put("status", "pinned")));
        int count = Stream.of("orders", "outages", "casterStates", "supplies", "stock", "fixed")
                .mapToInt(list -> file.get(list).size())
                .sum();
        await().untilAsserted(
                        () -> assertThat(get("facts").get("waiting").size()).isEqualTo(count));
        tundish.send(Topic.PLANT, id, file.get("plant"));
        await().untilAsserted(() -> get("plan"));
    }

    void send(Topic topic, String payload) {
        tundish.send(topic, id, payload);
    }

    JsonNode get(String route) {
        return tundish.get(id + "/" + route);
    }

    /** The plan at rest, once its problem holds exactly these orders. */
    JsonNode planWith(String... orders) {
        return planWhen(problem -> problem.path("orders").findValuesAsText("id").equals(List.of(orders)));
    }

    /**
     * Waits until the problem is as asked and no work is owed. The plan must then be valid, fit its schema, and be what
     * the two compacted topics add up to.
     */
    JsonNode planWhen(Predicate<JsonNode> problemIs) {
        await().untilAsserted(() -> assertThatObject(get("problem")).matches(problemIs));
        await().until(() -> tundish.number("select count(*) from lease l where plant = '" + id
                        + "' and settled and not exists (select from outbox o where o.plant = l.plant)")
                == 1);
        JsonNode plan = get("plan");
        JsonNode problem = get("problem?planVersion=" + plan.get("planVersion"));
        assertValid(problem, plan);
        await().untilAsserted(() -> {
            assertThat(tundish.output.plans(id))
                    .last()
                    .matches(last -> last.get("planVersion").equals(plan.get("planVersion")));
            assertThat(joined(Topic.SCHEDULE, "sequences"))
                    .<JsonNode>map(
                            sequence -> sequence.<ObjectNode>deepCopy().without(List.of("heats", "breaksAtHeat")))
                    .containsExactlyInAnyOrderElementsOf(plan.get("sequences"));
            assertThat(joined(Topic.ALLOCATIONS, "allocations"))
                    .containsExactlyInAnyOrderElementsOf(allocationsInFull(problem, plan));
            assertThat(tundish.output.latest(Topic.ALLOCATIONS, id).keySet())
                    .containsExactlyInAnyOrderElementsOf(problem.path("orders").findValuesAsText("id"));
        });
        return plan;
    }

    static void assertValid(JsonNode problem, JsonNode plan) {
        assertThat(Contract.faults("problem.schema.json", problem)).isEmpty();
        assertThat(Contract.faults("plan.schema.json", plan)).isEmpty();
        try {
            StatedPlan stated = PlanFile.read(plan);
            Verdict verdict = Judge.judge(ProblemFile.read(problem), stated.plan());
            assertThat(verdict.breaches()).isEmpty();
            assertThat(stated.falseClaims(verdict.cost())).isEmpty();
        } catch (BadInputException e) {
            throw new AssertionError(e);
        }
    }

    /** A plan's allocations as events tell them: with the steel that the plan leaves to the order and the caster. */
    static List<JsonNode> allocationsInFull(JsonNode problem, JsonNode plan) {
        Map<String, JsonNode> orders = byId(problem.path("orders"));
        Map<String, JsonNode> casters = byId(problem.at("/plant/casters"));
        Map<String, JsonNode> sequences = byId(plan.get("sequences"));
        List<JsonNode> told = new ArrayList<>();
        for (JsonNode allocation : plan.get("allocations")) {
            ObjectNode full = orders.get(allocation.get("order").asText())
                    .<ObjectNode>deepCopy()
                    .retain("grade", "widthMm");
            if (allocation.has("sequence")) {
                JsonNode sequence = sequences.get(allocation.get("sequence").asText());
                full.setAll(casters.get(sequence.get("caster").asText())
                        .<ObjectNode>deepCopy()
                        .retain("thicknessMm"));
            }
            told.add(full.setAll((ObjectNode) allocation));
        }
        return told;
    }

    private static Map<String, JsonNode> byId(JsonNode list) {
        return list.valueStream().collect(Collectors.toMap(one -> one.get("id").asText(), one -> one));
    }

    private List<JsonNode> joined(Topic topic, String list) {
        return tundish.output.latest(topic, id).values().stream()
                .flatMap(value -> value.get(list).valueStream())
                .toList();
    }
}
