package io.tundish.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import java.util.function.Consumer;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Exit;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** A single-node Kafka (KRaft) in this process, on loopback, with its topics in a data folder. */
public final class EmbeddedKafka implements AutoCloseable {
    private static final int NODE = 1;
    private static final String CONTROLLER = "CONTROLLER";

    private final KafkaRaftServer server;
    private final KafkaLog log;
    private final String address;

    private EmbeddedKafka(KafkaRaftServer server, KafkaLog log, String address) {
        this.server = server;
        this.log = log;
        this.address = address;
    }

    /** Starts on the port, or on a free one for 0, and returns once the broker takes requests. */
    public static EmbeddedKafka start(DataFolder folder, int port) {
        return start(folder, port, settings -> {});
    }

    /** The same, after {@code adjust} has changed the broker's settings. */
    public static EmbeddedKafka start(DataFolder folder, int port, Consumer<Properties> adjust) {
        Path logFile = folder.log("kafka");
        if (folder.root().toString().contains(",")) {
            throw new StartFailure("Kafka cannot run from " + folder.root()
                    + ", as the path holds a comma; choose another folder with --data");
        }
        // On a fault such as a full disk the broker halts the JVM, and would say why only in its file.
        Exit.setHaltProcedure((status, message) -> {
            System.err.println("tundish: the embedded Kafka failed; see " + logFile);
            Runtime.getRuntime().halt(1);
        });
        try {
            return start(
                    folder.kafka(),
                    Ports.LOOPBACK + ":" + Ports.probe(Ports.LOOPBACK, port),
                    new KafkaLog(logFile),
                    adjust);
        } catch (Exception e) {
            throw new StartFailure("the embedded Kafka did not start (see " + logFile + ")", e);
        }
    }

    private static EmbeddedKafka start(Path data, String address, KafkaLog log, Consumer<Properties> adjust)
            throws Exception {
        try {
            formatOnce(data);
            Properties settings = settings(data, address);
            adjust.accept(settings);
            var server = new KafkaRaftServer(new KafkaConfig(settings, false), Time.SYSTEM);
            var kafka = new EmbeddedKafka(server, log, address);
            try {
                server.startup();
            } catch (Exception e) {
                server.shutdown();
                throw e;
            }
            return kafka;
        } catch (Exception e) {
            log.close();
            throw e;
        }
    }

    /** Host and port, as a client's {@code bootstrap.servers}. */
    public String bootstrapServers() {
        return address;
    }

    @Override
    public void close() {
        try (log) {
            server.shutdown();
            server.awaitShutdown();
        }
    }

    private static void formatOnce(Path data) throws Exception {
        // The formatter writes this file last, and in one step.
        if (Files.exists(data.resolve("meta.properties"))) {
            return;
        }
        String folder = FileTree.createPrivate(data).toString();
        new Formatter()
                .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
                .setClusterId(Uuid.randomUuid().toString())
                .setNodeId(NODE)
                .setControllerListenerName(CONTROLLER)
                .setDirectories(List.of(folder))
                .setMetadataLogDirectory(folder)
                .setReleaseVersion(MetadataVersion.latestProduction())
                .run();
    }

    private static Properties settings(Path data, String address) {
        String controller = Ports.LOOPBACK + ":" + Ports.free();
        var settings = new Properties();
        settings.setProperty("node.id", Integer.toString(NODE));
        settings.setProperty("process.roles", "broker,controller");
        settings.setProperty("log.dirs", data.toString());
        settings.setProperty("listeners", "PLAINTEXT://" + address + "," + CONTROLLER + "://" + controller);
        settings.setProperty("controller.listener.names", CONTROLLER);
        // A static quorum is not stored with the data, so both ports may change from run to run.
        settings.setProperty("controller.quorum.voters", NODE + "@" + controller);
        settings.setProperty("auto.create.topics.enable", "false");

        // No replica stands in for the disk here, so a record is on it before it is acknowledged.
        settings.setProperty("log.flush.interval.messages", "1");
        settings.setProperty("offsets.topic.replication.factor", "1");
        settings.setProperty("transaction.state.log.replication.factor", "1");
        settings.setProperty("transaction.state.log.min.isr", "1");

        // The defaults suit a cluster of many clients, and cost seconds at each start and 128 MB of heap.
        settings.setProperty("offsets.topic.num.partitions", "1");
        settings.setProperty("transaction.state.log.num.partitions", "1");
        settings.setProperty("group.initial.rebalance.delay.ms", "0");
        settings.setProperty("log.cleaner.dedupe.buffer.size", Integer.toString(16 << 20));
        // After a crash the broker may register again only when its old session has run out.
        settings.setProperty("broker.heartbeat.interval.ms", "1000");
        settings.setProperty("broker.session.timeout.ms", "4000");
        return settings;
    }
}
