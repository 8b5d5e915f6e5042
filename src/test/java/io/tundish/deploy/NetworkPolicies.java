package io.tundish.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;

/** Reads a NetworkPolicy as Kubernetes' documentation defines it, for a cluster with no network plugin to enforce it. */
final class NetworkPolicies {
    /** A pod that calls, with the one label by which programs are usually known. */
    record Peer(String namespace, String name) {}

    private NetworkPolicies() {}

    static boolean admits(JsonNode policy, Peer peer, String port) {
        String home = policy.at("/metadata/namespace").asText();
        return policy.at("/spec/ingress")
                .valueStream()
                .filter(rule -> rule.path("ports").isEmpty()
                        || rule.findValuesAsText("port").contains(port))
                .anyMatch(rule -> rule.path("from").isEmpty()
                        || rule.get("from")
                                .valueStream()
                                .anyMatch(from -> !from.has("ipBlock")
                                        && (from.has("namespaceSelector")
                                                ? selects(
                                                        from.get("namespaceSelector"),
                                                        Map.of("kubernetes.io/metadata.name", peer.namespace()))
                                                : peer.namespace().equals(home))
                                        && selects(
                                                from.path("podSelector"),
                                                Map.of("app.kubernetes.io/name", peer.name()))));
    }

    private static boolean selects(JsonNode selector, Map<String, String> labels) {
        return selector.path("matchLabels")
                        .propertyStream()
                        .allMatch(label -> label.getValue().asText().equals(labels.get(label.getKey())))
                && selector.path("matchExpressions").valueStream().allMatch(expression -> {
                    assertThat(expression.get("operator").asText()).isEqualTo("In");
                    return expression
                            .get("values")
                            .valueStream()
                            .anyMatch(value -> value.asText()
                                    .equals(labels.get(expression.get("key").asText())));
                });
    }
}
