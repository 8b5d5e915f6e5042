package io.tundish.stream.sources.forms;

import io.tundish.files.BadInputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.LogicalType;
import org.apache.avro.LogicalTypes.Decimal;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericEnumSymbol;
import org.apache.avro.generic.GenericFixed;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.jspecify.annotations.Nullable;

/** An Avro record, as its writer's schema describes it. */
record AvroRow(GenericRecord record) implements SourceRow {
    /** The fast reader would make objects of the Java classes that a schema names. */
    private static final GenericData DATA = new GenericData().setFastReaderEnabled(false);

    static PayloadReader reader(Schema schema) {
        GenericDatumReader<@Nullable Object> reader = new GenericDatumReader<>(schema, schema, DATA);
        return payload -> {
            try {
                // Skipping allocates nothing, so a false length is found before memory is taken for it.
                BinaryDecoder trial = DecoderFactory.get().binaryDecoder(payload, null);
                GenericDatumReader.skip(schema, trial);
                if (!trial.isEnd()) {
                    throw new IOException("bytes are left over");
                }
                return value(reader.read(null, DecoderFactory.get().binaryDecoder(payload, null)), schema);
            } catch (IOException
                    | AvroRuntimeException
                    | IndexOutOfBoundsException
                    | UnsupportedOperationException
                    | StackOverflowError e) {
                throw new BadInputException(
                        "is not Avro of the schema that it names; check that registry-url is the registry of its sender");
            }
        };
    }

    @Override
    public List<String> columns() {
        return record.getSchema().getFields().stream().map(Schema.Field::name).toList();
    }

    @Override
    public boolean has(String column) {
        return record.hasField(column);
    }

    @Override
    public ColumnValue get(String column) {
        Schema.Field field = record.getSchema().getField(column);
        return field == null ? ColumnValue.NULL : value(record.get(field.pos()), field.schema());
    }

    private static ColumnValue value(@Nullable Object datum, Schema declared) {
        if (datum == null) {
            return ColumnValue.NULL;
        }
        Schema schema = declared.isUnion() ? declared.getTypes().get(DATA.resolveUnion(declared, datum)) : declared;
        String type = Optional.ofNullable(schema.getProp("connect.name"))
                .orElseGet(() -> Objects.requireNonNullElse(schema.getProp(LogicalType.LOGICAL_TYPE_PROP), ""));
        if (datum instanceof Integer || datum instanceof Long) {
            return LogicalTypes.whole(type, ((Number) datum).longValue());
        } else if (datum instanceof Number number) {
            return LogicalTypes.floating(number);
        } else if (datum instanceof CharSequence || datum instanceof GenericEnumSymbol<?> || datum instanceof Boolean) {
            return LogicalTypes.text(type, sqlType(schema), datum.toString());
        } else if (datum instanceof ByteBuffer buffer) {
            return decimal(bytes(buffer), schema);
        } else if (datum instanceof GenericFixed fixed) {
            return decimal(fixed.bytes(), schema);
        } else if (datum instanceof GenericRecord nested) {
            return nested(nested);
        }
        return new ColumnValue.Unusable("is a list or a map");
    }

    private static @Nullable String sqlType(Schema schema) {
        return schema.getObjectProp("connect.parameters") instanceof Map<?, ?> parameters
                        && parameters.get(LogicalTypes.SQL_TYPE) instanceof String type
                ? type
                : null;
    }

    private static ColumnValue nested(GenericRecord record) {
        return record.getSchema().getName().equals("VariableScaleDecimal")
                        && record.hasField("scale")
                        && record.hasField("value")
                        && record.get("scale") instanceof Integer scale
                        && record.get("value") instanceof ByteBuffer unscaled
                ? LogicalTypes.decimal(bytes(unscaled), scale)
                : new ColumnValue.Nested(new AvroRow(record));
    }

    private static ColumnValue decimal(byte[] bytes, Schema schema) {
        return schema.getLogicalType() instanceof Decimal decimal
                ? LogicalTypes.decimal(bytes, decimal.getScale())
                : LogicalTypes.bytes();
    }

    private static byte[] bytes(ByteBuffer buffer) {
        byte[] bytes = new byte[buffer.remaining()];
        buffer.duplicate().get(bytes);
        return bytes;
    }
}
