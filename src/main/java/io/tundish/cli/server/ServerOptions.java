package io.tundish.cli.server;

import io.tundish.embedded.Ports;
import io.tundish.files.BadInputException;
import java.io.IOException;
import java.net.BindException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** Where {@code serve} and {@code demo} keep their data and listen. */
public final class ServerOptions {
    static final int KAFKA_PORT = 9092;
    private static final int HTTP_PORT = 8080;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            defaultValue = ".tundish",
            description = "The folder of the embedded Kafka and PostgreSQL (default: ${DEFAULT-VALUE}).")
    Path data;

    @Option(
            names = "--port",
            paramLabel = "N",
            converter = Port.class,
            description = "The HTTP port; 0 takes a free one (default: QUARKUS_HTTP_PORT, or " + HTTP_PORT + ").")
    private @Nullable Integer httpPort;

    @Option(
            names = "--kafka-port",
            paramLabel = "N",
            converter = Port.class,
            defaultValue = "" + KAFKA_PORT,
            description = "The embedded Kafka's port; 0 takes a free one (default: ${DEFAULT-VALUE}).")
    private int kafkaPort;

    /** The HTTP port, seen to be free. */
    int freeHttpPort(String host, Settings settings) throws BadInputException, IOException {
        return free(host, httpPort != null ? httpPort : configuredHttpPort(settings), "--port");
    }

    /** The broker's port, seen to be free; or 0, which the broker turns into one when it needs it. */
    int freeKafkaPort(int besideHttpPort) throws BadInputException, IOException {
        if (kafkaPort == besideHttpPort) {
            throw new BadInputException(
                    "port " + kafkaPort + " cannot serve both HTTP and Kafka; change --port or --kafka-port");
        }
        return kafkaPort == 0 ? 0 : free(Ports.LOOPBACK, kafkaPort, "--kafka-port");
    }

    private static int configuredHttpPort(Settings settings) throws BadInputException {
        try {
            return settings.get("quarkus.http.port").map(new Port()::convert).orElse(HTTP_PORT);
        } catch (TypeConversionException e) {
            throw new BadInputException("QUARKUS_HTTP_PORT: " + e.getMessage());
        }
    }

    private static int free(String host, int port, String flag) throws IOException {
        try {
            return Ports.probe(host, port);
        } catch (IOException e) {
            String reason = String.valueOf(e.getMessage());
            boolean taken = e instanceof BindException && reason.contains("in use");
            throw new IOException(
                    "port " + port + " on " + host + (taken ? " is in use" : " cannot be used (" + reason + ")")
                            + "; choose another with " + flag,
                    e);
        }
    }

    static final class Port implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String value) {
            if (!value.matches("\\d{1,5}") || Integer.parseInt(value) > 65535) {
                throw new TypeConversionException('"' + value + "\" is not a port from 0 to 65535");
            }
            return Integer.valueOf(value);
        }
    }
}
