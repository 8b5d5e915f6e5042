package io.tundish.service;

import static io.tundish.service.Installation.await;
import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.embedded.DataFolder;
import io.tundish.embedded.EmbeddedKafka;
import io.tundish.embedded.Ports;
import io.tundish.testing.Tools;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** A Kafka broker in a process of its own, which can be killed and started again on the same data and port. */
public final class BrokerProcess implements AutoCloseable {
    private final Path folder;
    private final int port = Ports.free();
    private Process process;

    BrokerProcess(Path folder) throws IOException {
        this.folder = Files.createDirectories(folder);
        start();
    }

    /** Runs until its input closes. */
    public static void main(String[] args) throws IOException {
        try (DataFolder folder = DataFolder.open(Path.of(args[0]));
                EmbeddedKafka kafka = EmbeddedKafka.start(folder, Integer.parseInt(args[1]))) {
            System.out.println("up at " + kafka.bootstrapServers());
            System.in.transferTo(OutputStream.nullOutputStream());
        }
    }

    String address() {
        return Ports.LOOPBACK + ":" + port;
    }

    void start() throws IOException {
        process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+UseSerialGC",
                        "-Djava.util.logging.manager=org.jboss.logmanager.LogManager",
                        "-cp",
                        System.getProperty("java.class.path"),
                        BrokerProcess.class.getName(),
                        folder.toString(),
                        String.valueOf(port))
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("out").toFile())
                .start();
    }

    void awaitUp() {
        await().until(() ->
                !process.isAlive() || Files.readString(folder.resolve("out")).contains("up at"));
        assertThat(process.isAlive()).as("the broker in " + folder).isTrue();
    }

    void signal(String name) {
        Tools.run("/bin/sh", "-c", "kill -" + name + " " + process.pid());
    }

    void kill() {
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() {
        kill();
    }
}
