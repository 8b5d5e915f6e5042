package io.tundish.testing.servers;

import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.embedded.Ports;
import io.tundish.testing.TundishProcess;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Collectors;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import kafka.tools.StorageTool;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.common.utils.Utils;

/** Three brokers, each a process and a controller too. Each of some clients reaches them over a network of its own. */
public final class KafkaCluster implements AutoCloseable {
    public static final int SIZE = 3;

    private final List<Broker> brokers = new ArrayList<>();

    /** One broker. Its id is its place in the cluster. */
    public static final class Broker {
        public final Disk disk;

        private final int port = Ports.free();
        private final int controllerPort = Ports.free();
        private final List<Forwarder> links = new ArrayList<>();
        private TundishProcess process;

        private Broker(boolean smallDisk) throws IOException {
            disk = new Disk(smallDisk);
        }

        public void start() {
            process = TundishProcess.launch(
                    "broker",
                    Map.of(),
                    List.of(
                            Path.of(System.getProperty("java.home"), "bin", "java")
                                    .toString(),
                            TundishProcess.QUICK_COMPILER,
                            "-XX:+UseSerialGC",
                            "-Xmx512m",
                            "-Djava.util.logging.manager=org.jboss.logmanager.LogManager",
                            "-cp",
                            System.getProperty("java.class.path"),
                            KafkaCluster.class.getName(),
                            disk.folder.toString()));
        }

        public boolean isRunning() {
            return process.isAlive();
        }

        public void kill() {
            process.kill();
        }

        public void awaitUp() {
            process.awaitOut("is up");
        }
    }

    /** {@code more} are settings for every broker. */
    public KafkaCluster(int clients, boolean smallDisks, Map<String, String> more) throws IOException {
        while (brokers.size() < SIZE) {
            brokers.add(new Broker(smallDisks));
        }
        String cluster = Uuid.randomUuid().toString();
        for (Broker broker : brokers) {
            Properties settings = settings(broker, clients);
            settings.putAll(more);
            settings.setProperty("cluster.id", cluster);
            try (OutputStream file = Files.newOutputStream(broker.disk.folder.resolve("server.properties"))) {
                settings.store(file, null);
            }
            broker.start();
        }
        brokers.forEach(Broker::awaitUp);
    }

    private Properties settings(Broker broker, int clients) throws IOException {
        String common = "MAIN://127.0.0.1:%d,CONTROLLER://127.0.0.1:%d".formatted(broker.port, broker.controllerPort);
        StringBuilder listeners = new StringBuilder(common);
        StringBuilder advertised = new StringBuilder(common);
        StringBuilder protocols = new StringBuilder("MAIN:PLAINTEXT,CONTROLLER:PLAINTEXT");
        for (int client = 0; client < clients; client++) {
            int port = Ports.free();
            broker.links.add(new Forwarder(port));
            listeners.append(",CLIENT%d://127.0.0.1:%d".formatted(client, port));
            advertised.append(
                    ",CLIENT%d://%s".formatted(client, broker.links.get(client).address()));
            protocols.append(",CLIENT%d:PLAINTEXT".formatted(client));
        }
        Properties settings = new Properties();
        settings.load(new StringReader("""
                process.roles=broker,controller
                inter.broker.listener.name=MAIN
                controller.listener.names=CONTROLLER
                auto.create.topics.enable=false
                offsets.topic.num.partitions=3
                transaction.state.log.num.partitions=3
                group.initial.rebalance.delay.ms=0
                log.cleaner.dedupe.buffer.size=16777216
                """));
        settings.setProperty("node.id", String.valueOf(brokers.indexOf(broker)));
        settings.setProperty("log.dirs", broker.disk.folder.resolve("data").toString());
        settings.setProperty("listeners", listeners.toString());
        settings.setProperty("advertised.listeners", advertised.toString());
        settings.setProperty("listener.security.protocol.map", protocols.toString());
        settings.setProperty(
                "controller.quorum.voters",
                brokers.stream()
                        .map(voter -> brokers.indexOf(voter) + "@127.0.0.1:" + voter.controllerPort)
                        .collect(Collectors.joining(",")));
        return settings;
    }

    /** One broker, from the settings in a folder. It runs until its input closes. */
    public static void main(String[] args) throws IOException {
        java.util.logging.Logger.getLogger("").setLevel(java.util.logging.Level.WARNING);
        Path file = Path.of(args[0], "server.properties");
        Properties settings = Utils.loadProps(file.toString());
        String[] format = {
            "format",
            "--ignore-formatted",
            "--config",
            file.toString(),
            "--cluster-id=" + settings.getProperty("cluster.id")
        };
        assertThat(StorageTool.execute(format, System.out)).isZero();
        new KafkaRaftServer(new KafkaConfig(settings, false), Time.SYSTEM).startup();
        System.out.println("The broker is up");
        System.in.transferTo(OutputStream.nullOutputStream());
        Runtime.getRuntime().halt(0);
    }

    public List<Broker> brokers() {
        return brokers;
    }

    /** With no network in between. */
    public String address() {
        return brokers.stream()
                .map(broker -> Ports.LOOPBACK + ":" + broker.port)
                .collect(Collectors.joining(","));
    }

    public List<Forwarder> linksOf(int client) {
        return brokers.stream().map(broker -> broker.links.get(client)).toList();
    }

    @Override
    public void close() throws IOException {
        for (Broker broker : brokers) {
            broker.kill();
            broker.disk.close();
            for (Forwarder link : broker.links) {
                link.close();
            }
        }
    }
}
