package io.tundish.stream.sources.forms;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.connect.data.Schema;
import org.apache.kafka.connect.data.SchemaBuilder;

/** Finds the Connect types in a registry's JSON Schema, where Confluent's converter writes them as titles. */
final class JsonSchemaTypes {
    /** A change event holds a row, which holds columns. Deeper types are never read, and may refer to themselves. */
    private static final int DEPTH = 2;

    private JsonSchemaTypes() {}

    /** Empty where the schema does not tell, so that the value is read as if it had none. */
    static Optional<Schema> of(JsonNode document) {
        return of(document, document, 0);
    }

    private static Optional<Schema> of(JsonNode stated, JsonNode document, int depth) {
        JsonNode node = resolved(withoutNull(resolved(stated, document)), document);
        if (node.has("properties") && depth < DEPTH) {
            SchemaBuilder struct = SchemaBuilder.struct();
            for (Map.Entry<String, JsonNode> property : node.path("properties").properties()) {
                if (!property.getKey().isEmpty()) {
                    of(property.getValue(), document, depth + 1)
                            .ifPresent(type -> struct.field(property.getKey(), type));
                }
            }
            return Optional.of(struct.build());
        }
        if (!node.has("type")) {
            return Optional.empty();
        }
        // The JSON itself shows numbers from text; only bytes need telling.
        SchemaBuilder column =
                node.path("connect.type").asText().equals("bytes") ? SchemaBuilder.bytes() : SchemaBuilder.string();
        node.path("connect.parameters")
                .properties()
                .forEach(one -> column.parameter(one.getKey(), one.getValue().asText()));
        return Optional.of(column.name(node.path("title").asText()).build());
    }

    private static JsonNode withoutNull(JsonNode node) {
        List<JsonNode> choices = node.path(node.has("oneOf") ? "oneOf" : "anyOf")
                .valueStream()
                .filter(choice -> !choice.path("type").asText().equals("null"))
                .toList();
        return choices.size() == 1 ? choices.get(0) : node;
    }

    private static JsonNode resolved(JsonNode node, JsonNode document) {
        String reference = node.path("$ref").asText();
        return reference.startsWith("#/") ? document.at(reference.substring(1)) : node;
    }
}
