package io.tundish.service;

import io.tundish.embedded.DataFolder;
import io.tundish.embedded.EmbeddedPostgres;
import io.tundish.embedded.Ports;
import io.tundish.testing.TundishProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** Two replicas, a broker and a database, each a process of its own. */
final class Cluster implements AutoCloseable {
    final BrokerProcess broker;
    final Installation tundish;
    final Replicas replicas;

    private final DataFolder folder;

    private final int databasePort = Ports.free();
    private EmbeddedPostgres postgres;

    Cluster(Map<String, String> settings) throws IOException {

        folder = DataFolder.open(Files.createTempDirectory(Path.of("target").toAbsolutePath(), "cluster-"));
        broker = new BrokerProcess(folder.root().resolve("broker"));
        startDatabase();
        broker.awaitUp();
        tundish = new Installation(folder.root(), broker.address(), postgres, "works");
        replicas = new Replicas(tundish, replica -> settings);
    }

    void startDatabase() {
        postgres = EmbeddedPostgres.start(folder, databasePort);
    }

    void stopDatabase() {
        postgres.close();
    }

    @Override
    public void close() {
        replicas.forEach(TundishProcess::kill);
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
