package io.tundish.cli.demo;

import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.generator.MeltShopGenerator;
import io.tundish.generator.RealBookGenerator;
import io.tundish.model.Problem;
import io.tundish.stream.intake.InputEvent;
import io.tundish.stream.topics.Topic;
import io.tundish.testing.Tiny;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DemoFeedTest {
    private static final Instant NOW = Instant.parse("2025-05-05T08:00:00Z");

    private final Problem plant =
            MeltShopGenerator.addTo(RealBookGenerator.generate("demo", RealBookGenerator.Shape.DEMO, NOW, 1));
    private final DemoFeed feed = new DemoFeed(plant, 1);

    @Test
    void aLongRunKeepsTheNewOrdersWithinTheirLimit() {
        assertThat(standing(events(600, Topic.ORDERS))).hasSize(DemoFeed.MOST_NEW_ORDERS);
    }

    @Test
    void newOrdersKeepTheLimitsOfThoseThatTheyAreLike() {
        assertThat(events(120, Topic.ORDERS))
                .map(InputEvent::payload)
                .anyMatch(order -> order.has("maxWidthMm"))
                .anyMatch(order -> order.has("slabThicknessMm"))
                .anyMatch(order -> order.has("exactGrade"));
    }

    @Test
    void eachBreakdownIsRepairedBeforeTheNext() {
        List<InputEvent> events = events(452, Topic.CASTER_AVAILABILITY);

        assertThat(events).hasSize(201);
        assertThat(standing(events)).hasSize(1);
        assertThat(events).filteredOn(event -> event.payload().has("station")).hasSize(50);
    }

    @Test
    void onlyAFirstHeatThatIsUnderWayIsDelayedAndOnlyOnce() {
        String step = "{sequence: '%s', heat: %d, start: '2025-05-05T%s:00Z', end: '2025-05-05T%s:00Z'}";
        feed.hear(Tiny.json("{station: 'BOF1', steps: [" + step.formatted("runs", 3, "07:50", "08:25") + "]}"));
        feed.hear(Tiny.json("{station: 'LF1', steps: [" + step.formatted("next", 1, "07:55", "08:30") + ","
                + step.formatted("later", 1, "09:00", "09:35") + "]}"));

        assertThat(events(30, Topic.PRODUCTION))
                .map(InputEvent::payload)
                .singleElement()
                .satisfies(report -> {
                    assertThat(report.toString()).contains("\"next\"", "LF1", "07:55");
                    assertThat(Instant.parse(report.get("end").asText()))
                            .isBetween("2025-05-05T08:38:00Z", "2025-05-05T08:50:00Z");
                });
    }

    @Test
    void aLateDeliveryComesAFewDaysAfterTheDateFirstAgreed() {
        assertThat(events(900, Topic.MATERIAL_SUPPLY)).hasSize(100).allSatisfy(event -> {
            LocalDate agreed = plant.supplies().stream()
                    .filter(supply ->
                            supply.id().equals(event.payload().get("id").asText()))
                    .findFirst()
                    .orElseThrow()
                    .date();
            assertThat(LocalDate.parse(event.payload().get("date").asText()))
                    .isBetween(agreed.plusDays(2), agreed.plusDays(4));
        });
    }

    private List<InputEvent> events(int steps, Topic topic) {
        return IntStream.range(0, steps)
                .mapToObj(step -> feed.next(NOW.plusSeconds(10L * step)))
                .flatMap(news -> news.events().stream())
                .filter(event -> event.topic() == topic)
                .toList();
    }

    private static Set<String> standing(List<InputEvent> events) {
        var ids = new HashSet<String>();
        for (InputEvent event : events) {
            String id = event.payload().get("id").asText();
            assertThat(event.payload().has("deleted") ? ids.remove(id) : ids.add(id))
                    .as(id)
                    .isTrue();
        }
        return ids;
    }
}
