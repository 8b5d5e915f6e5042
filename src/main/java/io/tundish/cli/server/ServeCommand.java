package io.tundish.cli.server;

import io.tundish.embedded.DataFolder;
import io.tundish.files.BadInputException;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code tundish serve}: the service, on the user's Kafka and PostgreSQL or on its own. */
@Command(
        name = "serve",
        sortOptions = false,
        description = {
            "Run the service: events in on Kafka, plans out on Kafka and HTTP.",
            "With nothing configured it starts a Kafka and a PostgreSQL of its own, on loopback, and keeps their data"
                    + " across restarts. Ctrl-C stops it."
        },
        footerHeading = "%nSettings, from the environment:%n",
        footer = {
            "  KAFKA_BOOTSTRAP_SERVERS       your own Kafka",
            "  QUARKUS_DATASOURCE_JDBC_URL   your own PostgreSQL, with",
            "                                QUARKUS_DATASOURCE_USERNAME and _PASSWORD",
            "  QUARKUS_HTTP_HOST             the address to listen on (default: 127.0.0.1)",
            "  QUARKUS_OIDC_AUTH_SERVER_URL  who signs users in, with",
            "                                QUARKUS_OIDC_CLIENT_ID; needed off loopback",
            "  TUNDISH_CLOCK_START           an instant at which to start the clock"
        })
public final class ServeCommand implements Callable<Integer> {
    @Mixin
    private ServerOptions options;

    @Override
    public Integer call() throws BadInputException, IOException {
        Settings settings = Settings.read();
        return new Server(options, settings, settings.get(Settings.KAFKA_SERVERS), OwnDatabase.namedIn(settings))
                .run(DataFolder::open, Map.of(), running -> {});
    }
}
