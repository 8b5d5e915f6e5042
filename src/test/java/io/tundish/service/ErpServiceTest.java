package io.tundish.service;

import static io.tundish.service.Installation.await;
import static io.tundish.service.TestPlant.order;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.tundish.store.intake.Retention;
import io.tundish.stream.topics.Topic;
import jakarta.inject.Inject;
import java.util.List;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;

/** Whole books, remainders, warnings and the removal of a plant, through the broker and the database. */
@QuarkusTest
@QuarkusTestResource(SharedService.class)
class ErpServiceTest {
    private static final String NIGHT = "2026-03-02T23:30:00Z";

    Installation tundish;

    @Inject
    Retention retention;

    private static String ofTheNight(String id, int tonnes) {
        return order(id, tonnes).replace("}", ",'asOf':'" + NIGHT + "'}");
    }

    @Test
    void aWholeBookDeletesTheOtherOrdersOnceItsLastOneHasCome() {
        TestPlant works = new TestPlant(tundish, "nightly");
        works.open();
        works.send(Topic.ORDERS, ofTheNight("B", 400));
        works.send(Topic.ORDERS, ofTheNight("B", 500).replace("23:30", "23:45"));
        works.send(Topic.ORDERS, "{'bookAsOf':'" + NIGHT + "','count':2}");
        await().untilAsserted(() -> assertThat(works.get("waiting").findValuesAsText("reason"))
                .singleElement()
                .asString()
                .startsWith("1 of its 2 orders"));
        assertThat(Contract.faults("facts.schema.json", works.get("facts"))).isEmpty();

        works.send(Topic.ORDERS, ofTheNight("C", 100));

        works.planWith("B", "C");
        assertThat(works.get("waiting")).isEmpty();
        assertThat(tundish.number("select live_orders from plant where id = 'nightly'"))
                .isEqualTo(2);
    }

    @Test
    void aBookThatWouldDeleteMostWaitsForAPlannersWord() {
        TestPlant works = new TestPlant(tundish, "emptied");
        String confirm = "/api/plants/emptied/whole-lists/book/confirm";
        works.open();
        assertThat(tundish.request("POST", confirm, "{}").statusCode()).isEqualTo(404);

        works.send(Topic.ORDERS, "[" + ofTheNight("B", 100) + ",{'bookAsOf':'" + NIGHT + "','count':1}]");

        works.planWith("A", "B");
        assertThat(works.get("warnings").findValuesAsText("type")).containsExactly("whole-list-held");
        await().until(() -> tundish.metric("tundish_warnings{plant=\"emptied\"}") == 1);
        assertThat(tundish.request("POST", confirm, "{}").statusCode()).isEqualTo(202);
        works.planWith("B");
        assertThat(works.get("warnings")).isEmpty();
        assertThat(works.get("audit").findValuesAsText("action")).containsExactly("confirm-book");
    }

    @Test
    void thePlantsStoredSettingDatesLaterOrders() {
        TestPlant works = new TestPlant(tundish, "remainders");
        works.open();
        ObjectNode plant = (ObjectNode) works.get("problem").get("plant");
        plant.putObject("replanning").put("quantities", "remaining");
        tundish.send(Topic.PLANT, works.id(), plant);
        works.planWhen(
                problem -> problem.at("/plant/replanning/quantities").asText().equals("remaining"));

        works.send(Topic.ORDERS, order("B", 100));

        works.planWith("A", "B");
        assertThat(tundish.rows("select id from fact where plant = 'remainders' and as_of = received_at"))
                .containsExactly(List.of("B"));
    }

    @Test
    void aRemovedPlantIsGoneAndCanStartAfresh() {
        TestPlant works = new TestPlant(tundish, "removed");
        long version = works.open().get("planVersion").asLong();
        assertThat(tundish.request("DELETE", "/api/plants/removed", null).statusCode())
                .isEqualTo(409);

        assertThat(tundish.request("DELETE", "/api/plants/removed?force=true", null)
                        .statusCode())
                .isEqualTo(204);

        assertThat(tundish.request("/api/plants/removed/facts").statusCode()).isEqualTo(404);
        works.sendPlant("CC1", "CC2");
        works.send(Topic.ORDERS, order("B", 100));
        await().untilAsserted(
                        () -> assertThat(works.get("problem").get("orders").findValuesAsText("id"))
                                .containsExactly("B"));
        assertThat(works.get("plan").get("planVersion").asLong()).isGreaterThan(version);
    }

    @Test
    void recordsThatBelongToNoPlantAreListedApart() {
        TestPlant works = new TestPlant(tundish, "quoted");
        works.open();
        for (String key : List.of("\"quoted\"", "Struct{id=4711}")) {
            tundish.send(new ProducerRecord<>(tundish.topic(Topic.ORDERS), key.getBytes(UTF_8), "{}".getBytes(UTF_8)));
        }

        await().untilAsserted(() -> assertThat(Contract.json(tundish.request("/api/rejected?noPlant=true&limit=1000")
                                .body())
                        .findValuesAsText("key"))
                .contains("Struct{id=4711}")
                .doesNotContain("\"quoted\""));
        assertThat(works.get("rejected").findValuesAsText("key")).containsExactly("\"quoted\"");
    }

    @Test
    void oldMarksAndAuditEntriesAreDeletedAndYoungerOnesKept() {
        TestPlant works = new TestPlant(tundish, "aged");
        works.open();
        works.send(Topic.ORDERS, "[{'id':'old','deleted':true},{'id':'young','deleted':true}," + order("B", 100) + "]");
        works.planWith("A", "B");
        tundish.rows(
                "update fact set received_at = received_at - interval '401 days' where plant = 'aged' and id in ('old', 'A') returning id");
        tundish.rows(
                "insert into audit (plant, at, actor, action, detail) values ('aged', now() - interval '401 days', 'x', 'old', '{}'), ('aged', now(), 'x', 'young', '{}') returning id");

        retention.prune();

        assertThat(tundish.rows("select id from fact where plant = 'aged' and kind = 'order'"))
                .flatMap(row -> row)
                .containsExactlyInAnyOrder("A", "B", "young");
        assertThat(works.get("audit").findValuesAsText("action")).containsExactly("young");
    }
}
