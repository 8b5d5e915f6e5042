package io.tundish.embedded;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/** The broker and the database of one data folder, started side by side and stopped in order. */
public final class EmbeddedServices implements AutoCloseable {
    private final DataFolder folder;
    private @Nullable EmbeddedKafka kafka;
    private @Nullable EmbeddedPostgres postgres;

    private EmbeddedServices(DataFolder folder) {
        this.folder = folder;
    }

    /** Starts both, on free ports. */
    public static EmbeddedServices start(Path folder) {
        return start(DataFolder.open(folder), OptionalInt.of(0), true);
    }

    /** Starts the broker if it has a port, and the database if it is wanted. Closing them closes the folder too. */
    public static EmbeddedServices start(DataFolder folder, OptionalInt kafkaPort, boolean withPostgres) {
        var services = new EmbeddedServices(folder);
        CompletableFuture<Void> database = CompletableFuture.runAsync(
                () -> services.postgres = withPostgres ? EmbeddedPostgres.start(folder) : null,
                task -> new Thread(task, "postgres-start").start());
        try {
            try {
                kafkaPort.ifPresent(port -> services.kafka = EmbeddedKafka.start(folder, port));
            } finally {
                database.join();
            }
            return services;
        } catch (RuntimeException e) {
            services.close();
            throw e instanceof CompletionException && e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    public DataFolder folder() {
        return folder;
    }

    public Optional<EmbeddedKafka> kafka() {
        return Optional.ofNullable(kafka);
    }

    public Optional<EmbeddedPostgres> postgres() {
        return Optional.ofNullable(postgres);
    }

    /** The settings that point the service at what was started. */
    public Map<String, String> settings() {
        var settings = new LinkedHashMap<String, String>();
        if (kafka != null) {
            settings.put("kafka.bootstrap.servers", kafka.bootstrapServers());
            settings.put("kafka.security.protocol", "PLAINTEXT");
        }
        if (postgres != null) {
            settings.put("quarkus.datasource.jdbc.url", postgres.jdbcUrl());
            settings.put("quarkus.datasource.reactive.url", postgres.reactiveUrl());
            settings.put("quarkus.datasource.username", postgres.user());
            settings.put("quarkus.datasource.password", postgres.password());
        }
        return settings;
    }

    @Override
    public void close() {
        try (folder) {
            try {
                kafka().ifPresent(EmbeddedKafka::close);
            } finally {
                postgres().ifPresent(EmbeddedPostgres::close);
            }
        }
    }
}
