package io.tundish.stream.intake;

import com.fasterxml.jackson.databind.JsonNode;
import io.tundish.files.BadInputException;
import io.tundish.files.Json;

/** Refuses the records of Kafka Connect and Debezium on a plain topic, with a reason that says what they are. */
final class ForeignFormats {
    private static final String WAY_OUT = ". To read an ERP's own topic, set up a source: see Sources in docs/erp.md";

    private ForeignFormats() {}

    /** For bytes that could not be read otherwise, since JSON in UTF-16 may begin with a zero too. */
    static void refuseRegistryFraming(String part, byte[] bytes) throws BadInputException {
        if (ConnectFormats.isFramed(bytes) && bytes[1] == 0) {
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
        boolean wrapped = ConnectFormats.isEnvelope(value);
        JsonNode inner = wrapped ? value.path("payload") : value;
        if (ConnectFormats.isChangeEvent(inner::has) && !inner.has("id")) {
            throw new BadInputException("the value is a Debezium change event" + WAY_OUT);
        } else if (wrapped) {
            throw new BadInputException("the value is a Kafka Connect envelope, with schema and payload" + WAY_OUT);
        }
    }
}
