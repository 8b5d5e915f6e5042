package io.tundish.cli.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.tundish.files.BadInputException;
import io.tundish.files.Json;
import io.tundish.files.ProblemFile;
import io.tundish.generator.MeltShopGenerator;
import io.tundish.model.Heat;
import io.tundish.model.HeatStep;
import io.tundish.model.Problem;
import io.tundish.stream.intake.InputEvent;
import io.tundish.stream.intake.TimeShift;
import io.tundish.stream.topics.Topic;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SentFactsTest {
    private Problem problem;

    @BeforeEach
    void readProblem() throws BadInputException {
        problem = ProblemFile.read(Json.parse("""
                {"plant": {"id": "north", "dayStartsAt": "06:00", "horizonDays": 3, "heatTonnes": 100,
                           "grades": [{"id": "S235", "minHeats": 1, "maxHeats": 4, "earlyCost": 1, "lateCost": 5}],
                           "casters": [{"id": "C1", "minutesPerHeat": 60}],
                           "groups": [{"id": "mill", "tonnesPerDay": 900, "targets": [{"date": "2025-05-06", "tonnes": 0}]}],
                           "materials": [{"id": "scrap"}]},
                 "now": "2025-05-05T08:00:00Z",
                 "orders": [{"id": "A", "grade": "S235", "widthMm": 1000, "tonnes": 200, "due": "2025-05-06"},
                            {"id": "B", "grade": "S235", "widthMm": 1000, "tonnes": 200, "due": "9999-12-31"}],
                 "casterStates": [{"caster": "C1", "availableFrom": "2025-05-05T07:00:00Z"}],
                 "outages": [{"id": "x", "from": "2025-05-05T20:00:00Z", "to": "2025-05-05T21:00:00Z", "minWidthMm": 1500}],
                 "supplies": [{"id": "ship", "material": "scrap", "date": "2025-05-07", "tonnes": 500}],
                 "stock": [{"grade": "S235", "widthMm": 1000, "tonnes": 30}, {"grade": "S235", "widthMm": 1000, "tonnes": 12.5},
                           {"grade": "S235", "widthMm": 1000, "thicknessMm": 220, "tonnes": 7}],
                 "fixed": [{"id": "f1", "caster": "C1", "start": "2025-05-05T07:30:00Z", "end": "2025-05-05T08:30:00Z",
                            "segments": [{"grade": "S235", "widthMm": 1000, "heats": 1}]},
                           {"id": "f2", "caster": "C1", "start": "2025-05-05T10:00:00Z", "end": "2025-05-05T11:00:00Z",
                            "segments": [{"grade": "S235", "widthMm": 1000, "heats": 1}]}]}
                """.getBytes(UTF_8)));
    }

    @Test
    void aFixedSequenceIsStartedIfItBeganBeforeNowAndElsePinned() {
        assertThat(sent(problem, Topic.PRODUCTION, "status")).containsExactly("started", "pinned");
    }

    @Test
    void stockRowsOfOnePatternAndThicknessBecomeOneCount() {
        assertThat(sent(problem, Topic.MATERIAL_SUPPLY, "tonnes")).containsExactly("500", "42.5", "7");
        assertThat(sent(problem, Topic.MATERIAL_SUPPLY, "thicknessMm")).containsExactly("220");
    }

    @Test
    void quantitiesAndCasterStatesAreAsOfTheFilesNow() {
        assertThat(sent(problem, Topic.ORDERS, "asOf")).containsExactly("2025-05-05T08:00:00Z", "2025-05-05T08:00:00Z");
        assertThat(sent(problem, Topic.MATERIAL_SUPPLY, "asOf")).hasSize(3).containsOnly("2025-05-05T08:00:00Z");
        assertThat(sent(problem, Topic.CASTER_AVAILABILITY, "asOf")).containsExactly("2025-05-05T08:00:00Z");
    }

    @Test
    void aShiftKeepsTimesAtTheirDistanceFromNowAndDatesOnTheirPlantDay() {
        // Before 06:00, so the plant day is still that of 9 July.
        Problem moved = TimeShift.to(Instant.parse("2025-07-10T02:15:40Z"), problem);

        assertThat(moved.now()).isEqualTo("2025-07-10T02:15:00Z");
        assertThat(sent(moved, Topic.PRODUCTION, "start"))
                .containsExactly("2025-07-10T01:45:00Z", "2025-07-10T04:15:00Z");
        assertThat(sent(moved, Topic.PRODUCTION, "end"))
                .containsExactly("2025-07-10T02:45:00Z", "2025-07-10T05:15:00Z");
        assertThat(sent(moved, Topic.CASTER_AVAILABILITY, "availableFrom")).containsExactly("2025-07-10T01:15:00Z");
        assertThat(sent(moved, Topic.CASTER_AVAILABILITY, "from")).containsExactly("2025-07-10T14:15:00Z");
        assertThat(sent(moved, Topic.CASTER_AVAILABILITY, "to")).containsExactly("2025-07-10T15:15:00Z");
        assertThat(sent(moved, Topic.CASTER_AVAILABILITY, "minWidthMm")).containsExactly("1500");
        assertThat(sent(moved, Topic.ORDERS, "due")).containsExactly("2025-07-10", "9999-12-31");
        assertThat(sent(moved, Topic.MATERIAL_SUPPLY, "date")).containsExactly("2025-07-11");
        assertThat(sent(moved, Topic.PLANT, "date")).containsExactly("2025-07-10");
    }

    @Test
    void aStationsOutageAndTheBegunStepsAreSentAndShifted() {
        Problem shop = MeltShopGenerator.addTo(problem);
        Instant now = shop.now();
        List<HeatStep> steps = List.of(
                new HeatStep("BOF1", now.minusSeconds(3000), now.minusSeconds(600)),
                new HeatStep("LF1", now.minusSeconds(60), now.plusSeconds(1800)));

        Problem moved = TimeShift.to(now.plusSeconds(3600), shop.withFixedHeats(List.of(new Heat("f2", 1, steps))));

        assertThat(sent(moved, Topic.CASTER_AVAILABILITY, "station")).containsExactly("BOF1");
        assertThat(sent(moved, Topic.PLANT, "stage")).contains("converter");
        assertThat(sent(moved, Topic.PRODUCTION, "station")).containsExactly("BOF1", "LF1");
        assertThat(sent(moved, Topic.PRODUCTION, "status")).containsExactly("started", "pinned", "finished", "started");
        assertThat(sent(moved, Topic.PRODUCTION, "end")).endsWith("2025-05-05T08:50:00Z", "2025-05-05T09:30:00Z");
    }

    private static List<String> sent(Problem problem, Topic topic, String field) {
        return InputEvent.allOf(problem).stream()
                .filter(event -> event.topic() == topic)
                .flatMap(event -> event.payload().findValues(field).stream())
                .map(JsonNode::asText)
                .toList();
    }
}
