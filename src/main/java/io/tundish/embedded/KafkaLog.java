package io.tundish.embedded;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.logging.FileHandler;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.jboss.logmanager.formatters.PatternFormatter;

/** Turns Kafka's log away from the terminal and into a file of bounded size. */
final class KafkaLog implements AutoCloseable {
    private static final long FILE_BYTES = 20_000_000;

    /** Named one by one, as the service's settings take over their parent, which its own clients log under. */
    private static final List<String> BROKER_PACKAGES = List.of(
            "clients.NetworkClient",
            "controller",
            "coordinator",
            "deferred",
            "image",
            "metadata",
            "network",
            "queue",
            "raft",
            "server",
            "snapshot",
            "storage",
            "timeline");

    /** Held, since java.util.logging forgets the settings of a logger that nobody refers to. */
    private static final List<Logger> LOGGERS = Stream.concat(
                    Stream.of("kafka", "state.change.logger", "org.apache.kafka"),
                    BROKER_PACKAGES.stream().map(name -> "org.apache.kafka." + name))
            .map(Logger::getLogger)
            .toList();

    private final FileHandler file;

    KafkaLog(Path path) throws IOException {
        file = new FileHandler(path.toString().replace("%", "%%"), FILE_BYTES, 1, true);
        file.setFormatter(new PatternFormatter("%d{yyyy-MM-dd HH:mm:ss.SSS} %-5p [%c] %s%e%n"));
        for (Logger logger : LOGGERS) {
            logger.setLevel(Level.WARNING);
            logger.setUseParentHandlers(false);
            logger.addHandler(file);
        }
    }

    @Override
    public void close() {
        LOGGERS.forEach(logger -> logger.removeHandler(file));
        file.close();
    }
}
