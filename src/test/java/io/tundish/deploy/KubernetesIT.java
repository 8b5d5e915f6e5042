package io.tundish.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.tundish.deploy.NetworkPolicies.Peer;
import io.tundish.testing.DocPage;
import io.tundish.testing.Tools;
import io.tundish.testing.TundishProcess;
import io.tundish.testing.servers.ControlPlane;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Follows deploying.md word for word on a real API server, with each Helm, in a namespace at the restricted level. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Order(4)
class KubernetesIT {
    private static final Peer CONTROLLER = new Peer("ingress-nginx", "ingress-nginx");
    private static final Peer PROMETHEUS = new Peer("monitoring", "prometheus");
    private static final Peer STRANGER = new Peer("elsewhere", "shell");

    private Path folder;
    private ControlPlane cluster;
    private Map<String, String> shell;

    @BeforeAll
    void start() throws Exception {
        folder = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "kubernetes-");
        Files.createSymbolicLink(folder.resolve("helm"), Path.of("helm").toAbsolutePath());
        cluster = new ControlPlane(folder);
        cluster.kubectl("create", "priorityclass", "production", "--value=1000");
        for (String kind : List.of("ServiceMonitor", "PrometheusRule", "KafkaTopic", "KafkaUser")) {
            define(kind, kind.startsWith("Kafka") ? "kafka.strimzi.io" : "monitoring.coreos.com");
        }
    }

    /** With no schema: ChartTest reads these objects against their makers' types. */
    private void define(String kind, String group) throws IOException {
        Path file = Files.writeString(
                folder.resolve(kind + ".yaml"), """
                apiVersion: apiextensions.k8s.io/v1
                kind: CustomResourceDefinition
                metadata: {name: %1$s.%2$s}
                spec:
                  group: %2$s
                  scope: Namespaced
                  names: {plural: %1$s, kind: %3$s}
                  versions: [{name: v1, served: true, storage: true, schema: {openAPIV3Schema: {type: object, x-kubernetes-preserve-unknown-fields: true}}}]
                """.formatted(kind.toLowerCase(Locale.ROOT) + "s", group, kind));
        cluster.kubectl("create", "-f", file.toString());
    }

    @AfterAll
    void stop() {
        if (cluster != null) {
            cluster.close();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"3", "4"})
    void theStepsGiveAnAdmittedReleaseThatCanBeChanged(String helm) throws Exception {
        enterNamespace(helm);
        List<String> steps =
                DocPage.section("deploying.md", "Install with Helm").blocks("sh");

        run(steps.get(0));
        awaitPods(2, pod -> true);
        run(steps.get(1));
        assertThat(Stream.of(admits(CONTROLLER, "http"), admits(PROMETHEUS, "management")))
                .containsOnly(true);
        assertThat(admits(STRANGER, "management")).isFalse();
        assertThat(get("ingress/tundish")
                        .at("/metadata/annotations/nginx.ingress.kubernetes.io~1proxy-body-size")
                        .asText())
                .isEqualTo("32m");

        upgrade(
                "--set resources.limits.memory=1Gi,resources.limits.cpu=500m,extraEnv[0].name=JAVA_OPTS,extraEnv[0].value=-Xmx400m,replicas=3"
                        + " --set-json 'networkPolicy.httpFrom=[{\"podSelector\":{}}]'");
        awaitPods(
                1,
                pod -> pod.at("/spec/containers/0/resources/requests/memory")
                        .asText()
                        .equals("1Gi"));
        assertThat(get("deployment/tundish").at("/spec/template/spec/containers/0/env"))
                .filteredOn(variable -> variable.get("name").asText().equals("JAVA_OPTS"))
                .map(variable -> variable.get("value").asText())
                .containsExactly("-Xmx400m");
        assertThat(admits(CONTROLLER, "http")).isFalse();

        upgrade("--set autoscaler.enabled=true");
        assertThat(replicas()).isEqualTo(3);
        run("kubectl scale deployment/tundish --replicas=5");
        upgrade("--set autoscaler.enabled=true,heapPercent=40");
        assertThat(replicas()).isEqualTo(5);
        run("helm rollback tundish 2" + (helm.equals("4") ? " --force-conflicts" : ""));
        assertThat(replicas()).isEqualTo(2);

        run("helm install all helm/tundish -f helm/tundish/ci/everything-values.yaml");
        awaitPods(
                2,
                pod -> pod.at("/spec/priority").asInt() == 1000
                        && pod.at("/spec/containers/0/image").asText().contains("@sha256:"));
    }

    private void enterNamespace(String helm) throws IOException {
        String namespace = "helm-" + helm;
        Path kubeconfig = Files.copy(cluster.kubeconfig, folder.resolve(namespace + ".kubeconfig"));
        shell = Map.of(
                "KUBECONFIG",
                kubeconfig.toString(),
                "HOME",
                folder.toString(),
                "PATH",
                Tools.installed(namespace + "/bin") + ":" + Tools.installed("kubernetes/bin") + ":"
                        + System.getenv("PATH"));
        assertThat(run("""
                kubectl create namespace %1$s
                kubectl label namespace %1$s pod-security.kubernetes.io/enforce=restricted
                kubectl config set-context --current --namespace=%1$s
                helm version --short""".formatted(namespace))).contains("\nv" + helm + ".");
    }

    private String run(String script) {
        return Tools.script(folder, shell, script);
    }

    private void upgrade(String flags) {
        run("set -f; helm upgrade tundish helm/tundish -f values.yaml " + flags);
    }

    private JsonNode get(String what) throws IOException {
        return new JsonMapper().readTree(run("kubectl get -o json " + what));
    }

    private int replicas() throws IOException {
        return get("deployment/tundish").at("/spec/replicas").asInt();
    }

    private boolean admits(Peer peer, String port) throws IOException {
        return NetworkPolicies.admits(get("networkpolicy/tundish"), peer, port);
    }

    /** A pod exists only once admission has passed it. */
    private void awaitPods(int count, Predicate<JsonNode> which) {
        await().pollInSameThread()
                .dontCatchUncaughtExceptions()
                .atMost(TundishProcess.PATIENCE)
                .pollInterval(Duration.ofMillis(500))
                .until(() ->
                        get("pods").get("items").valueStream().filter(which).count() >= count);
    }
}
