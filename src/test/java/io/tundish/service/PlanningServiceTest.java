package io.tundish.service;

import static io.tundish.service.Installation.await;
import static io.tundish.service.TestPlant.order;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatObject;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.tundish.stream.topics.Topic;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

@QuarkusTest
@QuarkusTestResource(SharedService.class)
class PlanningServiceTest {
    Installation tundish;

    @Test
    void ordersWaitVisiblyForTheirPlantAndThenGetAPlan() {
        TestPlant works = new TestPlant(tundish, "early");
        works.send(Topic.ORDERS, "[" + order("A", 300) + "," + order("B", 100).replace("'G'", "'X'") + "]");
        await().untilAsserted(
                        () -> assertThat(works.get("facts").get("waiting")).hasSize(2));
        assertThat(Contract.faults("facts.schema.json", works.get("facts"))).isEmpty();
        assertThat(tundish.request("/api/plants/early/plan").statusCode()).isEqualTo(404);

        works.sendPlant("CC1");

        assertThat(works.planWith("A").get("sequences")).isNotEmpty();
        JsonNode facts = works.get("facts");
        assertThat(Contract.faults("facts.schema.json", facts)).isEmpty();
        assertThat(facts.get("waiting").findValuesAsText("reason"))
                .containsExactly("grade: \"X\" is not a grade of this plant");
    }

    @Test
    void anOutageOverAPlannedSequenceBringsAVersionThatAvoidsIt() {
        TestPlant works = new TestPlant(tundish, "outage");
        JsonNode before = works.open();
        String caster = before.at("/sequences/0/caster").asText();

        works.send(
                Topic.CASTER_AVAILABILITY, "{'id':'o','caster':'%s','from':'2026-03-02T06:00:00Z'}".formatted(caster));

        JsonNode after = works.planWhen(problem -> problem.get("outages").size() == 1);
        assertThat(after.get("sequences").findValuesAsText("caster"))
                .isNotEmpty()
                .doesNotContain(caster);
        JsonNode repair =
                tundish.output.plans("outage").get(before.get("planVersion").asInt());
        assertThat(repair.get("cause").asText()).isEqualTo("repair");
        assertThat(repair.get("brokenRules").findValuesAsText("rule")).contains("5");
        assertThat(works.get("plan?planVersion=" + before.get("planVersion"))).isEqualTo(before);
        assertThat(works.get("problem?planVersion=" + before.get("planVersion")).get("outages"))
                .isEmpty();
    }

    @Test
    void aRepeatOrAWaitingFactPublishesNothing() {
        TestPlant works = new TestPlant(tundish, "calm");
        int version = works.open().get("planVersion").asInt();

        works.send(Topic.ORDERS, order("A", 300));
        works.send(Topic.ORDERS, order("X", 1).replace("'G'", "'X'"));
        await().until(() -> works.get("facts").get("waiting").size() == 1);
        works.send(Topic.ORDERS, order("B", 1));

        works.planWith("A", "B");
        assertThat(works.get("problem?planVersion=" + (version + 1)).get("orders"))
                .hasSize(2);
    }

    @Test
    void whatIsGoneGetsATombstone() {
        TestPlant works = new TestPlant(tundish, "gone");
        works.open();

        works.send(Topic.ORDERS, "{'id':'A','deleted':true}");
        works.sendPlant("CC2");

        works.planWhen(problem ->
                problem.get("orders").isEmpty() && problem.at("/plant/casters").size() == 1);
        assertThat(tundish.output.records(Topic.ALLOCATIONS, "gone")).last().matches(record -> record.value() == null);
        assertThat(tundish.output.latest(Topic.SCHEDULE, "gone")).containsOnlyKeys("CC2");
    }

    @Test
    void theStationsTopicFollowsThePlansHeatsThroughABreakdown() {
        TestPlant works = new TestPlant(tundish, "shop");
        works.sendPlantWithConverters("BOF1", "BOF2");
        works.send(Topic.ORDERS, order("A", 300));
        String broken = works.planWith("A").at("/heats/0/steps/0/station").asText();
        String other = broken.equals("BOF1") ? "BOF2" : "BOF1";

        works.send(
                Topic.CASTER_AVAILABILITY, "{'id':'o','station':'%s','from':'2026-03-02T06:00:00Z'}".formatted(broken));

        JsonNode heats =
                works.planWhen(problem -> problem.get("outages").size() == 1).get("heats");
        Map<String, JsonNode> programmes = tundish.output.latest(Topic.STATIONS, "shop");
        assertThat(programmes.get(broken).get("steps")).isEmpty();
        assertThat(programmes.get(other).findValuesAsText("start"))
                .hasSize(3)
                .containsExactlyInAnyOrderElementsOf(heats.findValuesAsText("start"));
        assertThat(tundish.output.latest(Topic.SCHEDULE, "shop").values().stream()
                        .flatMap(event -> event.findValues("steps").stream()))
                .containsExactlyInAnyOrderElementsOf(heats.findValues("steps"));

        works.sendPlantWithConverters(other);
        works.planWhen(problem -> problem.at("/plant/meltShop/stations").size() == 1);
        assertThat(tundish.output.latest(Topic.STATIONS, "shop")).containsOnlyKeys(other);
    }

    @Test
    void aPinByPlanVersionHoldsThroughAnOutageUntilTheSequenceIsFinished() {
        TestPlant works = new TestPlant(tundish, "pin");
        JsonNode plan = works.open();
        JsonNode pinned = plan.at("/sequences/0");
        String report = "{'id':" + pinned.get("id") + ",'status':'%s','planVersion':" + plan.get("planVersion") + "}";

        works.send(Topic.PRODUCTION, report.formatted("pinned"));
        works.send(Topic.CASTER_AVAILABILITY, "{'id':'all','from':'2026-03-02T06:00:00Z'}");
        JsonNode held = works.planWhen(
                problem -> problem.get("fixed").size() + problem.get("outages").size() == 2);
        assertThat(held.get("sequences"))
                .containsExactly(pinned.<ObjectNode>deepCopy()
                        .put("state", "pinned")
                        .put("conflict", "rule 5: " + pinned.get("id").asText() + " overlaps the outage all"));

        works.send(Topic.PRODUCTION, report.formatted("started"));
        await().until(() -> works.get("plan").at("/sequences/0/state").asText().equals("running"));

        works.send(Topic.PRODUCTION, "[" + report.formatted("finished") + "," + report.formatted("started") + "]");
        assertThat(works.planWhen(problem -> problem.get("fixed").isEmpty()).get("sequences"))
                .isEmpty();
    }

    @Test
    void countsStatesAndSuppliesReachTheProblem() {
        TestPlant works = new TestPlant(tundish, "counts");
        works.open();

        works.send(
                Topic.CASTER_AVAILABILITY,
                "{'caster':'CC1','grade':'G','widthMm':1000,'asOf':'2026-03-02T05:00:00.5Z'}");
        works.send(Topic.MATERIAL_SUPPLY, """
                [{'id':'old','material':'alloy','date':'2026-03-01','tonnes':9},
                 {'id':'new','material':'alloy','date':'2026-03-03','tonnes':7},
                 {'material':'alloy','tonnes':2.5}, {'grade':'G','widthMm':1000,'tonnes':300}]""");

        JsonNode plan = works.planWhen(problem ->
                problem.get("stock").size() + problem.get("casterStates").size() == 2);
        assertThat(works.get("problem").get("supplies").findValuesAsText("tonnes"))
                .containsExactly("7", "2.5");
        assertThat(plan.get("allocations")).containsExactly(Contract.json("{'order':'A','tonnes':300}"));
    }

    @Test
    void ordersOfOddWidthsShareOneCastOfABetterGradeAndEachEventNamesItsSteel() {
        TestPlant works = new TestPlant(tundish, "real");
        String order = "{'id':'%s','grade':'%s','widthMm':%d,'tonnes':%d,'due':'2026-03-02',%s}";
        String range = "'minWidthMm':1230,'maxWidthMm':1280";
        works.send(
                Topic.ORDERS,
                List.of(
                                order.formatted("A", "G", 1248, 60, range),
                                order.formatted("B", "G", 1252, 60, range + ",'slabThicknessMm':220"),
                                order.formatted("C", "H", 1240, 80, "'exactGrade':true"),
                                order.formatted("D", "G", 990, 30, "'slabThicknessMm':250"))
                        .toString());
        works.send(Topic.MATERIAL_SUPPLY, """
                [{'grade':'G','widthMm':1000,'thicknessMm':220,'tonnes':45},
                 {'grade':'G','widthMm':1000,'thicknessMm':250,'tonnes':30}]""");
        works.send(Topic.CASTER_AVAILABILITY, "{'id':'wide','minWidthMm':1260,'from':'2026-03-02T00:00:00Z'}");
        await().untilAsserted(
                        () -> assertThat(works.get("facts").get("waiting")).hasSize(7));
        JsonNode plant = Contract.json("""
                {'id':'real','horizonDays':3,'heatTonnes':100,'widthRange':{'narrowerMm':0,'widerMm':40,'costPerMm':0.1},
                 'castWidthsMm':[1000,1250,1270],
                 'casters':[{'id':'CC1','minutesPerHeat':60,'thicknessMm':250},
                            {'id':'CC2','minutesPerHeat':60,'thicknessMm':220,'rates':[{'minWidthMm':1200,'minutesPerHeat':45}]}],
                 'changeover':{'base':{'minutes':30,'cost':10},'widthJump':{'overMm':100,'minutes':20,'cost':5}},
                 'grades':[{'id':'G','minHeats':2,'maxHeats':6,'earlyCost':1,'lateCost':10,'surplusCost':20,'unmetCost':50},
                           {'id':'H','minHeats':2,'maxHeats':6,'earlyCost':1,'lateCost':10,'surplusCost':20,'unmetCost':50,
                            'serves':[{'grade':'G','cost':2}]}]}""");
        tundish.send(Topic.PLANT, "real", plant);

        JsonNode plan = works.planWith("A", "B", "C", "D");

        assertThat(plan.get("sequences")).hasSize(1);
        Map<String, JsonNode> told = tundish.output.latest(Topic.ALLOCATIONS, "real");
        assertThat(told.get("A").get("allocations"))
                .containsExactly(Contract.json(
                        "{'order':'A','sequence':%s,'grade':'H','widthMm':1250,'thicknessMm':220,'tonnes':60}"
                                .formatted(plan.at("/sequences/0/id"))));
        assertThat(told.get("D").get("allocations"))
                .containsExactly(
                        Contract.json("{'order':'D','grade':'G','widthMm':1000,'thicknessMm':250,'tonnes':30}"));
        // A and B pay 2 for the grade and 0.2 for the width, and C and D pay 1 for the width.
        assertThat(tundish.output.plans("real"))
                .last()
                .matches(last -> last.at("/cost/substitution").asInt() == 374);
        JsonNode facts = works.get("facts");
        assertThat(facts.get("unknownFields").asInt()).isZero();
        for (String field :
                List.of("/widthRange", "/castWidthsMm", "/changeover/widthJump", "/casters/1", "/grades/1/serves")) {
            assertThatObject(works.get("problem").at("/plant" + field))
                    .as(field)
                    .isEqualTo(plant.at(field));
        }
        assertThat(facts.at("/outages/0/minWidthMm").asInt()).isEqualTo(1260);

        works.send(Topic.PRODUCTION, "{'id':" + plan.at("/sequences/0/id") + ",'status':'finished'}");
        works.send(Topic.MATERIAL_SUPPLY, "{'grade':'G','widthMm':1000,'thicknessMm':220,'deleted':true}");

        works.planWhen(problem ->
                problem.get("orders").size() == 1 && problem.get("stock").size() == 1);
        facts = works.get("facts");
        assertThat(Contract.faults("facts.schema.json", facts)).isEmpty();
        assertThat(facts.at("/stock/0/thicknessMm").asInt()).isEqualTo(250);
        assertThat(facts.at("/cast/0/allocations").findValuesAsText("grade")).containsExactly("H", "H", "H");
    }

    @Test
    void plantsWithTheSameIdsInsideAreKeptApart() {
        TestPlant north = new TestPlant(tundish, "north");
        TestPlant south = new TestPlant(tundish, "Süd-1");
        JsonNode northPlan = north.open();
        south.open();

        south.send(Topic.ORDERS, order("A", 500));

        south.planWhen(problem -> problem.at("/orders/0/tonnes").asInt() == 500);
        assertThat(north.planWith("A")).isEqualTo(northPlan);
        assertThat(Contract.json(tundish.request("/api/plants").body()).findValuesAsText("id"))
                .contains("north", "Süd-1");
    }

    @Test
    void errorsAreProblemDetails() {
        new TestPlant(tundish, "errors").open();

        Map.of(
                        "nowhere/facts",
                        404,
                        "a%00b/plan",
                        404,
                        "errors/plan?planVersion=999",
                        404,
                        "errors/problem?planVersion=x",
                        400,
                        "errors/other",
                        404)
                .forEach((route, status) -> {
                    HttpResponse<byte[]> response = tundish.request("/api/plants/" + route);
                    assertThat(response.statusCode()).as(route).isEqualTo(status);
                    assertThat(response.headers().firstValue("Content-Type").orElseThrow())
                            .startsWith("application/problem+json");
                    assertThat(Contract.json(response.body()).get("status").asInt())
                            .isEqualTo(status);
                });
    }
}
