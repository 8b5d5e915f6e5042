package io.tundish.stream.sources.forms;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tundish.files.BadInputException;
import io.tundish.files.Json;
import io.tundish.stream.intake.ConnectFormats;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.connect.data.Schema;
import org.apache.kafka.connect.errors.ConnectException;
import org.apache.kafka.connect.json.JsonConverter;
import org.jspecify.annotations.Nullable;

/**
 * Reads Connect's {@code {"schema": ..., "payload": ...}}. The schema is most of each record and seldom changes, so a record
 * that begins with the same bytes as a recent one has only its payload parsed.
 */
final class SchemaEnvelopes {
    private static final int MOST_KEPT = 8;
    private static final String PAYLOAD = "payload";

    /** A record's bytes up to its payload, and the schema in them. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared as a whole.
    private record Head(byte[] bytes, @Nullable Schema schema) {
        boolean begins(byte[] record) {
            return record.length > bytes.length && Arrays.equals(bytes, 0, bytes.length, record, 0, bytes.length);
        }
    }

    private final JsonConverter connect = new JsonConverter();
    private final Deque<Head> recent = new ArrayDeque<>();

    SchemaEnvelopes() {
        connect.configure(Map.of(), false);
    }

    /** JSON in such an envelope, or without one. */
    ColumnValue read(byte[] bytes) throws BadInputException {
        Optional<ColumnValue> quick = afterAKnownHead(bytes);
        if (quick.isPresent()) {
            return quick.get();
        }
        JsonNode tree = Json.parseEvent(bytes);
        if (!ConnectFormats.isEnvelope(tree)) {
            return JsonRow.value(tree, null);
        }
        try {
            Schema schema = connect.asConnectSchema(tree.path("schema"));
            remember(bytes, tree, schema);
            return JsonRow.value(tree.path(PAYLOAD), schema);
        } catch (ConnectException e) {
            throw new BadInputException("has a schema that Connect cannot read: " + e.getMessage());
        }
    }

    private Optional<ColumnValue> afterAKnownHead(byte[] bytes) {
        for (Head head : recent) {
            if (head.begins(bytes) && bytes[bytes.length - 1] == '}') {
                try {
                    return Optional.of(JsonRow.value(
                            Json.parseEvent(Arrays.copyOfRange(bytes, head.bytes.length, bytes.length - 1)),
                            head.schema));
                } catch (BadInputException notOneValue) {
                    // Reading it whole finds the place of the fault.
                    return Optional.empty();
                }
            }
        }
        return Optional.empty();
    }

    /** Only a head that is written as Connect writes it: the schema first, and no spaces. */
    private void remember(byte[] bytes, JsonNode tree, @Nullable Schema schema) {
        ObjectNode withoutPayload =
                Json.object().<ObjectNode>set("schema", tree.path("schema")).put(PAYLOAD, 0);
        byte[] written = Json.bytes(withoutPayload);
        Head head = new Head(Arrays.copyOf(written, written.length - "0}".length()), schema);
        if (head.begins(bytes)) {
            recent.addFirst(head);
            if (recent.size() > MOST_KEPT) {
                recent.removeLast();
            }
        }
    }
}
