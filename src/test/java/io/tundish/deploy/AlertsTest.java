package io.tundish.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.tundish.testing.Manifests;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.Test;

class AlertsTest {
    static final Path RULES = Manifests.CHART.resolve("files/alerts.yaml");
    static final Path CASES = Path.of("src/test/resources/alerts-test.yaml");

    @Test
    void eachAlertHasACaseAndARunbookEntry() throws IOException {
        JsonNode rules = new com.fasterxml.jackson.dataformat.yaml.YAMLMapper()
                .readTree(RULES.toFile())
                .at("/groups/0/rules");

        assertThat(rules).isNotEmpty().allSatisfy(rule -> {
            String name = rule.get("alert").asText();
            assertThat(CASES).content().contains("alertname=\"" + name + "\"");
            assertThat(rule.at("/annotations/runbook").asText())
                    .isEqualTo("docs/monitoring.md#" + name.toLowerCase(Locale.ROOT));
            assertThat(Path.of("docs/monitoring.md")).content().contains("### " + name + "\n");
        });
    }
}
