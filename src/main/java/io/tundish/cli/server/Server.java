package io.tundish.cli.server;

import io.tundish.cli.common.ExitCode;
import io.tundish.embedded.DataFolder;
import io.tundish.embedded.EmbeddedServices;
import io.tundish.embedded.Ports;
import io.tundish.embedded.StartFailure;
import io.tundish.files.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** One life of the service: starts what it stands on, runs it until a signal comes, and stops it all in order. */
public final class Server {
    /** A service that is up; {@code stop} completes when it is asked to end. */
    public record Running(String url, String kafkaServers, CompletableFuture<Void> stop) {}

    /** Work beside the running service, which must return once that is asked to end. */
    public interface Client {
        void use(Running service) throws Exception;
    }

    private final String host;
    private final int httpPort;
    private final OptionalInt kafkaPort;
    private final Optional<String> ownKafka;
    private final Optional<OwnDatabase> ownDatabase;
    private final Path data;
    private final Map<String, String> access;
    private final Settings given;

    /** Checks the ports, so that nothing starts that would have to stop again. */
    public Server(
            ServerOptions options, Settings settings, Optional<String> ownKafka, Optional<OwnDatabase> ownDatabase)
            throws BadInputException, IOException {
        if (settings.get("tundish.embedded").filter("false"::equalsIgnoreCase).isPresent()
                && (ownKafka.isEmpty() || ownDatabase.isEmpty())) {
            throw new BadInputException("TUNDISH_EMBEDDED is false, so only serve can run, and "
                    + (ownKafka.isEmpty() ? "KAFKA_BOOTSTRAP_SERVERS" : "QUARKUS_DATASOURCE_JDBC_URL")
                    + " must be set");
        }
        this.host = settings.get("quarkus.http.host").orElse(Ports.LOOPBACK);
        this.access = AccessChoice.settings(host, settings);
        this.httpPort = options.freeHttpPort(host, settings);
        this.kafkaPort = ownKafka.isPresent() ? OptionalInt.empty() : OptionalInt.of(options.freeKafkaPort(httpPort));
        this.ownKafka = ownKafka;
        this.ownDatabase = ownDatabase;
        this.data = options.data;
        this.given = settings;
    }

    /** Returns the exit code. {@code overrides} go to the service, and win over the user's settings. */
    public int run(Function<Path, DataFolder> openFolder, Map<String, String> overrides, Client client)
            throws BadInputException, IOException {
        // Until Quarkus has read the settings it queues records of every level, and prints them all if a setting is
        // bad.
        Logger.getLogger("").setLevel(Level.WARNING);
        CompletableFuture<Void> stop = Signals.stopRequest();
        ownDatabase.ifPresent(database -> database.warnings().forEach(Notices::warn));
        int exitCode = ExitCode.OK;
        try (EmbeddedServices embedded = startEmbedded(openFolder)) {
            Map<String, String> settings = addresses(embedded);
            settings.putAll(overrides);
            var running = new Running(url(), settings.getOrDefault(Settings.KAFKA_SERVERS, ""), stop);
            if (!stop.isDone()) {
                exitCode = QuarkusService.runUntil(stop, settings, () -> {
                    announce(running, embedded);
                    client.use(running);
                });
            }
        } catch (StartFailure e) {
            // Ctrl-C also reaches a child process that is setting up the database. That is no failure.
            if (!stop.isDone()) {
                throw new IOException(e.getMessage(), e);
            }
        }
        Notices.say("Stopped.");
        return exitCode;
    }

    private @Nullable EmbeddedServices startEmbedded(Function<Path, DataFolder> openFolder) {
        if (ownKafka.isPresent() && ownDatabase.isPresent()) {
            Notices.say("Starting ...");
            return null;
        }
        DataFolder folder = openFolder.apply(data);
        Notices.say("Starting ...");
        return EmbeddedServices.start(folder, kafkaPort, ownDatabase.isEmpty());
    }

    private Map<String, String> addresses(@Nullable EmbeddedServices embedded) {
        var settings = new HashMap<>(access);
        settings.put("quarkus.http.host", host);
        settings.put("quarkus.http.port", Integer.toString(httpPort));
        if (given.get("quarkus.otel.exporter.otlp.endpoint").isPresent()) {
            settings.put(
                    "quarkus.otel.sdk.disabled",
                    given.get("quarkus.otel.sdk.disabled").orElse("false"));
        }
        ownKafka.ifPresent(servers -> settings.put(Settings.KAFKA_SERVERS, servers));
        ownDatabase.ifPresent(database -> settings.putAll(database.settings()));
        if (embedded != null) {
            settings.putAll(embedded.settings());
        }
        return settings;
    }

    private void announce(Running running, @Nullable EmbeddedServices embedded) {
        var lines = new StringBuilder();
        lines.append("  HTTP        " + running.url() + "/\n");
        lines.append("  Kafka       " + running.kafkaServers() + (ownKafka.isEmpty() ? " (embedded)\n" : "\n"));
        ownDatabase.ifPresent(
                database -> lines.append("  PostgreSQL  " + database.work().address() + "\n"));
        if (embedded != null) {
            embedded.postgres()
                    .ifPresent(postgres -> lines.append("  PostgreSQL  " + postgres.address() + " (embedded)\n"));
            lines.append("  Data        " + embedded.folder().root() + "\n");
        }
        Notices.say(lines + "Tundish is ready. Ctrl-C stops it.");
    }

    private String url() {
        String shown = host.equals("0.0.0.0") ? Ports.LOOPBACK : host;
        return "http://" + (shown.contains(":") ? "[" + shown + "]" : shown) + ":" + httpPort;
    }
}
