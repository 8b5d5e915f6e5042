package io.tundish.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.generator.PlantGenerator;
import io.tundish.model.Problem;
import io.tundish.model.Replanning;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class SimulationTest {

    /** Across the night on which the clocks go forward. */
    private static final Problem PLANT = PlantGenerator.generate(
            "p", new PlantGenerator.Shape(60, 2, 3, 10, 0.85), Instant.parse("2027-03-25T09:00:00Z"), 1);

    private static Outcome run(Problem start, int days, Policy policy) {
        return Simulation.run(new Simulation.Setup(start, days, 1, 5, Duration.ofMillis(15), false), policy, day -> {});
    }

    private static void assertSound(Outcome outcome) {
        assertThat(outcome.faults()).isEmpty();
        assertThat(outcome.balance())
                .matches(Outcome.Balance::holds)
                .matches(balance -> balance.castForOrders() > 0 && balance.closedOrCancelled() > 0);
    }

    @Test
    void overWeeksEveryVersionIsValidAndTheTonnesBalance() {
        assertSound(run(PLANT, 23, Policy.ROLLING));
    }

    @Test
    void soTheyDoWhenMishapsRunIntoEachOther() {
        assertSound(Simulation.run(
                new Simulation.Setup(PLANT, 8, 15, 2, Duration.ofMillis(15), false), Policy.ONCE_A_DAY, day -> {}));
    }

    @Test
    void soTheyDoWithReportsRequiredAndADeliveryTolerance() {
        assertSound(run(
                PLANT.withPlant(PLANT.plant().withReplanning(new Replanning(240, 30, null, 0, 0.1, true))),
                5,
                Policy.ROLLING));
    }

    @Test
    void theRollingPlanIsCalmerThanOneFromScratchAndASeedHasOneResult() {
        Outcome rolling = run(PLANT, 4, Policy.ROLLING);
        Outcome scratch = run(PLANT, 4, Policy.FROM_SCRATCH);

        assertSound(scratch);
        assertSound(run(PLANT, 4, Policy.ONCE_A_DAY));
        assertThat(rolling.nearChanges()).isLessThan(scratch.nearChanges() / 2);
        assertThat(run(PLANT, 4, Policy.ROLLING).cost()).isEqualTo(rolling.cost());
    }
}
