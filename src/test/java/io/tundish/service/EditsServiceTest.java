package io.tundish.service;

import static io.tundish.service.Installation.await;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.tundish.files.Json;
import io.tundish.stream.topics.Topic;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The routes by which a planner writes. */
@QuarkusTest
@QuarkusTestResource(SharedService.class)
class EditsServiceTest {
    Installation tundish;

    @Test
    void ofTwoEditsOnOneVersionOnlyOneIsTaken() {
        TestPlant works = new TestPlant(tundish, "race");
        String edit =
                "{'planVersion':" + works.open().get("planVersion") + ",'action':'priority','order':'A','priority':%d}";

        List<Integer> statuses = Stream.of(2, 3)
                .map(priority -> CompletableFuture.supplyAsync(
                        () -> tundish.request("POST", "/api/plants/race/edits", edit.formatted(priority))
                                .statusCode()))
                .toList()
                .stream()
                .map(CompletableFuture::join)
                .toList();

        assertThat(statuses).containsExactlyInAnyOrder(202, 409);
        assertThat(works.get("audit")).hasSize(1);
    }

    private JsonNode post(String route, String body) {
        HttpResponse<byte[]> response = tundish.request("POST", "/api/plants/" + route, body);
        assertThat(response.statusCode()).as(new String(response.body(), UTF_8)).isBetween(200, 204);
        return response.statusCode() == 204 ? Json.object() : Contract.json(response.body());
    }

    @Test
    void anUploadIsUndoneButForWhatHasChangedAgain() {
        TestPlant works = new TestPlant(tundish, "undone");
        works.open();
        JsonNode entry = post(
                        "undone/uploads?replace=true",
                        "Order;Grade;Width;Tonnes;Due\nB;G;1000;100;2026-03-03\nC;G;1000;200;2026-03-03\n")
                .get("entry");
        works.planWith("B", "C");
        works.send(Topic.ORDERS, TestPlant.order("C", 250));
        works.planWhen(problem -> problem.at("/orders/1/tonnes").asInt() == 250);

        assertThat(post("undone/uploads/" + entry + "/undo", "").toString())
                .isEqualTo("{\"restored\":2,\"changedSince\":1}");

        works.planWith("A", "C");
        assertThat(tundish.number("select live_orders from plant where id = 'undone'"))
                .isEqualTo(2);
        assertThat(tundish.request("POST", "/api/plants/undone/uploads/" + entry + "/undo", "")
                        .statusCode())
                .isEqualTo(404);
        assertThat(works.get("audit").findValuesAsText("undoable")).containsExactly("false", "false");
    }

    @Test
    void aTriedPlanHasItsOwnOrderTable() {
        TestPlant works = new TestPlant(tundish, "tried");
        works.open();

        String trial = post("tried/what-if", "{'orders':[" + TestPlant.order("rush", 100) + "]}")
                .get("id")
                .asText();

        assertThat(works.get("orders?sort=id&trial=" + trial).findValuesAsText("id"))
                .containsExactly("A", "rush");
        assertThat(works.get("orders?id=rush&trial=" + trial).findValuesAsText("id"))
                .containsExactly("rush");
        assertThat(works.get("orders").findValuesAsText("id")).containsExactly("A");
        assertThat(tundish.request("/api/plants/tried/orders?trial=other").statusCode())
                .isEqualTo(404);
    }

    @Test
    void aScenarioOrAMappingThatCouldNotBeUsedIsNotKept() {
        TestPlant works = new TestPlant(tundish, "kept");
        works.open();

        assertThat(tundish.request(
                                "POST",
                                "/api/plants/kept/scenarios?name=x",
                                "[{'list':'orders','text':'t','fact':{'id':'x'}}]")
                        .statusCode())
                .isEqualTo(400);
        assertThat(tundish.request("POST", "/api/plants/kept/mappings?name=x", "{'decimal':'dot'}")
                        .statusCode())
                .isEqualTo(400);
        assertThat(works.get("scenarios")).isEmpty();
        assertThat(works.get("mappings")).isEmpty();
    }

    @Test
    void anUploadedCountOfStockKeepsEachThicknessApart() {
        TestPlant works = new TestPlant(tundish, "yard");
        works.open();

        String table = "Grade;Width;Dicke;Tonnes\nG;900;220;10\nG;900;250;20\nG;900;220;5\n";
        assertThat(tundish.request("POST", "/api/plants/yard/uploads?list=stock", table)
                        .statusCode())
                .isEqualTo(202);

        await().untilAsserted(() -> assertThat(works.get("problem").get("stock"))
                .extracting(stock -> stock.path("thicknessMm").asInt() + " mm: "
                        + stock.path("tonnes").asInt())
                .containsExactlyInAnyOrder("220 mm: 15", "250 mm: 20"));
    }
}
