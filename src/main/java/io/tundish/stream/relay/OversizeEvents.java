package io.tundish.stream.relay;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tundish.files.BadInputException;
import io.tundish.files.Json;
import java.util.Comparator;
import java.util.stream.Stream;
import org.jboss.logging.Logger;

/** Makes an event fit into a Kafka record, which would otherwise hold up its plant for good. */
final class OversizeEvents {
    private static final Logger LOG = Logger.getLogger(OversizeEvents.class);

    private OversizeEvents() {}

    /** The event itself, or else with the ends of its longest lists cut off and {@code "truncated": true}. The same event always gives the same bytes. */
    static byte[] fitted(byte[] event, int maxBytes) {
        if (event.length <= maxBytes) {
            return event;
        }
        ObjectNode tree;
        try {
            tree = ((ObjectNode) Json.parse(event)).put("truncated", true);
        } catch (BadInputException e) {
            throw new IllegalStateException("the outbox holds an event that is not JSON", e);
        }
        LOG.warnf(
                "%s: an event of version %s has %d bytes, and goes out truncated",
                tree.path("plant").asText(), tree.path("planVersion"), event.length);
        byte[] bytes = Json.bytes(tree);
        while (bytes.length > maxBytes) {
            ArrayNode longest = lists(tree)
                    .max(Comparator.comparingInt(list -> Json.bytes(list).length))
                    .orElseThrow();
            int size = Json.bytes(longest).length;
            long keep = (long) longest.size() * Math.max(0, size - (bytes.length - maxBytes)) / size;
            while (longest.size() > keep) {
                longest.remove(longest.size() - 1);
            }
            bytes = Json.bytes(tree);
        }
        return bytes;
    }

    private static Stream<ArrayNode> lists(JsonNode node) {
        return node instanceof ArrayNode list
                ? Stream.of(list).filter(one -> !one.isEmpty())
                : node.valueStream().flatMap(OversizeEvents::lists);
    }
}
