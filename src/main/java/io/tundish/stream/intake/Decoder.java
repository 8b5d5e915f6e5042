package io.tundish.stream.intake;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.tundish.facts.DecodedRecord;
import io.tundish.facts.Fact;
import io.tundish.facts.JsonText;
import io.tundish.facts.RawRecord;
import io.tundish.files.BadInputException;
import io.tundish.files.Faults;
import io.tundish.files.Fields;
import io.tundish.files.Json;
import io.tundish.stream.topics.Topic;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** From an input record's bytes to its facts, or to the reason for refusing it. It never throws. */
final class Decoder {
    private Decoder() {}

    static DecodedRecord decode(Topic topic, RawRecord raw, Instant now) {
        return RecordGuard.decode(raw, "send its facts in several", () -> read(topic, raw, now));
    }

    private static DecodedRecord.Decoded read(Topic topic, RawRecord raw, Instant now) throws BadInputException {
        String plant = plant(raw.key());
        JsonNode payload = payload(raw);
        ForeignFormats.refuseEnvelope(payload);
        EventReader reader = new EventReader(topic, plant, now);
        Faults faults = new Faults();
        List<Fact> facts = new ArrayList<>();
        if (payload.isArray()) {
            for (int i = 0; i < payload.size() && !faults.full(); i++) {
                facts.addAll(Fields.readForgiving(payload.get(i), "[" + i + "]", faults, reader::read));
            }
        } else {
            facts.addAll(Fields.readForgiving(payload, "", faults, reader::read));
        }
        faults.throwIfAny();
        return new DecodedRecord.Decoded(
                raw, plant, facts, faults.unknownFields().size());
    }

    private static String plant(byte @Nullable [] key) throws BadInputException {
        if (key == null || key.length == 0) {
            throw new BadInputException("the record has no key; use the plant's id");
        }
        ForeignFormats.refuseRegistryFraming("key", key);
        String plant;
        try {
            plant = unquoted(
                    UTF_8.newDecoder().decode(ByteBuffer.wrap(key)).toString().strip());
        } catch (CharacterCodingException e) {
            throw new BadInputException("the key is not UTF-8; use the plant's id");
        }
        ForeignFormats.refuseRowKey(plant);
        PlantIds.check("key", plant);
        return plant;
    }

    /** A JSON converter writes a text key with its quotes. */
    private static String unquoted(String key) {
        try {
            return key.startsWith("\"") ? JsonText.tree(key).asText().strip() : key;
        } catch (BadInputException notJson) {
            return key;
        }
    }

    private static JsonNode parsed(byte[] value) throws BadInputException {
        try {
            return Json.parseEvent(value);
        } catch (BadInputException notJson) {
            ForeignFormats.refuseRegistryFraming("value", value);
            throw notJson;
        }
    }

    /** Bare JSON and binary CloudEvents hold the payload as their value; a structured CloudEvent wraps it. */
    private static JsonNode payload(RawRecord raw) throws BadInputException {
        byte[] value = raw.value();
        if (value == null) {
            throw new BadInputException("the record has no value; to delete a fact, send it with \"deleted\": true");
        }
        JsonNode tree = parsed(value);
        // A tool that sets no headers can still send a structured event.
        boolean structured = header(raw, "content-type")
                        .filter(type -> type.toLowerCase(Locale.ROOT).startsWith("application/cloudevents"))
                        .isPresent()
                || (header(raw, "ce_specversion").isEmpty() && tree.has("specversion"));
        if (!structured) {
            return tree;
        }
        if (tree.path("data_base64").isTextual()) {
            try {
                return Json.parseEvent(
                        Base64.getDecoder().decode(tree.path("data_base64").asText()));
            } catch (IllegalArgumentException e) {
                throw new BadInputException("data_base64: is not Base64");
            }
        }
        if (!tree.path("data").isContainerNode()) {
            throw new BadInputException("data: a structured CloudEvent needs an object or a list here");
        }
        return tree.path("data");
    }

    static Optional<String> header(RawRecord raw, String name) {
        return raw.headers().stream()
                .filter(header -> new String(header.name(), UTF_8).equalsIgnoreCase(name))
                .flatMap(header -> Optional.ofNullable(header.value()).stream())
                .map(value -> new String(value, UTF_8))
                .reduce((first, last) -> last);
    }
}
