package io.tundish.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.testing.Manifests;
import io.tundish.testing.Tools;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The alert rules and the overlays, as Prometheus's and Kubernetes' own tools read them. */
class ManifestToolsIT {
    @Test
    void promtoolAcceptsTheRulesAndTheirCases() {
        assertThat(Tools.run("promtool", "check", "rules", AlertsTest.RULES.toString()))
                .contains("SUCCESS");
        assertThat(Tools.run("promtool", "test", "rules", AlertsTest.CASES.toString()))
                .contains("SUCCESS");
    }

    @Test
    void theOverlaysBuild() {
        assertThat(Manifests.read(Tools.run("kubectl", "kustomize", "k8s/base")).objects())
                .containsExactlyInAnyOrderElementsOf(
                        Manifests.read(Manifests.render("least", Map.of())).objects());
        Manifests trial = Manifests.read(Tools.run("kubectl", "kustomize", "k8s/trial"));

        assertThat(trial.environment(Map.of()))
                .containsEntry(
                        "KAFKA_BOOTSTRAP_SERVERS",
                        trial.all("Kafka").get(0).at("/metadata/name").asText() + "-kafka-bootstrap:9092")
                .containsEntry(
                        "QUARKUS_DATASOURCE_PASSWORD",
                        trial.all("Cluster").get(0).at("/metadata/name").asText() + "-app/password")
                .doesNotContainKey("QUARKUS_OIDC_AUTH_SERVER_URL");
    }
}
