package io.tundish.service;

import static io.tundish.service.Installation.await;
import static io.tundish.service.TestPlant.order;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.solver.Solver;
import io.tundish.stream.topics.Topic;
import io.tundish.testing.Debugger;
import io.tundish.testing.TundishProcess;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Faults of the service's own threads, brought about with a debugger. */
@ExtendWith(Installations.class)
class InnerFaultsIT {
    @Test
    void aSolverThatThrowsIsCountedAndAConsumerThatStopsIsNotLive(Installation tundish) throws Exception {
        tundish.start(Map.of(
                TundishProcess.JVM,
                "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC " + Debugger.AGENT,
                "tundish.health.stall",
                "4s"));
        TestPlant works = new TestPlant(tundish, "works");
        works.open();

        try (Debugger debugger = new Debugger(tundish.process())) {
            debugger.failOnce(Solver.class, "allocate", () -> works.send(Topic.ORDERS, order("B", 100)));
            works.planWith("A", "B");
            assertThat(tundish.metric("tundish_solver_failures_total")).isEqualTo(1);
            assertThat(tundish.request("/q/health/live").statusCode()).isEqualTo(200);

            debugger.suspend("smallrye-kafka-consumer-thread");
            await().untilAsserted(() -> assertThat(
                            new String(tundish.request("/q/health/live").body(), UTF_8))
                    .contains("DOWN", " consumer"));
        }

        works.send(Topic.ORDERS, order("C", 100));
        works.planWith("A", "B", "C");
        await().until(() -> tundish.request("/q/health/live").statusCode() == 200);
    }
}
