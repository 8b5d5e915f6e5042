package io.tundish.service;

import static io.tundish.service.Installation.await;
import static io.tundish.service.TestPlant.order;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.tundish.stream.topics.Topic;
import java.sql.Connection;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.junit.jupiter.api.Test;

/** What a running service lives through. */
@QuarkusTest
@QuarkusTestResource(SharedService.class)
class FaultsServiceTest {
    Installation tundish;

    @Test
    void aCommitFailsIfTheLeaseIsTakenWhileItWaits() throws Exception {
        TestPlant works = new TestPlant(tundish, "fenced");
        long version = works.open().get("planVersion").asLong();
        long token = tundish.number("select token from lease where plant = 'fenced'");

        try (Connection rival = tundish.connect();
                Statement statement = rival.createStatement()) {
            rival.setAutoCommit(false);
            statement.execute("update lease set token = token + 1 where plant = 'fenced'");
            works.send(Topic.ORDERS, order("B", 100));
            await().until(() ->
                    tundish.number("select count(*) from pg_stat_activity where wait_event_type = 'Lock'") > 0);
            rival.commit();
        }

        long tokenOfNextVersion = await().until(
                        () -> tundish.number(
                                "select token from lease where plant = 'fenced' and plan_version > " + version),
                        found -> found > 0);
        assertThat(tokenOfNextVersion).isEqualTo(token + 2);
        works.planWith("A", "B");
    }

    @Test
    void aRelayThatKafkaHasFencedStartsAgainAndLosesNothing() throws Exception {
        TestPlant works = new TestPlant(tundish, "relayed");
        works.open();
        List<String> relays = tundish.admin.listTransactions().all().get().stream()
                .map(TransactionListing::transactionalId)
                .filter(id -> id.startsWith(tundish.name + ".relay-"))
                .toList();
        for (String id : relays) {
            try (KafkaProducer<byte[], byte[]> rival = tundish.producer(Map.of("transactional.id", id))) {
                rival.initTransactions();
            }
        }

        works.send(Topic.ORDERS, order("B", 100));

        works.planWith("A", "B");
        assertThat(SharedService.LOG).content().contains("relayed: its events wait for Kafka");
    }

    @Test
    void anOutageOfTheDatabaseIsWaitedOut() {
        TestPlant works = new TestPlant(tundish, "patient");
        works.open();
        int rejected = tundish.output.records(Topic.REJECTED).size();

        tundish.administer(
                "alter database " + tundish.name + " allow_connections false",
                "select pg_terminate_backend(pid) from pg_stat_activity where datname = '" + tundish.name + "'");
        try {
            works.send(Topic.ORDERS, order("B", 100));
            await().untilAsserted(() -> assertThat(SharedService.LOG).content().contains("Waiting for the database"));
            assertThat(tundish.request("/api/plants/patient/plan").statusCode()).isEqualTo(503);
        } finally {
            tundish.administer("alter database " + tundish.name + " allow_connections true");
        }

        works.planWith("A", "B");
        assertThat(tundish.output.records(Topic.REJECTED)).hasSize(rejected);
    }

    @Test
    void aTopicThatIsMadeAnewIsReadFromItsStart() throws Exception {
        TestPlant works = new TestPlant(tundish, "anew");
        works.open();
        works.send(Topic.MATERIAL_SUPPLY, stock(900));
        works.planWhen(problem -> problem.get("stock").size() == 1);
        String topic = tundish.topic(Topic.MATERIAL_SUPPLY);

        tundish.admin.deleteTopics(List.of(topic)).all().get();
        await().ignoreExceptions()
                .untilAsserted(() -> tundish.admin
                        .createTopics(List.of(new NewTopic(topic, Optional.of(1), Optional.empty())))
                        .all()
                        .get());
        works.send(Topic.MATERIAL_SUPPLY, stock(901));
        works.send(Topic.MATERIAL_SUPPLY, stock(902));

        JsonNode plan = works.planWhen(problem -> problem.get("stock").size() == 3);
        assertThat(plan.get("allocations")).isNotEmpty();
    }

    private static String stock(int widthMm) {
        return "{'grade':'G','widthMm':" + widthMm + ",'tonnes':1}";
    }
}
