package io.tundish.cli.server;

import io.tundish.files.BadInputException;
import io.tundish.store.connection.DatabaseUrl;
import io.tundish.store.connection.UrlParameters;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The user's own PostgreSQL. Either of its two settings is enough to name it.
 *
 * @param migrations where the migrations run
 * @param work where all else runs
 */
public record OwnDatabase(DatabaseUrl migrations, DatabaseUrl work, List<String> warnings) {
    private static final String JDBC_URL = "quarkus.datasource.jdbc.url";
    private static final String REACTIVE_URL = "quarkus.datasource.reactive.url";

    static Optional<OwnDatabase> namedIn(Settings settings) throws BadInputException {
        Optional<DatabaseUrl> jdbc = read(settings, JDBC_URL);
        Optional<DatabaseUrl> reactive = read(settings, REACTIVE_URL);
        if (jdbc.isPresent() || reactive.isPresent()) {
            DatabaseUrl migrations = jdbc.or(() -> reactive).orElseThrow();
            DatabaseUrl work =
                    reactive.map(url -> withTlsFilesOf(migrations, url)).orElse(migrations);
            return Optional.of(new OwnDatabase(
                    migrations,
                    work,
                    UrlParameters.check(variable(reactive.isPresent() ? REACTIVE_URL : JDBC_URL), work)));
        }
        // Falling back to the embedded one would put the plant's data where its operator does not look for it.
        if (settings.get("quarkus.datasource.username")
                .or(() -> settings.get("quarkus.datasource.password"))
                .isPresent()) {
            throw new BadInputException("a database user or password is set, but no database;"
                    + " set QUARKUS_DATASOURCE_JDBC_URL too, or unset them to use the embedded PostgreSQL");
        }
        return Optional.empty();
    }

    private static Optional<DatabaseUrl> read(Settings settings, String name) throws BadInputException {
        Optional<String> text = settings.get(name);
        return text.isEmpty() ? Optional.empty() : Optional.of(DatabaseUrl.parse(variable(name), text.get()));
    }

    private static String variable(String name) {
        return name.toUpperCase(Locale.ROOT).replace('.', '_');
    }

    /** The heartbeat goes by JDBC to the reactive URL's server, and that URL may leave its certificates to other settings. */
    private static DatabaseUrl withTlsFilesOf(DatabaseUrl jdbc, DatabaseUrl reactive) {
        Map<String, String> files = new HashMap<>(jdbc.parameters());
        files.keySet().retainAll(Set.of("sslrootcert", "sslcert", "sslkey", "sslpassword"));
        files.keySet().removeAll(reactive.parameters().keySet());
        return reactive.with(files);
    }

    Map<String, String> settings() {
        // A pooler may give each transaction another server connection, which lacks the statements prepared so far.
        Map<String, String> toThePrimary =
                Map.of("targetServerType", "primary", "hostRecheckSeconds", "0", "prepareThreshold", "0");
        return Map.of(
                JDBC_URL,
                migrations.with(toThePrimary).jdbc(),
                REACTIVE_URL,
                work.reactive(),
                DatabaseUrl.PROPERTY,
                work.jdbc());
    }
}
