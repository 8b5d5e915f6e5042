package io.tundish.service;

import static io.tundish.service.Installation.await;
import static io.tundish.service.TestPlant.order;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tundish.stream.topics.Topic;
import io.tundish.testing.TundishProcess;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.NewTopic;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(Installations.class)
@Order(2)
class RestartIT {
    @Test
    void afterAKillTheSameFactsAndPlanAreBackAndAnOwedImprovementIsMadeUp(Installation tundish) {
        TestPlant rested = new TestPlant(tundish, "rested");
        TestPlant cutOff = new TestPlant(tundish, "cut-off");
        tundish.start(Map.of("tundish.solve.quiet-time", "1h", "tundish.solve.longest-wait", "1h"));
        cutOff.load();
        cutOff.send(Topic.ORDERS, "{'id':'never-known','deleted':true,'customer':'x'}");
        await().until(() -> cutOff.get("facts").get("unknownFields").asInt() == 1);
        tundish.process().kill();

        tundish.start(Map.of("tundish.solve.time", "5s"));
        JsonNode improved = cutOff.planWhen(problem -> true);
        assertThat(improved.at("/cost/total").asDouble())
                .isLessThan(cutOff.get("plan?planVersion=1").at("/cost/total").asDouble());
        JsonNode plan = rested.open();
        ObjectNode facts = ((ObjectNode) rested.get("facts")).without("now");
        tundish.process().stop();
        assertThat(tundish.process().err()).doesNotContain("ERROR");

        tundish.start(Map.of("TUNDISH_CLOCK_START", "2026-03-02T09:00:00Z"));
        await().until(() -> tundish.number("select token from lease where plant = 'rested'") == 2);
        assertThat(rested.get("plan")).isEqualTo(plan);
        assertThat(((ObjectNode) rested.get("facts")).<ObjectNode>without("now"))
                .isEqualTo(facts);
        rested.send(Topic.ORDERS, order("B", 100));
        rested.planWith("A", "B");
        assertThat(rested.get("problem?planVersion=" + (plan.get("planVersion").asInt() + 1))
                        .get("orders"))
                .hasSize(2);
        assertThat(cutOff.get("plan?planVersion=" + improved.get("planVersion")))
                .isEqualTo(improved);
        await().until(() -> cutOff.get("problem").get("now").asText().startsWith("2026-03-02T10:0"));
        assertThat(cutOff.get("facts").get("unknownFields").asInt())
                .as("a record applies once")
                .isEqualTo(1);
    }

    @Test
    void neitherAnOutageNorAnotherPlantNorAStopWaitsForARunningSolve(Installation tundish) {
        TestPlant works = new TestPlant(tundish, "busy");
        tundish.start(Map.of("tundish.solve.time", "1h", "quarkus.log.category.\"io.tundish.replan\".level", "DEBUG"));
        works.load();
        tundish.process().awaitErr("busy: improving on version 1");

        new TestPlant(tundish, "other").open();
        String caster = works.get("plan").at("/sequences/0/caster").asText();
        works.send(
                Topic.CASTER_AVAILABILITY, "{'id':'o','caster':'%s','from':'2026-03-02T06:00:00Z'}".formatted(caster));

        tundish.process().awaitErr("busy: improving on version [2-9]");
        JsonNode plan = works.get("plan");
        JsonNode problem = works.get("problem?planVersion=" + plan.get("planVersion"));
        assertThat(problem.get("outages").findValuesAsText("id")).contains("o");
        TestPlant.assertValid(problem, plan);
        assertThat(tundish.process().stop()).isZero();
        assertThat(tundish.number("select count(*) from lease where holder is not null or strikes > 0"))
                .isZero();
        assertThat(tundish.number("select count(*) from outbox")).isZero();
    }

    @Test
    void idleTimeGoesToALongSolveThatNeitherAnEventNorAStopWaitsFor(Installation tundish) {
        TestPlant works = new TestPlant(tundish, "idle");
        tundish.start(
                Map.of("tundish.solve.idle-time", "1h", "quarkus.log.category.\"io.tundish.replan\".level", "DEBUG"));
        works.load();
        tundish.process().awaitErr("idle: searching on from version");

        works.send(Topic.CASTER_AVAILABILITY, "{'id':'o','from':'2026-03-03T06:00:00Z','to':'2026-03-03T09:00:00Z'}");

        works.planWhen(problem -> problem.get("outages").findValuesAsText("id").contains("o"));
        assertThat(tundish.process().stop()).isZero();
        assertThat(tundish.process().err()).doesNotContain("ERROR");
    }

    @Test
    void afterARestoreIntakeCatchesUpAndThePlanVersionStillRises(Installation tundish) {
        TestPlant works = new TestPlant(tundish, "works");
        tundish.start(Map.of());
        works.open();
        // A database can be copied only while nobody is connected to it.
        tundish.administer(
                "alter database " + tundish.name + " allow_connections false",
                "select pg_terminate_backend(pid) from pg_stat_activity where datname = '" + tundish.name + "'",
                "create database backup template " + tundish.name,
                "alter database " + tundish.name + " allow_connections true");

        works.send(Topic.ORDERS, order("B", 100));
        works.planWith("A", "B");
        works.send(Topic.ORDERS, "[" + order("C", 700) + ",{'id':'A','deleted':true}]");
        int lost = works.planWith("B", "C").get("planVersion").asInt();
        tundish.process().stop();

        tundish.administer("drop database " + tundish.name, "alter database backup rename to " + tundish.name);
        tundish.start(Map.of());

        assertThat(works.planWith("B", "C").get("planVersion").asInt()).isGreaterThan(lost);
        List<JsonNode> plans = tundish.output.plans("works");
        assertThat(plans)
                .extracting(plan -> plan.get("planVersion").asInt())
                .isSorted()
                .doesNotHaveDuplicates();
        assertThat(plans.get(lost).get("cause").asText()).isEqualTo("republication");
    }

    @Test
    void aPlantOnWhichTheProcessCrashesTwiceGoesOnWithoutOrTools(Installation tundish) {
        TestPlant works = new TestPlant(tundish, "fatal");
        Map<String, String> endless =
                Map.of("tundish.solve.time", "1h", "quarkus.log.category.\"io.tundish.replan\".level", "DEBUG");
        for (int crashes = 1; crashes <= 2; crashes++) {
            tundish.start(endless);
            if (crashes == 1) {
                works.load();
            }
            tundish.process().awaitErr("fatal: improving on");
            long crashCount = crashes;
            await().until(() -> tundish.number("select strikes from lease") == crashCount);
            assertThat(tundish.metric("tundish_solver_quarantined{plant=\"fatal\"}"))
                    .isZero();
            tundish.process().signal("SEGV");
            assertThat(tundish.process().exitCode()).isNotZero();
        }

        tundish.start(Map.of());

        works.planWhen(problem -> true);
        assertThat(tundish.process().err()).contains("fatal: 2 replicas have died while planning it");
        assertThat(tundish.metric("tundish_solver_quarantined{plant=\"fatal\"}"))
                .isOne();
        assertThat(tundish.number("select strikes from lease"))
                .as("the next crash must not start the count again")
                .isEqualTo(2);
    }

    @Test
    void aCompactedInputTopicStopsTheStart(Installation tundish) throws Exception {
        String topic = tundish.topic(Topic.ORDERS);
        tundish.admin
                .createTopics(List.of(new NewTopic(topic, 1, (short) 1).configs(Map.of("cleanup.policy", "compact"))))
                .all()
                .get();

        TundishProcess process = tundish.launch(Map.of());

        assertThat(process.exitCode()).isNotZero();
        assertThat(process.err()).contains(topic + " is compacted").doesNotContain("\tat ");
    }
}
