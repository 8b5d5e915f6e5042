package io.tundish.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.tundish.embedded.Ports;
import io.tundish.files.Json;
import io.tundish.testing.TundishProcess;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Order(6)
class DemoIT {
    @TempDir
    Path data;

    @Test
    void plansAGeneratedPlantAsNewsArrivesAndStartsAfreshAfterAKill() throws Exception {
        Path servesOwn =
                Files.writeString(Files.createDirectories(data.resolve("kafka")).resolve("segment"), "kept");

        try (var demo = demo()) {
            demo.awaitOut("(?s)plan 1 .*new orders.*\n.* plan \\d+ ");
            try (var route = URI.create(demo.awaitOut("http://\\S+/plan").group())
                    .toURL()
                    .openStream()) {
                JsonNode plan = Json.parse(route.readAllBytes());
                assertThat(plan.get("allocations")).hasSizeGreaterThan(500);
                assertThat(plan.get("heats")).hasSizeGreaterThan(20);
            }
            demo.kill();
        }

        try (var again = demo()) {
            assertThat(again.awaitOut("plan (\\d+) ").group(1)).isEqualTo("1");
            assertThat(again.stop()).isZero();
            assertThat(again.err()).endsWith("Stopped.\n").doesNotContain("Exception", "ERROR", "NetworkClient");
        }
        assertThat(servesOwn).hasContent("kept");
        assertThat(data.resolve("postgres")).doesNotExist();
    }

    /** With a Kafka and a database configured where none listens, which the demo must leave alone. */
    private TundishProcess demo() {
        String nobody = Ports.LOOPBACK + ":" + Ports.free();
        var settings = Map.of(
                "KAFKA_BOOTSTRAP_SERVERS",
                nobody,
                "KAFKA_SECURITY_PROTOCOL",
                "SSL",
                "QUARKUS_DATASOURCE_JDBC_URL",
                "jdbc:postgresql://" + nobody + "/mill",
                "QUARKUS_DATASOURCE_REACTIVE_URL",
                "postgresql://" + nobody + "/mill",
                "QUARKUS_DATASOURCE_PASSWORD",
                "other");
        return TundishProcess.start(settings, "demo", "--data", data.toString(), "--port", "0", "--kafka-port", "0");
    }
}
