package io.tundish.stream.intake;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.function.Predicate;

/** Knows the records of Kafka Connect and Debezium by their shape. */
public final class ConnectFormats {
    /** A schema registry's frame: a zero, and the schema's id in four bytes. */
    public static final int FRAME_BYTES = 1 + Integer.BYTES;

    private ConnectFormats() {}

    /** JSON in UTF-16 can begin with a zero too, but no converter writes that. */
    public static boolean isFramed(byte[] bytes) {
        return bytes.length >= FRAME_BYTES && bytes[0] == 0;
    }

    public static boolean isEnvelope(JsonNode value) {
        return value.size() == 2 && value.has("schema") && value.has("payload");
    }

    /** {@code has} tells whether the value has a field. */
    public static boolean isChangeEvent(Predicate<String> has) {
        return has.test("op") && (has.test("after") || has.test("before"));
    }
}
