package io.tundish.service;

import static io.tundish.service.TestPlant.order;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.tundish.store.intake.Retention;
import io.tundish.stream.topics.Topic;
import jakarta.inject.Inject;
import org.junit.jupiter.api.Test;

@QuarkusTest
@QuarkusTestResource(SharedService.class)
class MeltShopServiceTest {
    private static final String REPORT =
            "{'id':'s','heat':1,'station':'%s','status':'started','start':'2026-03-02T%s:00Z','end':'2026-03-02T%s:00Z'}";

    Installation tundish;

    @Inject
    Retention retention;

    /** Its one sequence is pinned at 20:00, so the first heat is planned at a converter from 19:15 to 19:55. */
    private TestPlant open(String id) {
        TestPlant works = new TestPlant(tundish, id);
        works.sendPlantWithConverters("BOF1", "BOF2");
        works.send(Topic.PRODUCTION, """
                {'id':'s','status':'pinned','caster':'CC1','start':'2026-03-02T20:00:00Z','end':'2026-03-02T23:00:00Z',
                 'segments':[{'grade':'G','widthMm':1000,'heats':3}]}""");
        works.send(Topic.ORDERS, order("A", 300));
        works.planWhen(problem ->
                problem.path("fixed").size() == 1 && problem.path("orders").size() == 1);
        return works;
    }

    @Test
    void aStationsOutageAndAHeatsReportEachBringAVersionWithNewHeats() {
        TestPlant works = open("melting");
        String down = works.get("plan").at("/heats/0/steps/0/station").asText();
        String other = down.equals("BOF1") ? "BOF2" : "BOF1";

        works.send(
                Topic.CASTER_AVAILABILITY,
                "{'id':'o','station':'%s','from':'2026-03-02T06:00:00Z','cause':'lance'}".formatted(down));

        JsonNode plan = works.planWhen(problem -> problem.get("outages").size() == 1);
        assertThat(plan.get("heats").findValuesAsText("station")).containsExactly(other, other, other);
        assertThat(tundish.output.latest(Topic.STATIONS, "melting").get(down).get("steps"))
                .isEmpty();
        assertThat(works.get("warnings").findValuesAsText("message"))
                .singleElement()
                .asString()
                .contains("never ends")
                .doesNotContain("every caster");

        works.send(Topic.PRODUCTION, REPORT.formatted(other, "19:10", "19:50"));

        plan = works.planWhen(problem -> problem.at("/fixedHeats/0/steps").size() == 1);
        assertThat(plan.at("/heats/0/steps/0/start").asText()).isEqualTo("2026-03-02T19:10:00Z");
        assertThat(plan.at("/sequences/0/state").asText()).isEqualTo("pinned");
        assertThat(plan.get("conflicts")).isEmpty();

        works.send(Topic.PRODUCTION, REPORT.formatted(other, "19:10", "20:05"));

        // It is too late for its casting, and the other converter is down.
        await().untilAsserted(
                        () -> assertThat(works.get("plan").get("conflicts").findValuesAsText("reason"))
                                .singleElement()
                                .asString()
                                .startsWith("s on CC1 will break at heat 1"));
    }

    @Test
    void oldReportsOfHeatsAreDeletedAndNoLongerCountTowardsTheLimit() {
        TestPlant works = open("reported");
        works.send(
                Topic.PRODUCTION,
                "[" + REPORT.formatted("BOF1", "19:10", "19:50") + "," + REPORT.formatted("EAF", "19:10", "19:50")
                        + "]");
        await().until(() -> works.get("waiting").size() == 1);
        assertThat(Contract.faults("facts.schema.json", works.get("facts"))).isEmpty();
        tundish.rows(
                "update fact set received_at = received_at - interval '8 days' where plant = 'reported' and id in ('s', 's/1/EAF/started') returning id");

        retention.prune();

        assertThat(tundish.rows("select id from fact where plant = 'reported' and kind <> 'order'"))
                .flatMap(row -> row)
                .containsExactlyInAnyOrder("reported", "s", "s/1/BOF1/started");
        assertThat(tundish.number("select other_live_facts from plant where id = 'reported'"))
                .isEqualTo(3);
    }
}
