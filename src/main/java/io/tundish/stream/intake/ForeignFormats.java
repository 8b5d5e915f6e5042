package io.tundish.stream.intake;

import com.fasterxml.jackson.databind.JsonNode;
import io.tundish.files.BadInputException;
import io.tundish.files.Json;

/** Knows the records of Kafka Connect and Debezium by their shape, so that a plain topic can say what it was sent. */
final class ForeignFormats {
    private static final String WAY_OUT = ". To read an ERP's own topic, set up a source: see Sources in docs/erp.md";

    /** A zero, and a schema's id in four bytes. */
    private static final int REGISTRY_HEADER_BYTES = 5;

    private ForeignFormats() {}

    /** For bytes that could not be read otherwise, since JSON in UTF-16 may begin with a zero too. */
    static void refuseRegistryFraming(String part, byte[] bytes) throws BadInputException {
        if (bytes.length >= REGISTRY_HEADER_BYTES && bytes[0] == 0 && bytes[1] == 0) {
            throw new BadInputException(
                    "the " + part + " is framed for a schema registry, as Avro or JSON Schema" + WAY_OUT);
        }
    }

    static void refuseRowKey(String key) throws BadInputException {
        if (key.startsWith("Struct{") || (key.startsWith("{") && key.endsWith("}"))) {
            throw new BadInputException("the key " + Json.quoted(key)
                    + " is a row's key from Kafka Connect, and this topic needs the plant's id" + WAY_OUT);
        }
    }

    static void refuseEnvelope(JsonNode value) throws BadInputException {
        boolean wrapped = value.has("schema") && value.has("payload") && !value.has("id");
        JsonNode inner = wrapped ? value.path("payload") : value;
        if (inner.has("op") && (inner.has("before") || inner.has("after")) && !inner.has("id")) {
            throw new BadInputException("the value is a Debezium change event" + WAY_OUT);
        } else if (wrapped) {
            throw new BadInputException("the value is a Kafka Connect envelope, with schema and payload" + WAY_OUT);
        }
    }
}
