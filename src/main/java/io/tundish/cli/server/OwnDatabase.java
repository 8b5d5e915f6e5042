package io.tundish.cli.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tundish.files.BadInputException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.URLDecoder;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** The user's own PostgreSQL. The service reaches it by two URLs, and either one is enough to name it. */
public record OwnDatabase(String jdbcUrl, String reactiveUrl) {
    private static final String JDBC_URL = "quarkus.datasource.jdbc.url";
    private static final String REACTIVE = "quarkus.datasource.reactive.";
    private static final String REACTIVE_URL = REACTIVE + "url";

    private static final int USUAL_PORT = 5432;
    private static final int SSL_REQUEST = 80877103;
    private static final int PROBE_MILLIS = 3000;

    static Optional<OwnDatabase> namedIn(Settings settings) throws BadInputException {
        Optional<String> jdbc = settings.get(JDBC_URL);
        Optional<String> reactive = settings.get(REACTIVE_URL);
        if (reactive.isPresent()) {
            return Optional.of(
                    new OwnDatabase(jdbc.isPresent() ? jdbc.get() : jdbcForm(reactive.get()), reactive.get()));
        }
        if (jdbc.isPresent()) {
            if (!jdbc.get().startsWith("jdbc:postgresql://")) {
                throw new BadInputException(
                        "QUARKUS_DATASOURCE_JDBC_URL must look like jdbc:postgresql://HOST:PORT/DATABASE");
            }
            return Optional.of(new OwnDatabase(jdbc.get(), jdbc.get().substring("jdbc:".length())));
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

    private static String jdbcForm(String reactiveUrl) throws BadInputException {
        String jdbc = reactiveUrl.replaceFirst("^(vertx-reactive:)?postgres(ql)?://", "jdbc:postgresql://");
        if (!jdbc.matches("jdbc:postgresql://[^/@]+/.*")) {
            throw new BadInputException(
                    "QUARKUS_DATASOURCE_REACTIVE_URL must look like postgresql://HOST:PORT/DATABASE;"
                            + " the user and password go in QUARKUS_DATASOURCE_USERNAME and QUARKUS_DATASOURCE_PASSWORD");
        }
        return jdbc;
    }

    /** The reactive driver knows nothing of libpq's TLS parameters, so they become its settings, unless the user has set those. */
    Map<String, String> settings(Settings given) {
        Map<String, String> settings = new HashMap<>();
        String mode = parameter("sslmode")
                .orElse(parameter("ssl").filter("true"::equals).isPresent() ? "verify-full" : "prefer");
        Optional<String> roots = parameter("sslrootcert");
        // Where the server has no TLS, the driver's own "prefer" leaves a half-open connection beside each good one.
        settings.put(REACTIVE + "postgresql.ssl-mode", mode.equals("prefer") && refusesTls() ? "disable" : mode);
        settings.put(REACTIVE + "hostname-verification-algorithm", mode.equals("verify-full") ? "HTTPS" : "NONE");
        if (roots.isPresent()) {
            settings.put(REACTIVE + "trust-certificate-pem", "true");
            settings.put(REACTIVE + "trust-certificate-pem.certs", roots.get());
        } else if (!mode.startsWith("verify-")
                && given.get(REACTIVE + "postgresql.ssl-mode").isEmpty()) {
            settings.put(REACTIVE + "trust-all", "true");
        }
        settings.keySet().removeIf(name -> given.get(name).isPresent());
        settings.put(JDBC_URL, jdbcUrl);
        settings.put(REACTIVE_URL, reactiveUrl);
        return settings;
    }

    /** Asks the server, with the first message of its protocol. False if it cannot be asked. */
    private boolean refusesTls() {
        try (Socket socket = new Socket()) {
            URI server = URI.create("//" + address());
            socket.connect(
                    new InetSocketAddress(server.getHost(), server.getPort() < 0 ? USUAL_PORT : server.getPort()),
                    PROBE_MILLIS);
            socket.setSoTimeout(PROBE_MILLIS);
            socket.getOutputStream()
                    .write(ByteBuffer.allocate(8).putInt(8).putInt(SSL_REQUEST).array());
            return socket.getInputStream().read() == 'N';
        } catch (IOException | IllegalArgumentException unknown) {
            return false;
        }
    }

    private Optional<String> parameter(String name) {
        return Arrays.stream(reactiveUrl.replaceFirst("^[^?]*\\??", "").split("&"))
                .filter(pair -> pair.startsWith(name + "="))
                .map(pair -> URLDecoder.decode(pair.substring(name.length() + 1), UTF_8))
                .findFirst();
    }

    /** Host and port, without the parameters, which may hold a password. */
    String address() {
        return jdbcUrl.replaceFirst("^[^/]*//([^/?@]*@)?([^/?]*).*", "$2");
    }
}
