package io.tundish.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.SpecificationVersion;
import io.tundish.stream.topics.Topic;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** The published contract: the AsyncAPI document, and the schemas that it leads to. */
final class Contract {
    private static final Path FOLDER = Path.of("schemas").toAbsolutePath();
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final SchemaRegistry SCHEMAS = SchemaRegistry.withDefaultDialect(
            SpecificationVersion.DRAFT_2020_12,
            registry -> registry.schemas(uri -> uri.startsWith("file:") ? read(Path.of(URI.create(uri))) : null)
                    .schemaRegistryConfig(SchemaRegistryConfig.builder()
                            .formatAssertionsEnabled(true)
                            .build()));

    static final JsonNode ASYNC_API = parse(new YAMLMapper(), read(FOLDER.resolve("asyncapi.yaml")));

    private Contract() {}

    /** JSON in which ' may stand for ". */
    static JsonNode json(String text) {
        return parse(JSON, text.replace('\'', '"'));
    }

    static JsonNode json(byte[] bytes) {
        return parse(JSON, new String(bytes, UTF_8));
    }

    static JsonNode follow(JsonNode reference) {
        return ASYNC_API.at(reference.path("$ref").asText().substring(1));
    }

    /** The messages that the document lists for a topic. */
    static List<JsonNode> messages(Topic topic) {
        return ASYNC_API
                .path("channels")
                .valueStream()
                .filter(channel -> channel.path("address").asText().equals(topic.named(Topic.DEFAULT_PREFIX)))
                .flatMap(channel -> channel.path("messages").valueStream())
                .map(Contract::follow)
                .toList();
    }

    static List<String> payloadFaults(Topic topic, JsonNode payload) {
        return faults(messages(topic).get(0).at("/payload/schema/$ref").asText(), payload);
    }

    /** {@code schema} is a file, perhaps with a # and a place in it. */
    static List<String> faults(String schema, JsonNode value) {
        String file = schema.replaceFirst("#.*", "");
        return SCHEMAS
                .getSchema(SchemaLocation.of(FOLDER.resolve(file).toUri() + schema.substring(file.length())))
                .validate(value)
                .stream()
                .map(Object::toString)
                .toList();
    }

    /** Holds a record that the service sent against its topic's message. */
    static void check(Topic topic, ConsumerRecord<byte[], byte[]> record) {
        ObjectNode headers = JSON.createObjectNode();
        record.headers().forEach(header -> headers.put(header.key(), new String(header.value(), UTF_8)));
        assertThat(faults(messages(topic).get(0).at("/headers/schema/$ref").asText(), headers))
                .isEmpty();
        if (topic != Topic.REJECTED && record.value() != null) {
            JsonNode value = json(record.value());
            assertThat(payloadFaults(topic, value)).isEmpty();
            assertThat(headers.get("ce_plant")).isEqualTo(value.get("plant"));
            assertThat(headers.get("ce_planversion").asLong())
                    .isEqualTo(value.get("planVersion").asLong());
        }
    }

    private static JsonNode parse(ObjectMapper mapper, String text) {
        try {
            return mapper.readTree(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
