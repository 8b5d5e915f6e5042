package io.tundish.stream.sources.forms;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.connect.data.Decimal;
import org.apache.kafka.connect.data.Field;
import org.apache.kafka.connect.data.Schema;
import org.jspecify.annotations.Nullable;

/**
 * A JSON object, with or without a Connect schema. Connect's own converter is not used for the values, because it reads
 * one that does not fit its schema as 0.
 */
record JsonRow(JsonNode object, @Nullable Schema schema) implements SourceRow {
    @Override
    public List<String> columns() {
        List<String> names = new ArrayList<>(object.size());
        object.fieldNames().forEachRemaining(names::add);
        if (schema != null && schema.fields().size() != names.size()) {
            schema.fields().stream()
                    .map(Field::name)
                    .filter(name -> !object.has(name))
                    .forEach(names::add);
        }
        return names;
    }

    @Override
    public boolean has(String column) {
        return object.has(column) || (schema != null && schema.field(column) != null);
    }

    @Override
    public ColumnValue get(String column) {
        Field field = schema == null ? null : schema.field(column);
        return value(object.path(column), field == null ? null : field.schema());
    }

    static ColumnValue value(JsonNode node, @Nullable Schema schema) {
        String type = schema == null ? "" : Objects.requireNonNullElse(schema.name(), "");
        return switch (node.getNodeType()) {
            case NULL, MISSING -> ColumnValue.NULL;
            case BOOLEAN -> new ColumnValue.Text(node.asText(), true);
            case NUMBER -> number(node, type);
            case STRING -> text(node.asText(), schema, type);
            case OBJECT ->
                // Debezium's form of a decimal whose column has no fixed scale. It needs no schema.
                node.size() == 2
                                && node.path("scale").isInt()
                                && node.path("value").isTextual()
                        ? decimal(
                                node.path("value").asText(), node.path("scale").asText())
                        : new ColumnValue.Nested(new JsonRow(
                                node, schema != null && schema.type() == Schema.Type.STRUCT ? schema : null));
            default -> new ColumnValue.Unusable("is a list");
        };
    }

    private static ColumnValue number(JsonNode node, String type) {
        if (!node.isIntegralNumber()) {
            return LogicalTypes.floating(node.numberValue());
        }
        return node.canConvertToLong()
                ? LogicalTypes.whole(type, node.longValue())
                : new ColumnValue.Numeric(new BigDecimal(node.bigIntegerValue()));
    }

    private static ColumnValue text(String text, @Nullable Schema schema, String type) {
        if (schema == null) {
            return new ColumnValue.Text(text, false);
        }
        Map<String, String> parameters = Objects.requireNonNullElse(schema.parameters(), Map.of());
        if (type.equals(Decimal.LOGICAL_NAME)) {
            return decimal(text, parameters.getOrDefault(Decimal.SCALE_FIELD, ""));
        }
        return schema.type() == Schema.Type.BYTES
                ? LogicalTypes.bytes()
                : LogicalTypes.text(type, parameters.get(LogicalTypes.SQL_TYPE), text);
    }

    private static ColumnValue decimal(String base64, String scale) {
        try {
            return LogicalTypes.decimal(Base64.getDecoder().decode(base64), Integer.parseInt(scale));
        } catch (IllegalArgumentException e) {
            return new ColumnValue.Unusable("is a decimal whose bytes are not Base64, or whose schema has no scale");
        }
    }
}
