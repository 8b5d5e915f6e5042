package io.tundish.service;

import static io.tundish.service.Installation.await;
import static io.tundish.service.TestPlant.order;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tundish.stream.topics.Topic;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(Installations.class)
class HorizonIT {

    @Test
    void theClockAloneRollsTheHorizonAndWhatWasCastStaysCastAcrossRestarts(Installation tundish) {
        TestPlant works = new TestPlant(tundish, "works");
        tundish.start(Map.of());
        JsonNode first = works.open();
        JsonNode sequence = first.at("/sequences/0");
        tundish.process().stop();

        // Down until just before the third day ends; the sequence was due on the second.
        tundish.start(Map.of("TUNDISH_CLOCK_START", "2026-03-04T23:59:50Z", "tundish.horizon.history-versions", "4"));
        JsonNode rolled = works.planWhen(problem -> problem.get("now").asText().startsWith("2026-03-05"));

        assertThat(rolled.get("sequences")).isEmpty();
        assertThat(tundish.output.latest(Topic.ALLOCATIONS, "works")).isEmpty();
        assertThat(works.get("facts").at("/cast/0/allocations/0/tonnes").asInt())
                .isEqualTo(300);
        assertThat(Contract.faults("facts.schema.json", works.get("facts"))).isEmpty();
        assertThat(tundish.output.plans("works"))
                .anyMatch(plan -> plan.get("cause").asText().equals("new-day")
                        && plan.at("/difference/ended/0").equals(sequence.get("id")));

        String report = "{'id':" + sequence.get("id")
                + ",'status':'finished','segments':[{'grade':'G','widthMm':1000,'heats':1}]}";
        works.send(Topic.PRODUCTION, report);
        works.send(Topic.PRODUCTION, report);
        works.planWhen(problem -> problem.at("/orders/0/tonnes").asInt() == 200);
        works.send(Topic.ORDERS, order("B", 1));
        int current = works.planWith("A", "B").get("planVersion").asInt();

        await().untilAsserted(() -> assertThat(works.get("versions").findValuesAsText("planVersion"))
                .containsExactly("" + current, "" + (current - 1), "" + (current - 2), "" + (current - 3)));
        JsonNode entry = works.get("versions?limit=1&before=" + current).get(0);
        assertThat(Contract.faults("events/plans.schema.json", entry)).isEmpty();
        assertThat(tundish.output.plans("works"))
                .contains(entry.<ObjectNode>deepCopy().<ObjectNode>without("createdAt"));
        assertThat(tundish.request("/api/plants/works/plan?planVersion=1").statusCode())
                .isEqualTo(404);
        assertThat(tundish.request("/api/plants/works/versions?limit=0").statusCode())
                .isEqualTo(400);
        assertThat(tundish.process().err()).doesNotContain("ERROR");
    }
}
