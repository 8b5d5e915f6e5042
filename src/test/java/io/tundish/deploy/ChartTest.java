package io.tundish.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatObject;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.marcnuri.helm.Helm;
import com.marcnuri.helm.LintResult;
import io.tundish.stream.topics.Topic;
import io.tundish.testing.Manifests;
import io.tundish.testing.Tiny;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChartTest {
    private static final Path BASE = Path.of("k8s/base/tundish.yaml");

    private static Manifests rendered(String values) {
        return Manifests.read(Manifests.render(values, Map.of()));
    }

    /** This engine's lint takes no values, so it gets a copy of the chart with them merged in. */
    @ParameterizedTest
    @ValueSource(strings = {"least", "everything"})
    void theChartPassesHelmsLint(String values, @TempDir Path folder) throws IOException {
        Path copy = folder.resolve("tundish");
        try (Stream<Path> files = Files.walk(Manifests.CHART)) {
            for (Path file : files.toList()) {
                Files.copy(file, copy.resolve(Manifests.CHART.relativize(file).toString()));
            }
        }
        var yaml = new com.fasterxml.jackson.dataformat.yaml.YAMLMapper();
        File defaults = copy.resolve("values.yaml").toFile();
        yaml.writeValue(
                defaults,
                yaml.readerForUpdating(yaml.readTree(defaults))
                        .readValue(Manifests.values(values).toFile()));

        LintResult result = new Helm(copy).lint().strict().call();

        assertThat(result.isFailed()).as("%s", result.getMessages()).isFalse();
    }

    @Test
    void theLeastValuesGiveTheBareServiceAndTheOthersAddEachOption() {
        assertThat(kinds("least"))
                .containsExactlyInAnyOrder("Deployment", "Service", "ServiceAccount", "PodDisruptionBudget");
        assertThat(kinds("everything"))
                .containsAll(kinds("least"))
                .contains(
                        "Ingress",
                        "NetworkPolicy",
                        "HorizontalPodAutoscaler",
                        "ServiceMonitor",
                        "PrometheusRule",
                        "ConfigMap",
                        "KafkaTopic",
                        "KafkaUser");
        assertThat(rendered("everything").all("KafkaTopic"))
                .map(topic -> topic.at("/spec/topicName").asText())
                .containsExactlyInAnyOrderElementsOf(Arrays.stream(Topic.values())
                        .map(topic -> topic.named(Topic.DEFAULT_PREFIX))
                        .toList());
    }

    private static List<String> kinds(String values) {
        return rendered(values).objects().stream()
                .map(object -> object.get("kind").asText())
                .distinct()
                .toList();
    }

    @ParameterizedTest
    @CsvSource({
        "failureThreshold, failureTreshold",
        "'value: \"8080\"', 'value: 8080'",
        "topicName, topic",
        "matchLabels, matchLabel",
        "patternType, pattern"
    })
    void aMisspeltOrMistypedFieldWouldBeNoticed(String right, String wrong) {
        String yaml = Manifests.render("everything", Map.of()).replace(right, wrong);

        assertThatThrownBy(() -> Manifests.read(yaml)).isInstanceOf(UncheckedIOException.class);
    }

    @Test
    void valuesWithNoBrokerDatabaseOrAccessAreRefusedByName() {
        assertThatThrownBy(() -> new Helm(Manifests.CHART)
                        .template()
                        .withKubeVersion("1.32.0")
                        .call())
                .hasMessageContainingAll(
                        "'/kafka': missing property 'bootstrapServers'",
                        "'/database': missing property 'host'",
                        "'/database/secret': missing property 'name'",
                        "missing property 'oidc'",
                        "missing property 'open'");
    }

    @ParameterizedTest
    @CsvSource({
        "kafka.securityProtocol, SASL_SSL, SASL needs kafka.jaasSecret.name",
        "database.password, plain, password",
        "ingress.enabled, true, ingress.host",
        "strimzi.user.enabled, true, strimzi.cluster"
    })
    void otherMistakesAreRefusedToo(String name, String value, String message) {
        assertThatThrownBy(() -> Manifests.render("least", Map.of(name, value))).hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"least", "everything"})
    void thePodMeetsTheRestrictedLevel(String values) {
        Manifests manifests = rendered(values);

        assertThat(manifests.pod().at("/securityContext/runAsNonRoot").asBoolean())
                .isTrue();
        assertThat(manifests.pod().at("/securityContext/seccompProfile/type").asText())
                .isEqualTo("RuntimeDefault");
        assertThatObject(manifests.container().get("securityContext"))
                .isEqualTo(
                        Tiny.json(
                                "{allowPrivilegeEscalation: false, readOnlyRootFilesystem: true, capabilities: {drop: ['ALL']}}"));
        assertThat(manifests.pod().get("volumes")).allMatch(volume -> volume.has("emptyDir") || volume.has("secret"));
        assertThat(manifests.environment(Map.of()))
                .containsEntry("TUNDISH_EMBEDDED", "false")
                .doesNotContainKey("TUNDISH_ACCESS_OPEN");
    }

    @ParameterizedTest
    @CsvSource({"500m, 1, 1, 1", "2, 1, 2, 1", "4500m, 1, 5, 4", "8, 3, 8, 2"})
    void solverThreadsFollowTheCpuLimit(String limit, int concurrency, int cores, String threads) {
        Map<String, String> environment = Manifests.read(Manifests.render(
                        "least", Map.of("resources.limits.cpu", limit, "solveConcurrency", concurrency)))
                .environment(Map.of());

        assertThat(environment).containsEntry("TUNDISH_SOLVE_THREADS", threads);
        assertThat(environment.get("JAVA_OPTS")).contains("ActiveProcessorCount=" + cores + " ");
    }

    @ParameterizedTest
    @CsvSource({"500m, 1Gi, 500m", "1, 2Gi, 1", "4, 8Gi, 1"})
    void noRequestIsAboveItsLimit(String cpu, String memory, String requestedCpu) {
        JsonNode requests = Manifests.read(Manifests.render(
                        "least", Map.of("resources.limits.cpu", cpu, "resources.limits.memory", memory)))
                .container()
                .at("/resources/requests");

        assertThat(requests.get("cpu").asText()).isEqualTo(requestedCpu);
        assertThat(requests.get("memory").asText()).isEqualTo(memory);
    }

    @ParameterizedTest
    @CsvSource({"ingress.enabled, true, true", "service.type, LoadBalancer, true", "service.type, ClusterIP, false"})
    void thePolicyOpensHttpToAllOnlyIfItIsPublishedBehindASignIn(String name, String value, boolean published) {
        NetworkPolicies.Peer outsider = new NetworkPolicies.Peer("gateway", "controller");
        Map<String, Object> values = new HashMap<>(
                Map.of("networkPolicy.enabled", true, "ingress.host", "tundish.example.com", name, value));
        JsonNode signsIn = Manifests.read(Manifests.render("least", values))
                .all("NetworkPolicy")
                .get(0);
        values.putAll(Map.of("access.oidc", "null", "access.open", true));
        JsonNode open = Manifests.read(Manifests.render("least", values))
                .all("NetworkPolicy")
                .get(0);

        assertThat(NetworkPolicies.admits(signsIn, outsider, "http")).isEqualTo(published);
        assertThat(NetworkPolicies.admits(signsIn, outsider, "management")).isFalse();
        assertThat(NetworkPolicies.admits(open, outsider, "http")).isFalse();
    }

    @Test
    void theKustomizeBaseIsTheChart() throws IOException {
        String command = "./mvnw test -Dtest=ChartTest -Dupdate";
        String expected = "# Generated from the chart by: " + command + "\n"
                + Manifests.render("least", Map.of()).strip() + "\n";
        if (System.getProperty("update") != null) {
            Files.writeString(BASE, expected);
        }

        assertThat(BASE).as("bring it up to date with " + command).hasContent(expected);
    }
}
