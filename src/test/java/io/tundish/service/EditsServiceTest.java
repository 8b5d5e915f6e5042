package io.tundish.service;

import static io.tundish.service.Installation.await;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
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
