package io.tundish.generator;

import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.model.Judge;
import io.tundish.model.MeltShop;
import io.tundish.model.MeltShopWarnings;
import io.tundish.model.Plan;
import io.tundish.model.Problem;
import io.tundish.solver.Solver;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class MeltShopGeneratorTest {
    private static final Instant NOW = Instant.parse("2027-01-11T06:00:00Z");

    static Stream<Problem> problems() {
        return Stream.of(
                PlantGenerator.generate("one", new PlantGenerator.Shape(30, 1, 2, 6, 0.8), NOW, 1),
                PlantGenerator.generate("seven", new PlantGenerator.Shape(100, 7, 2, 20, 0.8), NOW, 2),
                RealBookGenerator.generate("real", new RealBookGenerator.Shape(80, 20, 20, 3, 2, 0.7), NOW, 3),
                FixedLotGenerator.generate("lots", 5, 2, 3, NOW, 4));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("problems")
    void theShopFeedsAnyGeneratedPlant(Problem casting) {
        Problem problem = MeltShopGenerator.addTo(casting);

        Plan plan = Solver.repair(problem, List.of()).plan();

        assertThat(MeltShopWarnings.of(problem.plant())).isEmpty();
        assertThat(plan.heats()).isNotEmpty();
        assertThat(Judge.judge(problem, plan).unfed()).isEmpty();
        assertThat(problem.withPlant(problem.plant().withMeltShop(null)).withOutages(problem.casterOutages()))
                .isEqualTo(casting);
    }

    @Test
    void fourCastersNeedEveryConverterAndOneDegasserFeedsOnlyOneOfThem() {
        Problem problem =
                MeltShopGenerator.addTo(RealBookGenerator.generate("p", RealBookGenerator.Shape.DEMO, NOW, 1));
        MeltShop shop = Objects.requireNonNull(problem.plant().meltShop());
        double heatsPerMinute = problem.plant().casters().stream()
                .mapToDouble(caster -> 1.0 / caster.minutesPerHeat())
                .sum();
        List<MeltShop.RouteStep> steps = shop.stepsOf("DC04-Q1");

        assertThat(shop.stationsOf("converter")).hasSize(3);
        assertThat(heatsPerMinute * steps.get(0).minutes()).isStrictlyBetween(2.0, 3.0);
        assertThat(shop.stationsOf("degasser")).hasSize(1);
        assertThat(heatsPerMinute / 4 * steps.get(2).minutes()).isStrictlyBetween(0.5, 1.0);
        assertThat(shop.stepsOf("DC01")).isEqualTo(steps.subList(0, 2));
        assertThat(problem.outages())
                .filteredOn(outage -> outage.station() != null)
                .hasSize(2);
    }
}
