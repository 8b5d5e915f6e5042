package io.tundish.solver.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tundish.generator.PlantGenerator;
import io.tundish.model.Order;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.model.Solution;
import io.tundish.solver.SearchPart;
import io.tundish.solver.Solver;
import io.tundish.solver.problem.GroupPrices;
import io.tundish.solver.problem.OrderBook;
import io.tundish.solver.search.cost.FlowCost;
import io.tundish.solver.search.cost.OutputCosts;
import io.tundish.solver.search.data.FastRandom;
import io.tundish.solver.search.data.SearchData;
import io.tundish.solver.search.moves.MoveSelector;
import io.tundish.solver.search.schedule.LotPlacer;
import io.tundish.solver.search.schedule.Schedule;
import io.tundish.solver.search.schedule.SequenceConverter;
import io.tundish.testing.RandomProblems;
import io.tundish.testing.Tiny;
import java.util.List;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** With priorities and groups the curves are only an estimate. Shares must price an allocation that really exists. */
class AllocationEstimateTest {

    private static double priced(Problem problem, List<Sequence> sequences) {
        SearchData data = new SearchData(new OrderBook(problem), sequences);
        Schedule schedule = new Schedule(data, OutputCosts.of(data, data.firstPrices(), Set.of()));
        SequenceConverter.load(schedule, sequences, true);
        schedule.output.refresh();
        return schedule.cost();
    }

    @Test
    void steelThatIsHeldBackForAnUrgentOrderIsPaidFor() {
        Problem problem = new Tiny()
                .order("X1000", 100, 1)
                .order("X1000", 100, 2, "priority: 5")
                .problem();
        List<Sequence> one = List.of(Tiny.cast("a", 0, "2X1000"));

        // The plain order is three days late and unmet, and the urgent one's steel waits a day.
        assertThat(priced(problem, one)).isCloseTo(100 * (30 + 20) + 100, within(1e-6));
    }

    @Property(tries = 60, seed = "21")
    void withoutGroupsThePriceIsNeverUnderTheBestAllocation(@ForAll long seed) {
        Problem random = RandomProblems.small(seed);
        Problem problem = new Problem(
                random.plant().withGroups(List.of()),
                random.now(),
                random.orders().stream()
                        .map(order ->
                                new Order(order.id(), order.pattern(), order.kg(), order.due(), null, order.priority()))
                        .toList(),
                random.casterStates(),
                random.outages(),
                random.supplies(),
                random.stock(),
                random.fixed());
        Solution exact = Solver.repair(problem, List.of());

        assertThat(priced(problem, exact.plan().sequences()))
                .isGreaterThanOrEqualTo(exact.cost().total() - 0.01);
    }

    @Property(tries = 60, seed = "22")
    void withGroupsAndPrioritiesNoMoveIsPricedUnderTheBestAllocationAtTheGroupsPrices(@ForAll long seed) {
        Problem problem = RandomProblems.small(seed);
        SearchData data = new SearchData(new OrderBook(problem), List.of());
        FastRandom random = new FastRandom(seed);
        GroupPrices prices = GroupPrices.of(1, problem.plant().horizonDays(), (group, day) -> random.below(12) - 4);
        Schedule schedule = new Schedule(data, OutputCosts.of(data, prices, Set.of(SearchPart.GROUP_PRICES)));
        schedule.output.refresh();
        LotPlacer placer = new LotPlacer(schedule, random, 100);
        MoveSelector moves = new MoveSelector(schedule, placer, random, Set.of());
        for (int step = 0; step < 200; step++) {
            if (moves.propose()
                    && schedule.estimate() < Schedule.BROKEN
                    && placer.land()
                    && schedule.settle() < Schedule.BROKEN
                    && schedule.morePenalty(true) + schedule.output.refine(Double.MAX_VALUE) < Schedule.BROKEN
                    && random.coin()) {
                schedule.commit();
                FlowCost best = new FlowCost(data, prices);
                SequenceConverter.of(schedule).stream()
                        .filter(sequence -> !problem.fixed().contains(sequence))
                        .forEach(sequence -> problem.plant()
                                .steelOf(sequence)
                                .forEach((steel, kg) ->
                                        best.flow.supply(steel, problem.days().castDay(sequence.end()), kg)));

                assertThat(schedule.output.total()).isGreaterThanOrEqualTo(best.total() - 1e-3);
            } else {
                schedule.rollback();
            }
        }
    }

    @Test
    void theRunningTotalIsThatOfAFreshStartAfterAnyWalk() {
        Problem problem = PlantGenerator.generate("p", new PlantGenerator.Shape(120, 3, 5, 30, 0.9), Tiny.NOW, 1);
        SearchData data = new SearchData(new OrderBook(problem), List.of());
        Schedule schedule =
                new Schedule(data, OutputCosts.of(data, data.firstPrices(), Set.of(SearchPart.GROUP_PRICES)));
        schedule.output.refresh();
        FastRandom random = new FastRandom(1);
        LotPlacer placer = new LotPlacer(schedule, random, 100);
        MoveSelector moves = new MoveSelector(schedule, placer, random, Set.of());
        for (int step = 0; step < 3000; step++) {
            if (moves.propose()
                    && schedule.estimate() < Schedule.BROKEN
                    && placer.land()
                    && schedule.settle() < Schedule.BROKEN
                    && schedule.morePenalty(true) + schedule.output.refine(Double.MAX_VALUE) < Schedule.BROKEN
                    && random.coin()) {

                schedule.commit();
            } else {
                schedule.rollback();
            }
        }

        assertThat(schedule.movable.count()).isPositive();
        assertThat(schedule.cost()).isCloseTo(priced(problem, SequenceConverter.of(schedule)), within(1e-3));
    }
}
