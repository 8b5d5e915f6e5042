package io.tundish.solver.heats.scheduler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tundish.solver.heats.ShopCost;
import io.tundish.solver.heats.ShopHeat;
import io.tundish.solver.heats.ShopProblem;
import io.tundish.solver.heats.ShopSequence;
import io.tundish.solver.heats.ShopTiming;
import io.tundish.solver.heats.ShopTiming.TimedSequence;
import io.tundish.solver.heats.StationTime;
import io.tundish.solver.heats.Stations;
import io.tundish.solver.heats.Visit;
import io.tundish.solver.problem.Budget;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HeatSchedulerTest {
    private static final ShopProblem.Prices PRICES = new ShopProblem.Prices(1.5, 0, 0, 0, 1000);

    private static BoundedTiming improve(ShopProblem problem, ShopTiming start, double work) {
        BoundedTiming result =
                HeatScheduler.improve(problem, start, 1, 1, Budget.of(60).counted(work));
        assertThat(TimingRules.hold(problem, result.timing())).isTrue();
        assertThat(result.cost())
                .isEqualTo(ShopCost.of(problem, result.timing()))
                .isLessThanOrEqualTo(ShopCost.of(problem, start));
        return result;
    }

    /** One converter of 40 minutes, which both casters need at minute 100. The second sequence may start up to {@code latest}. */
    private static ShopProblem twoCasters(int latest, int maxWait) {
        return new ShopProblem(
                new Stations(3, (from, to) -> 10, List.of()),
                IntStream.of(1, 2)
                        .mapToObj(caster -> new ShopSequence(
                                List.of(new ShopHeat(
                                        List.of(List.of(new StationTime(0, 40))),
                                        List.of(new StationTime(caster, 50)),
                                        0,
                                        null,
                                        null,
                                        true)),
                                new ShopSequence.Place(100, caster == 1 ? 100 : latest, ShopSequence.Place.FIRST, 0)))
                        .toList(),
                maxWait,
                0,
                PRICES);
    }

    private static final ShopTiming SECOND_UNFED = new ShopTiming(List.of(
            new TimedSequence(1, 100, List.of(List.of(new Visit(0, 50, 90)))),
            new TimedSequence(2, 100, List.of(List.of()))));

    @Test
    void sequenceMovesAsFarAsItMayToFeedItsHeatAndCutTheWait() {
        BoundedTiming result = improve(twoCasters(125, 30), SECOND_UNFED, 1);

        assertThat(result.timing().sequences().get(1).start()).isEqualTo(125);
        assertThat(result.cost()).isEqualTo(15 * 1.5);
        assertThat(result.proven()).isTrue();
    }

    @Test
    void heatThatCannotBeFedIsProvenSo() {
        BoundedTiming result = improve(twoCasters(105, 30), SECOND_UNFED, 1);

        assertThat(result.timing()).isSameAs(SECOND_UNFED);
        assertThat(result.lowerBound()).isEqualTo(1000);
    }

    @Test
    void withoutOrToolsNothingIsClaimed() {
        ShopProblem problem = twoCasters(125, 30);
        BoundedTiming result = HeatScheduler.improve(
                problem, SECOND_UNFED, 1, 1, Budget.of(60).counted(0.01).withNatives(false));

        assertThat(TimingRules.hold(problem, result.timing())).isTrue();
        assertThat(result.proven()).isFalse();
    }

    @Test
    void tinyPlacedProblemsReachTheOptimumOfBruteForce() {
        for (int seed = 0; seed < 60; seed++) {
            PlacedShops shop = PlacedShops.generate(seed, 3, 2, 3);
            BoundedTiming result = improve(shop.problem(), shop.start(), 1);

            assertThat(result.proven()).as("seed %d", seed).isTrue();
            assertThat(EveryTiming.optimum(shop.problem(), 0, result.cost() + 0.1))
                    .as("seed %d", seed)
                    .isCloseTo(result.cost(), within(1e-6));
        }
    }

    @Test
    void largePlacedProblemsGainAndRepeatUnderCountedWork() {
        for (int seed = 0; seed < 2; seed++) {
            PlacedShops shop = PlacedShops.generate(seed, 20, 8, 40);
            BoundedTiming result = improve(shop.problem(), shop.start(), 0.05);

            assertThat(result.cost()).isLessThan(ShopCost.of(shop.problem(), shop.start()));
            assertThat(improve(shop.problem(), shop.start(), 0.05)).isEqualTo(result);
        }
    }
}
