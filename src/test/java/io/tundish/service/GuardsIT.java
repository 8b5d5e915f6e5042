package io.tundish.service;

import static io.tundish.service.Installation.await;
import static io.tundish.service.TestPlant.order;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.tundish.solver.Solver;
import io.tundish.stream.topics.Topic;
import io.tundish.testing.Debugger;
import io.tundish.testing.TundishProcess;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** The guards of a service with no sign-in: limits, origins, liveness, a failing solver, and publishing again. */
@ExtendWith(Installations.class)
@Order(3)
class GuardsIT {
    @Test
    void aServiceWithNoSignInWillNotListenOffLoopback(Installation tundish) {
        TundishProcess process = tundish.launch(Map.of("QUARKUS_HTTP_HOST", "0.0.0.0"));

        assertThat(process.exitCode()).isEqualTo(2);
        assertThat(process.err()).contains("there is no sign-in", "TUNDISH_ACCESS_OPEN=true");
    }

    /** One start serves all of these, in this order. */
    @Test
    void aRunningServiceKeepsItsGuards(Installation tundish) throws Exception {
        tundish.start(Map.of(
                TundishProcess.MORE_JVM,
                Debugger.AGENT,
                "tundish.limits.plants",
                "2",
                "tundish.limits.facts",
                "3",
                "tundish.health.stall",
                "4s",
                "tundish.horizon.history-versions",
                "100",
                "tundish.topics.largest-event",
                "32768"));
        TestPlant works = new TestPlant(tundish, "works");
        works.open();

        foreignHostsAndOriginsAreRefused(tundish);
        aStuckRelayOrIntakeIsNotLive(works);
        lostTopicsAreFilledAgainOnRequest(works);
        anOutboxAsLongAsTheHistoryIsReplacedByOneVersion(works);
        anEventTooLargeForARecordGoesOutTruncated(new TestPlant(tundish, "long"));
        recordsPastALimitAreRejected(works);
        aSolverThatThrowsIsCountedAndAConsumerThatStopsIsNotLive(works);
        keysWithNoPlantHaveTheirOwnLimitAndARemovedPlantMakesRoom(works);
    }

    private static void foreignHostsAndOriginsAreRefused(Installation tundish) throws IOException {
        String republish = "/api/plants/works/republish";
        assertThat(statusLine(tundish, "localhost:1234")).contains("200");
        assertThat(statusLine(tundish, "rebound.example")).contains("403");
        assertThat(tundish.request("POST", republish, null, "Origin", "http://evil.example")
                        .statusCode())
                .isEqualTo(403);
        assertThat(tundish.request("POST", republish, null, "Origin", "http://127.0.0.1:1")
                        .statusCode())
                .isEqualTo(403);
        assertThat(tundish.request("POST", republish, null, "Origin", "null").statusCode())
                .isEqualTo(403);
        assertThat(tundish.request(
                                "GET",
                                "/api/plants",
                                null,
                                "Origin",
                                tundish.process().url())
                        .statusCode())
                .isEqualTo(200);
        assertThat(tundish.get("works/audit")).isEmpty();
    }

    /** Java's HTTP client does not let the Host header be set. */
    private static String statusLine(Installation tundish, String host) throws IOException {
        URI service = URI.create(tundish.process().url());
        try (Socket socket = new Socket(service.getHost(), service.getPort())) {
            socket.getOutputStream()
                    .write(("GET /api/plants HTTP/1.1\r\nHost: " + host + "\r\nConnection: close\r\n\r\n")
                            .getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8)
                    .lines()
                    .findFirst()
                    .orElseThrow();
        }
    }

    private static void aStuckRelayOrIntakeIsNotLive(TestPlant works) throws SQLException {
        Installation tundish = works.tundish();
        try (Connection holder = tundish.connect();
                Statement statement = holder.createStatement()) {
            statement.execute("""
                    create function stick() returns trigger language plpgsql as
                        'begin perform pg_advisory_xact_lock_shared(1); return old; end';
                    create trigger stick before delete on outbox for each row execute function stick();
                    select pg_advisory_lock(1)""");
            assertThat(tundish.request("/q/health/live").statusCode()).isEqualTo(200);
            works.send(Topic.ORDERS, order("B", 100));
            await().untilAsserted(() -> assertThat(liveness(tundish)).contains("DOWN", "relay-"));
            holder.setAutoCommit(false);
            statement.execute("lock table intake_offset");
            await().untilAsserted(() -> assertThat(liveness(tundish)).contains("intake"));
            assertThat(tundish.request("/q/health/ready").statusCode()).isEqualTo(200);
        }
        await().until(() -> tundish.request("/q/health/live").statusCode() == 200);
        works.planWith("A", "B");
    }

    private static String liveness(Installation tundish) {
        return new String(tundish.request("/q/health/live").body(), UTF_8);
    }

    private static void lostTopicsAreFilledAgainOnRequest(TestPlant works) throws Exception {
        Installation tundish = works.tundish();
        long version = works.get("plan").get("planVersion").asLong();
        tundish.admin
                .deleteTopics(Stream.of(Topic.SCHEDULE, Topic.ALLOCATIONS, Topic.PLANS)
                        .map(tundish::topic)
                        .toList())
                .all()
                .get();

        TundishProcess command = TundishProcess.start(
                "republish", "works", "--url", tundish.process().url());

        assertThat(command.exitCode()).isZero();
        await().until(() -> works.get("plan").get("planVersion").asLong() > version);
        tundish.output.startAgain();
        works.planWith("A", "B");
        assertThat(tundish.output.plans("works").get(0).get("cause").asText()).isEqualTo("republication");
        assertThat(works.get("audit").findValuesAsText("action")).containsExactly("republish");
        TundishProcess mistaken = TundishProcess.start(
                "republish", "no such", "--url", tundish.process().url());
        assertThat(mistaken.exitCode()).isOne();
        assertThat(mistaken.err()).contains("404", "\"no such\"");
    }

    private static void anOutboxAsLongAsTheHistoryIsReplacedByOneVersion(TestPlant works) {
        Installation tundish = works.tundish();
        long version = works.get("plan").get("planVersion").asLong();

        tundish.rows("insert into outbox select 'works', -n, now(), '[]' from generate_series(1, 101) n returning 1");

        await().until(() -> tundish.number("select count(*) from outbox") == 0);
        assertThat(works.planWith("A", "B").get("planVersion").asLong()).isEqualTo(version + 1);
        assertThat(works.get("versions").at("/0/cause").asText()).isEqualTo("republication");
    }

    private static void anEventTooLargeForARecordGoesOutTruncated(TestPlant works) {
        works.send(Topic.ORDERS, order("A", 40_000));
        works.send(Topic.PLANT, """
                {'id':'long','horizonDays':30,'heatTonnes':100,'casters':[{'id':'CC1','minutesPerHeat':60}],
                 'grades':[{'id':'G','minHeats':1,'maxHeats':1,'earlyCost':1,'lateCost':10,'unmetCost':50}]}""");

        JsonNode event = await().until(
                        () -> works.tundish()
                                .output
                                .latest(Topic.SCHEDULE, "long")
                                .get("CC1"),
                        Objects::nonNull);

        assertThat(event.get("truncated").asBoolean()).isTrue();
        assertThat(works.get("plan?planVersion=" + event.get("planVersion")).get("sequences"))
                .hasSizeGreaterThan(event.get("sequences").size())
                .startsWith(event.at("/sequences/0"));
    }

    private static void recordsPastALimitAreRejected(TestPlant works) {
        works.send(Topic.ORDERS, "[" + order("C", 1) + "," + order("D", 1) + "]");
        new TestPlant(works.tundish(), "third").sendPlant("CC1");
        works.send(Topic.ORDERS, order("E", 1));

        works.planWith("A", "B", "E");
        assertThat(works.get("rejected").at("/0/reason").asText()).contains("more than 3 orders");
        await().untilAsserted(() -> assertThat(
                        works.tundish().get("third/rejected").at("/0/reason").asText())
                .contains("tundish.limits.plants"));
        assertThat(works.tundish().metric("tundish_intake_records_total{outcome=\"rejected\"}"))
                .isEqualTo(2);
    }

    private static void keysWithNoPlantHaveTheirOwnLimitAndARemovedPlantMakesRoom(TestPlant works) {
        List.of("stray-1", "stray-2", "stray-3")
                .forEach(key -> new TestPlant(works.tundish(), key).send(Topic.ORDERS, order("A", 1)));
        await().untilAsserted(
                        () -> assertThat(works.tundish().get("stray-3/rejected").findValuesAsText("reason"))
                                .singleElement()
                                .asString()
                                .contains("names no plant"));
        assertThat(works.tundish()
                        .request("DELETE", "/api/plants/works?force=true", null)
                        .statusCode())
                .isEqualTo(204);
        new TestPlant(works.tundish(), "third").open();
    }

    private static void aSolverThatThrowsIsCountedAndAConsumerThatStopsIsNotLive(TestPlant works) throws Exception {
        Installation tundish = works.tundish();
        await().until(() -> tundish.number("select count(*) from lease where not settled") == 0);
        try (Debugger debugger = new Debugger(tundish.process())) {
            debugger.failOnce(Solver.class, "allocate", () -> works.send(Topic.ORDERS, order("E", 100)));
            works.planWhen(problem -> problem.at("/orders/2/tonnes").asInt() == 100);
            assertThat(tundish.metric("tundish_solver_failures_total")).isEqualTo(1);
            await().until(() -> tundish.request("/q/health/live").statusCode() == 200);

            debugger.suspend("smallrye-kafka-consumer-thread");
            await().untilAsserted(() -> assertThat(liveness(tundish)).contains("DOWN", " consumer"));
        }

        works.send(Topic.ORDERS, order("E", 200));
        works.planWhen(problem -> problem.at("/orders/2/tonnes").asInt() == 200);
        await().until(() -> tundish.request("/q/health/live").statusCode() == 200);
    }
}
