package io.tundish.service;

import static io.tundish.service.Installation.await;
import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.testing.TundishProcess;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Times SIGTERM under traffic while the broker or the database is away. It is no part of the build:
 * {@code ./mvnw verify -Dit.test=StopBenchmark}.
 */
class StopBenchmark {
    enum Trouble {
        BROKER_KILLED,
        BROKER_FROZEN,
        DATABASE_STOPPED
    }

    @ParameterizedTest
    @EnumSource
    void stopDuring(Trouble trouble) throws Exception {
        try (Cluster cluster = new Cluster(Map.of("TUNDISH_CLOCK_START", ""))) {
            cluster.replicas.start();
            try (Traffic traffic = new Traffic(cluster.tundish, 1)) {
                traffic.flow();
                await().until(() -> cluster.tundish.number("select count(distinct holder) from lease") == 2);
                try {
                    switch (trouble) {
                        case BROKER_KILLED -> cluster.broker.kill();
                        case BROKER_FROZEN -> cluster.broker.signal("STOP");
                        case DATABASE_STOPPED -> cluster.stopDatabase();
                    }
                    await().until(() -> cluster.replicas.allAnswer("ready", 503));
                    for (TundishProcess replica : cluster.replicas) {
                        long began = System.nanoTime();
                        assertThat(replica.stop()).isZero();
                        System.out.printf("%s: gone in %.1f s%n", trouble, (System.nanoTime() - began) / 1e9);
                    }
                } finally {
                    switch (trouble) {
                        case BROKER_KILLED -> cluster.broker.start();
                        case BROKER_FROZEN -> cluster.broker.signal("CONT");
                        case DATABASE_STOPPED -> cluster.startDatabase();
                    }
                }
            }
        }
    }
}
