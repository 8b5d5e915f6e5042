package io.tundish.files;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLParser;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.reader.UnicodeReader;

/** YAML text as a JSON tree. What YAML would silently read as something else is refused. */
public final class Yaml {
    private static final YAMLMapper MAPPER = mapper();

    private Yaml() {}

    private static YAMLMapper mapper() {
        LoaderOptions options = new LoaderOptions();
        options.setCodePointLimit(Limits.JSON_BYTES);
        return new YAMLMapper(YAMLFactory.builder()
                .loaderOptions(options)
                .enable(YAMLParser.Feature.PARSE_BOOLEAN_LIKE_WORDS_AS_STRINGS)
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .build());
    }

    public static JsonNode parse(byte[] bytes) throws BadInputException {
        try (JsonParser looking = parser(bytes);
                JsonParser reading = parser(bytes)) {
            for (JsonToken token = looking.nextToken(); token != null; token = looking.nextToken()) {
                if (((YAMLParser) looking).isCurrentAlias()) {
                    throw at(looking, "aliases are not read; write the value out");
                } else if (token == JsonToken.VALUE_NUMBER_INT
                        && looking.getText().matches("[+-]?0\\d.*")) {
                    throw at(looking, looking.getText() + " has a leading zero; drop it, or put an id in quotes");
                }
            }
            JsonNode tree = MAPPER.readTree(reading);
            if (tree == null || reading.nextToken() != null) {
                throw new BadInputException("must hold one YAML document");
            }
            return tree;
        } catch (IOException broken) {
            if (broken.getCause() instanceof MarkedYAMLException marked) {
                throw new BadInputException("line " + (marked.getProblemMark().getLine() + 1) + ", column "
                        + (marked.getProblemMark().getColumn() + 1) + ": not valid YAML: "
                        + Json.printable(marked.getProblem()));
            }
            throw new BadInputException(
                    broken instanceof JsonProcessingException placed
                                    && !String.valueOf(broken.getMessage()).contains("MalformedInput")
                            ? Json.place(placed.getLocation()) + "not valid YAML: "
                                    + Json.printable(placed.getOriginalMessage())
                            : "the text is not UTF-8; save it as UTF-8");
        }
    }

    private static JsonParser parser(byte[] bytes) throws IOException {
        return MAPPER.createParser(new UnicodeReader(new ByteArrayInputStream(bytes)));
    }

    private static BadInputException at(JsonParser parser, String cause) {
        return new BadInputException(Json.place(parser.currentTokenLocation()) + cause);
    }
}
