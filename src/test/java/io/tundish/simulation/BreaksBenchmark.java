package io.tundish.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.files.BadInputException;
import io.tundish.files.Json;
import io.tundish.files.ProblemFile;
import io.tundish.generator.MeltShopGenerator;
import io.tundish.generator.PlantGenerator;
import io.tundish.model.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * Simulates a plant with a melt shop, and proves for each break that it could not have been averted. It is no part of the build:
 * {@code ./mvnw verify -Dit.test=BreaksBenchmark}, with {@code -Dproblem=FILE} for a plant of your own, and with {@code -Ddays},
 * {@code -Dmishaps}, {@code -Dseed} and {@code -DworkMillis}. For a break that it cannot prove, it writes the melt shop's problem to {@code target}.
 */
class BreaksBenchmark {

    @Test
    void noSequenceBreaksUnlessItMust() throws BadInputException, IOException {
        String file = System.getProperty("problem");
        Problem problem = file != null
                ? ProblemFile.read(Path.of(file), unknown -> {})
                : MeltShopGenerator.addTo(
                        PlantGenerator.generate("works", PlantGenerator.Shape.DEMO, SimulationTest.PLANT.now(), 1));

        Outcome outcome = Simulation.run(
                new Simulation.Setup(
                        problem,
                        Integer.getInteger("days", 14),
                        Integer.getInteger("mishaps", 1),
                        Long.getLong("seed", 1),
                        Duration.ofMillis(Long.getLong("workMillis", 100)),
                        false),
                Policy.ROLLING,
                day -> {});

        System.out.println(Comparison.table(List.of(new PolicyRuns(Policy.ROLLING, 0, List.of(outcome)))));
        outcome.faults().forEach(System.out::println);
        List<Outcome.Break> avoidable = SimulationTest.notProvenUnavoidable(outcome);
        System.out.println("Breaks not proven unavoidable: " + avoidable.size());
        for (Outcome.Break one : avoidable) {
            if (one.averting() != null) {
                Files.write(
                        Path.of("target", "break-" + one.heat().sequence().id() + ".json"),
                        Json.bytes(ProblemFile.write(one.averting())));
            }
        }
        SimulationTest.assertSound(outcome);
        assertThat(avoidable).extracting(one -> one.heat().name()).isEmpty();
    }
}
