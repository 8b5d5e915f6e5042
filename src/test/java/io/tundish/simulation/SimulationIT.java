package io.tundish.simulation;

import static io.tundish.simulation.SimulationTest.PLANT;
import static io.tundish.simulation.SimulationTest.assertSound;
import static io.tundish.simulation.SimulationTest.run;
import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.generator.RealBookGenerator;
import io.tundish.model.Problem;
import io.tundish.model.Replanning;
import java.time.Duration;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The simulations that are too long for the fast loop. */
@Order(7)
@Tag("slow")
class SimulationIT {
    @Test
    void overWeeksEveryVersionIsValidAndTheTonnesBalance() {
        assertSound(run(PLANT, 23, Policy.ROLLING));
    }

    @Test
    void soTheyDoWhenMishapsRunIntoEachOther() {
        assertSound(Simulation.run(
                new Simulation.Setup(PLANT, 8, 15, 2, Duration.ofMillis(4), false), Policy.ONCE_A_DAY, day -> {}));
    }

    @Test
    void soTheyDoSteelBySteelOnABookWithRangesBetterGradesAndThicknesses() {
        Problem real =
                RealBookGenerator.generate("p", new RealBookGenerator.Shape(120, 8, 40, 2, 5, 0.85), PLANT.now(), 1);
        Problem tolerant = real.withPlant(real.plant().withReplanning(new Replanning(120, 15, null, 0, 0.05, false)));

        Outcome rolling = run(real, 8, Policy.ROLLING);
        Outcome troubled = Simulation.run(
                new Simulation.Setup(tolerant, 4, 10, 2, Duration.ofMillis(4), false), Policy.ONCE_A_DAY, day -> {});

        assertSound(rolling);
        assertSound(troubled);
        assertThat(rolling.balance().substituted())
                .isGreaterThan(rolling.balance().castForOrders() / 10);
        assertThat(rolling.balance().fromStock()).isPositive();
    }

    @Test
    void theRollingPlanChangesLessThanOneFromScratchAndASeedHasOneResult() {
        Outcome rolling = run(PLANT, 4, Policy.ROLLING);
        Outcome scratch = run(PLANT, 4, Policy.FROM_SCRATCH);

        assertSound(scratch);
        assertSound(run(PLANT, 4, Policy.ONCE_A_DAY));
        assertThat(rolling.nearChanges()).isLessThan(scratch.nearChanges() / 2);
        assertThat(run(PLANT, 4, Policy.ROLLING).cost()).isEqualTo(rolling.cost());
    }
}
