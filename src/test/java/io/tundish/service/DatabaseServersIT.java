package io.tundish.service;

import static io.tundish.service.Installation.await;
import static io.tundish.service.TestPlant.order;
import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.stream.topics.Topic;
import io.tundish.testing.TundishProcess;
import io.tundish.testing.servers.Certificate;
import io.tundish.testing.servers.Forwarder;
import io.tundish.testing.servers.PgBouncer;
import io.tundish.testing.servers.Postgres;
import io.tundish.testing.servers.PostgresPair;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;

/** The service on a pair of PostgreSQL servers, with each kind of URL, and behind PgBouncer. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@ExtendWith(Installations.class)
@Order(2)
class DatabaseServersIT {
    private static final String URL = "QUARKUS_DATASOURCE_JDBC_URL";

    private PostgresPair pair;
    private Forwarder address;
    private Certificate server;
    private Certificate client;

    @BeforeAll
    void start() throws Exception {
        pair = new PostgresPair(false);
        address = new Forwarder(pair.primary().port);
        Path folder = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "certificates-");
        server = Certificate.make(folder, "server");
        client = Certificate.make(folder, "planner");
        for (Postgres one : List.of(pair.primary(), pair.standby())) {
            one.append("server.pem", Files.readString(server.file("pem")));
            one.append("clients.crt", Files.readString(client.file("crt")));
            one.append(
                    "postgresql.conf",
                    "ssl = on\nssl_cert_file = 'server.pem'\nssl_key_file = 'server.pem'\nssl_ca_file = 'clients.crt'");
            one.useAuthentication("hostssl all planner all cert\nhost all,replication tundish all scram-sha-256");
            one.reload();
        }
    }

    @AfterAll
    void stop() throws IOException {
        if (pair != null) {
            address.close();
            pair.close();
        }
    }

    /** It borrows the other's broker. */
    private Installation beside(Installation other) {
        return new Installation(
                Path.of("target").toAbsolutePath(),
                other.kafkaServers,
                new Installation.Login(address.address(), Postgres.USER, Postgres.PASSWORD),
                other.name);
    }

    private static void awaitReadiness(Installation tundish, int status) {
        await().until(() -> Installation.probe(tundish.url(), "ready") == status);
    }

    @Test
    void aStandbyOrAFrozenServerCountsAsUnreachableAndItsConnectionsGo(Installation other) throws Exception {
        try (Installation tundish = beside(other);
                Forwarder moving = new Forwarder(pair.standby().port)) {
            TundishProcess service = tundish.launch(
                    Map.of("QUARKUS_DATASOURCE_REACTIVE_URL", "postgresql://" + moving.address() + "/" + tundish.name));
            service.awaitErr("Waiting for the database: .*read-only");
            moving.moveTo(pair.primary().port);
            service.awaitReady();
            TestPlant works = new TestPlant(tundish, "works");
            works.open();

            pair.switchOver();
            works.send(Topic.ORDERS, order("B", 100));
            await().until(() -> tundish.metric("tundish_intake_lag_records") == 1);
            awaitReadiness(tundish, 503);
            assertThat(tundish.request("/api/plants/works/plan").statusCode()).isEqualTo(503);
            assertThat(tundish.number("select count(*) from pg_stat_activity where application_name = 'tundish'"))
                    .isZero();
            assertThat(service.err()).doesNotContain("answers again");
            moving.moveTo(pair.primary().port);
            address.moveTo(pair.primary().port);
            awaitReadiness(tundish, 200);
            works.planWith("A", "B");

            moving.set(Forwarder.Network.BLACK_HOLE);
            works.send(Topic.ORDERS, order("C", 100));
            service.awaitErr("Waiting for the database: no answer within 4 s");
            awaitReadiness(tundish, 503);
            moving.set(Forwarder.Network.WORKS);
            awaitReadiness(tundish, 200);
            works.planWith("A", "B", "C");
        }
    }

    @Test
    void aUrlWithTwoHostsASchemaAndCertificatesIsFollowedByBothDrivers(Installation other) throws Exception {
        try (Installation tundish = beside(other)) {
            tundish.administer(
                    "create role planner login",
                    "grant create on database " + tundish.name + " to planner",
                    "alter role tundish in database " + tundish.name + " set search_path = casting");
            tundish.start(Map.of(
                    "QUARKUS_DATASOURCE_REACTIVE_URL",
                    "",
                    "QUARKUS_DATASOURCE_USERNAME",
                    "planner",
                    "QUARKUS_DATASOURCE_PASSWORD",
                    "",
                    URL,
                    "jdbc:postgresql://%s,%s/%s?targetServerType=primary&currentSchema=casting&sslmode=verify-full&sslrootcert=%s&sslcert=%s&sslkey=%s"
                            .formatted(
                                    pair.standby().address(),
                                    pair.primary().address(),
                                    tundish.name,
                                    server.file("crt"),
                                    client.file("crt"),
                                    client.file("pk8"))));
            TestPlant works = new TestPlant(tundish, "works");
            works.open();

            pair.failOver();
            address.moveTo(pair.primary().port);
            works.send(Topic.ORDERS, order("B", 100));

            await().until(() -> tundish.number("select count(*) from casting.fact where id = 'B'") == 1);
            awaitReadiness(tundish, 200);
            works.planWith("A", "B");
            assertThat(tundish.number("select count(*) from pg_tables where schemaname = 'public'"))
                    .isZero();
        }
    }

    @Test
    void pgBouncerNeedsNoSettingInTransactionModeAndRefusesASchemaByName(Installation other) throws Exception {
        try (PgBouncer pooler = new PgBouncer(pair.primary(), "transaction");
                Installation tundish = beside(other)) {
            String url = "jdbc:postgresql://" + pooler.address() + "/" + tundish.name;
            TundishProcess refused =
                    tundish.launch(Map.of("QUARKUS_DATASOURCE_REACTIVE_URL", "", URL, url + "?currentSchema=casting"));
            assertThat(refused.exitCode()).isOne();
            assertThat(refused.err()).contains("currentSchema", "ALTER ROLE");

            TundishProcess service = tundish.start(Map.of("QUARKUS_DATASOURCE_REACTIVE_URL", "", URL, url));
            for (String plant : List.of("north", "south")) {
                TestPlant works = new TestPlant(tundish, plant);
                works.open();
                works.send(Topic.ORDERS, order("B", 100));
                works.planWith("A", "B");
            }
            assertThat(service.err()).doesNotContain("Waiting for the database", "ERROR");
        }
    }
}
