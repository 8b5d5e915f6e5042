package io.tundish.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.cfg.CoercionAction;
import com.fasterxml.jackson.databind.cfg.CoercionInputShape;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.databind.type.LogicalType;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.marcnuri.helm.Helm;
import com.marcnuri.helm.TemplateCommand;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.Namespace;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.ServiceAccount;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.api.model.autoscaling.v2.HorizontalPodAutoscaler;
import io.fabric8.kubernetes.api.model.networking.v1.Ingress;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicy;
import io.fabric8.kubernetes.api.model.policy.v1.PodDisruptionBudget;
import io.fabric8.openshift.api.model.monitoring.v1.PrometheusRule;
import io.fabric8.openshift.api.model.monitoring.v1.ServiceMonitor;
import io.strimzi.api.kafka.model.kafka.Kafka;
import io.strimzi.api.kafka.model.nodepool.KafkaNodePool;
import io.strimzi.api.kafka.model.topic.KafkaTopic;
import io.strimzi.api.kafka.model.user.KafkaUser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Kubernetes objects: rendered by Helm's own engine, and read against the API's types with no unknown field allowed. */
public record Manifests(List<JsonNode> objects) {
    public static final Path CHART = Path.of("helm/tundish");

    private static final Map<String, Class<?>> TYPES = Map.ofEntries(
            Map.entry("v1 ConfigMap", ConfigMap.class),
            Map.entry("v1 Namespace", Namespace.class),
            Map.entry("v1 Service", Service.class),
            Map.entry("v1 ServiceAccount", ServiceAccount.class),
            Map.entry("apps/v1 Deployment", Deployment.class),
            Map.entry("autoscaling/v2 HorizontalPodAutoscaler", HorizontalPodAutoscaler.class),
            Map.entry("networking.k8s.io/v1 Ingress", Ingress.class),
            Map.entry("networking.k8s.io/v1 NetworkPolicy", NetworkPolicy.class),
            Map.entry("policy/v1 PodDisruptionBudget", PodDisruptionBudget.class),
            Map.entry("monitoring.coreos.com/v1 PrometheusRule", PrometheusRule.class),
            Map.entry("monitoring.coreos.com/v1 ServiceMonitor", ServiceMonitor.class),
            Map.entry("kafka.strimzi.io/v1 Kafka", Kafka.class),
            Map.entry("kafka.strimzi.io/v1 KafkaNodePool", KafkaNodePool.class),
            Map.entry("kafka.strimzi.io/v1 KafkaTopic", KafkaTopic.class),
            Map.entry("kafka.strimzi.io/v1 KafkaUser", KafkaUser.class),
            Map.entry("postgresql.cnpg.io/v1 Cluster", PostgresCluster.class));

    private static final YAMLMapper STRICT = YAMLMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .annotationIntrospector(new JacksonAnnotationIntrospector() {
                @Override
                public Boolean hasAnySetter(Annotated member) {
                    return false;
                }
            })
            .disable(MapperFeature.ALLOW_COERCION_OF_SCALARS)
            .withCoercionConfig(
                    LogicalType.Textual,
                    text -> text.setCoercion(CoercionInputShape.Integer, CoercionAction.Fail)
                            .setCoercion(CoercionInputShape.Boolean, CoercionAction.Fail))
            .build();

    /** CloudNativePG publishes no Java types, so its spec is not checked. */
    private record PostgresCluster(
            String apiVersion, String kind, io.fabric8.kubernetes.api.model.ObjectMeta metadata, JsonNode spec) {}

    /** The chart with the values in {@code ci/NAME-values.yaml}, and then these. */
    public static String render(String name, Map<String, Object> more) {
        TemplateCommand command = new Helm(CHART)
                .template()
                .withName("tundish")
                .withKubeVersion("1.32.0")
                .withValuesFile(values(name));
        more.forEach(command::set);
        return command.call();
    }

    public static Path values(String name) {
        return CHART.resolve("ci/" + name + "-values.yaml");
    }

    public static Manifests read(String yaml) {
        try (var documents = STRICT.readerFor(JsonNode.class).<JsonNode>readValues(yaml)) {
            List<JsonNode> objects =
                    documents.readAll().stream().filter(JsonNode::isObject).toList();
            for (JsonNode object : objects) {
                String type = object.path("apiVersion").asText() + " "
                        + object.path("kind").asText();
                assertThat(TYPES).containsKey(type);
                STRICT.treeToValue(object, TYPES.get(type));
            }
            return new Manifests(objects);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public List<JsonNode> all(String kind) {
        return objects.stream()
                .filter(object -> object.get("kind").asText().equals(kind))
                .toList();
    }

    public JsonNode pod() {
        return all("Deployment").get(0).at("/spec/template/spec");
    }

    public JsonNode container() {
        return pod().at("/containers/0");
    }

    /** A reference to a secret is given as NAME/KEY, or as what {@code secrets} holds under that. */
    public Map<String, String> environment(Map<String, String> secrets) {
        return container()
                .get("env")
                .valueStream()
                .collect(Collectors.toMap(variable -> variable.get("name").asText(), variable -> {
                    JsonNode secret = variable.at("/valueFrom/secretKeyRef");
                    String reference = secret.path("name").asText() + "/"
                            + secret.path("key").asText();
                    return variable.has("value")
                            ? variable.get("value").asText()
                            : secrets.getOrDefault(reference, reference);
                }));
    }
}
