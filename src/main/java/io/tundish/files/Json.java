package io.tundish.files;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** JSON text to trees and back. It reads UTF-8, UTF-16 and UTF-32, with or without a byte-order mark. */
public final class Json {
    private static final int SHOWN_CHARACTERS = 60;
    private static final JsonMapper MAPPER = JsonMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
            .build();

    /** A tree takes many times the memory of its text, so the number of its parts is limited too. */
    private static final JsonFactory EVENTS = JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(Limits.EVENT_DEPTH)
                    .maxTokenCount(Limits.EVENT_TOKENS)
                    .build())
            .build();

    private Json() {}

    public static JsonNode parse(byte[] bytes) throws BadInputException {
        return parse(MAPPER.getFactory(), bytes);
    }

    /** The same within the {@link Limits} of what comes over the network. */
    public static JsonNode parseEvent(byte[] bytes) throws BadInputException {
        return parse(EVENTS, bytes);
    }

    private static JsonNode parse(JsonFactory factory, byte[] bytes) throws BadInputException {
        try (JsonParser parser = factory.createParser(bytes)) {
            JsonNode tree = MAPPER.readTree(parser);
            if (tree == null) {
                throw new BadInputException("is empty, where JSON is expected");
            }
            if (parser.nextToken() != null) {
                throw new BadInputException(place(parser.currentTokenLocation()) + "more follows the end of the JSON");
            }
            return tree;
        } catch (StreamConstraintsException beyond) {
            throw new BadInputException("is past a limit: " + cause(beyond) + ")");
        } catch (JsonProcessingException broken) {
            throw new BadInputException(place(broken.getLocation()) + "not valid JSON: " + cause(broken));
        } catch (IOException undecodable) {
            throw new BadInputException("not valid JSON: " + undecodable.getMessage());
        }
    }

    /** A JSON file, or a YAML file if its name says so. */
    public static JsonNode read(Path file) throws BadInputException {
        byte[] bytes = InputFiles.bytes(file, Limits.JSON_BYTES);
        return InputFiles.hasExtension(file, "yaml", "yml") ? Yaml.parse(bytes) : parse(bytes);
    }

    public static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }

    public static <T> ArrayNode array(List<T> items, Function<T, ? extends JsonNode> write) {
        ArrayNode array = JsonNodeFactory.instance.arrayNode(items.size());
        items.forEach(item -> array.add(write.apply(item)));
        return array;
    }

    /** Compact UTF-8. */
    public static byte[] bytes(JsonNode tree) {
        try {
            return MAPPER.writeValueAsBytes(tree);
        } catch (JsonProcessingException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    /** Indented text that ends in a line break. */
    public static String pretty(JsonNode tree) {
        DefaultIndenter lines = new DefaultIndenter("  ", "\n");
        Separators separators = Separators.createDefaultInstance()
                .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                .withArrayEmptySeparator("");
        try {
            return MAPPER.writer(new DefaultPrettyPrinter(separators)
                                    .withArrayIndenter(lines)
                                    .withObjectIndenter(lines))
                            .writeValueAsString(tree)
                    + "\n";
        } catch (JsonProcessingException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    /** A user's text for a message: quoted, on one line and not too long. */
    public static String quoted(String text) {
        String shown = text.length() > SHOWN_CHARACTERS ? text.substring(0, SHOWN_CHARACTERS) + "..." : text;
        return '"' + printable(shown.replace("\\", "\\\\").replace("\"", "\\\"")) + '"';
    }

    static String shown(JsonNode value) {
        if (value.isContainerNode()) {
            return value.isArray() ? "a list" : "an object";
        }
        if (value.isTextual()) {
            return quoted(value.asText());
        }
        return value.asText().length() > SHOWN_CHARACTERS ? "a number this long" : value.asText();
    }

    static boolean isPrintable(int codePoint) {
        return !Character.isISOControl(codePoint) && Character.getType(codePoint) != Character.SURROGATE;
    }

    public static String printable(String text) {
        StringBuilder safe = new StringBuilder();
        text.codePoints()
                .forEach(c -> safe.append(isPrintable(c) ? Character.toString(c) : String.format("\\u%04x", c)));
        return safe.toString();
    }

    static String place(@Nullable JsonLocation location) {
        return location == null ? "" : "line " + location.getLineNr() + ", column " + location.getColumnNr() + ": ";
    }

    /** Jackson's message without its advice to programmers. */
    private static String cause(JsonProcessingException broken) {
        String message = broken.getOriginalMessage();
        if (message.startsWith("Invalid UTF-8")) {
            return "the text is not UTF-8; save it as UTF-8";
        }
        return printable(message.replaceAll(
                "(?s)(:? enable `| \\(not recognized as one|, from `| \\((start marker|for \\w+ starting) at ).*", ""));
    }
}
