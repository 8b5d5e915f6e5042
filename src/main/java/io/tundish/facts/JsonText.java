package io.tundish.facts;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.tundish.files.BadInputException;
import io.tundish.files.Faults;
import io.tundish.files.Fields;
import io.tundish.files.Json;
import java.util.function.Function;

/** Stored JSON text to values and back. */
public final class JsonText {
    private JsonText() {}

    public static String text(JsonNode tree) {
        return new String(Json.bytes(tree), UTF_8);
    }

    public static JsonNode tree(String text) throws BadInputException {
        return Json.parse(text.getBytes(UTF_8));
    }

    public static <T> T read(String text, Function<Fields, T> reader) throws BadInputException {
        Faults faults = new Faults();
        T value = Fields.read(tree(text), "", faults, reader);
        faults.throwIfAny();
        return value;
    }

    /** For text that Tundish wrote itself. */
    public static JsonNode stored(String text) {
        try {
            return tree(text);
        } catch (BadInputException e) {
            throw new IllegalStateException("stored JSON cannot be read", e);
        }
    }
}
