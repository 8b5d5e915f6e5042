package io.tundish.advice;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import io.tundish.board.PlanView;
import io.tundish.facts.Fact;
import io.tundish.files.BadInputException;
import io.tundish.files.Json;
import io.tundish.generator.RealBookGenerator;
import io.tundish.model.Fulfilment;
import io.tundish.published.PlanVersion;
import io.tundish.replan.PlannedPlant;
import io.tundish.testing.Tiny;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A late order's fix, sent as the board sends it, must have the order on time in the service's own next plans. */
class FixTest {
    private static final JsonMapper JSON = JsonMapper.builder()
            .addModule(new JavaTimeModule())
            .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS)
            .build();

    private static List<String> late(PlanVersion version) {
        return Fulfilment.of(version.problem(), version.plan()).values().stream()
                .filter(Fulfilment::late)
                .map(one -> one.order().id())
                .sorted()
                .toList();
    }

    /** Gives the preview. */
    private static Trial apply(PlannedPlant plant, String order, Fix fix) throws BadInputException {
        ObjectNode request = Json.object().put("planVersion", 1).put("action", "several");
        ArrayNode edits = request.putArray("edits");
        edits.addObject().put("action", "priority").put("order", order).put("priority", fix.priority());
        fix.pins()
                .forEach(pin -> edits.add(
                        JSON.<ObjectNode>valueToTree(pin).removeNulls().put("action", "pin")));
        List<Fact> facts = Edit.read(request, plant.sandbox(), plant.answer()).facts();
        Trial preview = Trial.of(plant.sandbox(), facts, null);
        facts.forEach(plant::state);
        return preview;
    }

    @Test
    void anOrderThatLacksMaterialTakesItFromAnother() throws BadInputException {
        PlannedPlant plant = new PlannedPlant(Cases.withAlloy(10)
                .order("X1000", 100, 1)
                .order("X1100", 100, 1, "priority: 3")
                .problem());

        apply(
                plant,
                "o1",
                Lateness.of(plant.sandbox(), "o1", PlannedPlant.EFFORT)
                        .orElseThrow()
                        .fix());

        assertThat(late(plant.answer())).containsExactly("o2");
        assertThat(late(plant.improve())).containsExactly("o2");
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void everyFixInARealShapedBookHolds(long seed) throws BadInputException {
        PlannedPlant plant =
                new PlannedPlant(RealBookGenerator.generate("p", RealBookGenerator.Shape.DEMO, Tiny.NOW, seed));
        int fixed = 0;
        for (String order : late(plant.answer()).stream().limit(6).toList()) {
            Fix fix = Lateness.of(plant.sandbox(), order, PlannedPlant.EFFORT)
                    .orElseThrow()
                    .fix();
            if (fix != null) {
                Trial preview = apply(plant, order, fix);
                assertThat(PlanView.of(plant.answer(), null).board().figures().cost())
                        .isEqualTo(preview.difference().after().cost());
                assertThat(late(plant.answer())).as("after %s", fix).doesNotContain(order);
                fixed++;
            }
        }
        assertThat(fixed).isPositive();
    }
}
