package io.tundish.service;

import static io.tundish.service.Installation.await;

import io.tundish.embedded.DataFolder;
import io.tundish.embedded.EmbeddedPostgres;
import io.tundish.embedded.Ports;
import io.tundish.testing.TundishProcess;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Two replicas, a broker and a database, each a process of its own. */
final class Cluster implements AutoCloseable {
    final BrokerProcess broker;
    final Installation tundish;
    final TundishProcess[] replicas = new TundishProcess[2];

    private final DataFolder folder;
    private final Map<String, String> settings;
    private final int databasePort = Ports.free();
    private EmbeddedPostgres postgres;

    Cluster(Map<String, String> settings) throws IOException {
        this.settings = settings;
        folder = DataFolder.open(Files.createTempDirectory(Path.of("target").toAbsolutePath(), "cluster-"));
        broker = new BrokerProcess(folder.root().resolve("broker"));
        startDatabase();
        broker.awaitUp();
        tundish = installation("works");
    }

    Installation installation(String name) {
        return new Installation(folder.root(), broker.address(), postgres, name);
    }

    /** Both at once, so that they race to migrate and to make the topics. */
    void start() {
        launch(0);
        launch(1);
        awaitReady();
    }

    void launch(int replica) {
        Map<String, String> own = new HashMap<>(settings);
        own.put("QUARKUS_DATASOURCE_REACTIVE_URL", tundish.databaseUrl() + "?application_name=" + replica);
        replicas[replica] = tundish.launch(own);
    }

    void awaitReady() {
        Arrays.stream(replicas).forEach(TundishProcess::awaitReady);
        await().until(() -> bothAnswer("ready", 200));
    }

    boolean bothAnswer(String probe, int status) {
        return Arrays.stream(replicas)
                .allMatch(replica -> Installation.request("GET", URI.create(replica.url() + "/q/health/" + probe), null)
                                .statusCode()
                        == status);
    }

    /** The replica that holds a lease of which the condition is true, or -1. */
    int holderOf(String condition) {
        List<List<String>> holders = tundish.rows("select holder from lease where holder is not null and " + condition);
        return IntStream.range(0, replicas.length)
                .filter(replica -> holders.stream().anyMatch(row -> row.get(0).endsWith("/" + replicas[replica].pid())))
                .findFirst()
                .orElse(-1);
    }

    void startDatabase() {
        postgres = EmbeddedPostgres.start(folder, databasePort);
    }

    void stopDatabase() {
        postgres.close();
    }

    void killReplicas() {
        Arrays.stream(replicas).filter(Objects::nonNull).forEach(TundishProcess::kill);
    }

    @Override
    public void close() {
        killReplicas();
        try (folder;
                broker) {
            try {
                tundish.close();
            } finally {
                stopDatabase();
            }
        }
    }
}
