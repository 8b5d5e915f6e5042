package io.tundish.service;

import static io.tundish.service.Installation.await;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.embedded.Ports;
import io.tundish.testing.TundishProcess;
import io.tundish.testing.servers.Forwarder;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpResponse;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** A replica that starts before the servers that it needs. */
@ExtendWith(Installations.class)
@Order(4)
class StartIT {
    private final int port = Ports.free();
    private final String probes = "http://" + Ports.LOOPBACK + ":" + port;

    private static Forwarder cutWayTo(String url) throws IOException {
        Forwarder way = new Forwarder(URI.create(url).getPort());
        way.set(Forwarder.Network.CUT);
        return way;
    }

    private void assertLiveButNotReady(String check) {
        await().untilAsserted(() -> assertThat(
                        Contract.json(Installation.request("GET", URI.create(probes + "/q/health/ready"), null)
                                        .body())
                                .get("checks"))
                .filteredOn(one -> one.get("status").asText().equals("DOWN"))
                .map(one -> one.get("name").asText())
                .containsExactly(check));
        assertThat(Stream.of("ready", "live", "started").map(probe -> Installation.probe(probes, probe)))
                .containsExactly(503, 200, 200);
    }

    @Test
    void itWaitsForTheDatabaseTheBrokerAndTheProviderInTurn(Installation tundish) throws Exception {
        try (Issuer issuer = new Issuer();
                Forwarder database = cutWayTo(tundish.databaseUrl());
                Forwarder broker = cutWayTo("//" + tundish.kafkaServers);
                Forwarder provider = cutWayTo(issuer.url())) {
            Map<String, String> settings = new HashMap<>(issuer.settings());
            settings.put("QUARKUS_OIDC_AUTH_SERVER_URL", "http://" + provider.address());
            settings.put("QUARKUS_DATASOURCE_REACTIVE_URL", "postgresql://" + database.address() + "/" + tundish.name);
            settings.put("KAFKA_BOOTSTRAP_SERVERS", broker.address());
            settings.put("TUNDISH_MANAGEMENT_PORT", String.valueOf(port));
            tundish.token = issuer.token("'groups':['viewer:*']");
            broker.set(Forwarder.Network.BLACK_HOLE);
            TundishProcess service = tundish.launch(settings);

            service.awaitErr("Waiting for the database: " + database.address());
            assertLiveButNotReady("postgresql");
            database.set(Forwarder.Network.WORKS);
            service.awaitErr("Waiting for Kafka: " + broker.address());
            assertLiveButNotReady("kafka");
            broker.set(Forwarder.Network.WORKS);
            service.awaitReady().awaitErr("Waiting for the identity provider at http://" + provider.address());
            assertLiveButNotReady("sign-in");
            for (HttpResponse<byte[]> answer :
                    List.of(tundish.request("/api/plants"), tundish.request("GET", "/signin", null, "Accept", "*/*"))) {
                assertThat(answer.statusCode()).isEqualTo(503);
                assertThat(answer.body()).asString(UTF_8).contains("identity provider cannot be reached");
            }
            provider.set(Forwarder.Network.WORKS);

            await().until(() -> Installation.probe(probes, "ready") == 200);
            assertThat(tundish.request("/api/plants").statusCode()).isEqualTo(200);
            assertThat(service.err()).doesNotContain("\tat ");
        }
    }
}
