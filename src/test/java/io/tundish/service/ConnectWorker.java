package io.tundish.service;

import io.tundish.testing.TundishProcess;
import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.connect.cli.ConnectStandalone;

/** Kafka Connect in a process of its own, as {@code connect-standalone.sh} runs it. */
final class ConnectWorker implements AutoCloseable {
    private final List<String> command = new ArrayList<>(List.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-Djava.util.logging.manager=org.jboss.logmanager.LogManager",
            "-cp",
            classPath(),
            ConnectStandalone.class.getName()));
    private TundishProcess process;

    /** {@code settings} are the worker's, and then each connector's. */
    ConnectWorker(Path folder, List<Properties> settings) throws IOException {
        for (Properties one : settings) {
            Path file = Files.createTempFile(folder, "connect-", ".properties");
            try (Writer out = Files.newBufferedWriter(file)) {
                one.store(out, null);
            }
            command.add(file.toString());
        }
    }

    /** Without Quarkus, whose implementation of Jakarta REST would take the place of Connect's. */
    private static String classPath() {
        return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> entry.endsWith(".jar") && !entry.contains("quarkus"))
                .collect(Collectors.joining(File.pathSeparator));
    }

    void start() {
        process = TundishProcess.launch("connect", Map.of(), command);
    }

    void stop() {
        process.stop();
    }

    @Override
    public void close() {
        if (process != null) {
            process.close();
        }
    }
}
