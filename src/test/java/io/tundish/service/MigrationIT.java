package io.tundish.service;

import static io.tundish.service.TestPlant.order;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatObject;

import com.fasterxml.jackson.databind.JsonNode;
import io.tundish.stream.topics.Topic;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** What an earlier schema stored must open whole. Flyway also refuses the dump if a migration in it has been edited. */
@ExtendWith(Installations.class)
class MigrationIT {
    @Test
    void aDumpOfSchemaFourOpensAndIsPlannedOn(Installation tundish) throws Exception {
        try (Connection connection = tundish.connect();
                Statement statement = connection.createStatement()) {
            statement.execute(Files.readString(Path.of("src/test/resources/dumps/V4.sql")));
        }
        List<List<String>> history = tundish.rows("select version, problem, plan from plan");
        TestPlant works = new TestPlant(tundish, "works");

        tundish.start(Map.of("TUNDISH_CLOCK_START", "2026-03-03T06:10:00Z"));

        assertThat(history).hasSize(5).allSatisfy(stored -> {
            assertThatObject(works.get("problem?planVersion=" + stored.get(0))).isEqualTo(Contract.json(stored.get(1)));
            assertThatObject(works.get("plan?planVersion=" + stored.get(0))).isEqualTo(Contract.json(stored.get(2)));
        });
        assertThat(works.get("facts").get("cast").findValuesAsText("order")).containsExactly("made");
        assertThat(works.get("waiting").at("/0/id").asText()).isEqualTo("waits");
        assertThat(works.get("rejected")).hasSize(1);
        assertThat(works.get("audit")).hasSize(1);
        works.send(
                Topic.ORDERS, "[" + order("gone", 100).replace("}", ",'version':8}") + "," + order("new", 100) + "]");
        JsonNode plan = works.planWith("new", "open");
        assertThat(plan.get("sequences"))
                .anyMatch(one -> one.get("id").asText().equals("P1")
                        && one.get("state").asText().equals("pinned"));
    }
}
