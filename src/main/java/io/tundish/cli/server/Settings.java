package io.tundish.cli.server;

import io.smallrye.config.DotEnvConfigSourceProvider;
import io.smallrye.config.PropertiesConfigSourceLoader;
import io.smallrye.config.SmallRyeConfig;
import io.smallrye.config.SmallRyeConfigBuilder;
import io.tundish.files.BadInputException;
import io.tundish.stream.sources.SourceSettings;
import io.tundish.stream.sources.SourceSettingsReader;
import io.tundish.stream.topics.Topic;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.producer.ProducerConfig;

/** The user's settings, read before Quarkus boots, or without it, from the places where Quarkus reads them. */
public final class Settings {
    static final String KAFKA_SERVERS = "kafka.bootstrap.servers";

    /** Quarkus's rank for this file: below the environment and {@code .env}. */
    private static final int CONFIG_FILE_ORDINAL = 260;

    private final SmallRyeConfig config;

    Settings(SmallRyeConfig config) {
        this.config = config;
    }

    public static Settings read() {
        String file = Path.of("config", "application.properties").toUri().toString();
        return new Settings(new SmallRyeConfigBuilder()
                .addDefaultInterceptors()
                .addSystemSources()
                .withSources(new DotEnvConfigSourceProvider())
                .withSources(PropertiesConfigSourceLoader.inFileSystem(
                        file, CONFIG_FILE_ORDINAL, Settings.class.getClassLoader()))
                .build());
    }

    /** The value, unless it is unset or empty. */
    public Optional<String> get(String name) {
        return config.getOptionalValue(name, String.class);
    }

    /** The sources that {@code tundish.sources.*} describes. */
    List<SourceSettings> sources() throws BadInputException {
        return SourceSettingsReader.read(config, topicPrefix());
    }

    public String topicPrefix() {
        return get("tundish.topics.prefix").orElse(Topic.DEFAULT_PREFIX);
    }

    /** The {@code kafka.*} settings that a producer knows, under Kafka's own names. */
    Map<String, String> kafkaClient() {
        var client = new HashMap<String, String>();
        for (String name : ProducerConfig.configNames()) {
            get("kafka." + name).ifPresent(value -> client.put(name, value));
        }
        return client;
    }
}
