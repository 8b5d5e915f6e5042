package io.tundish.solver.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tundish.generator.PlantGenerator;
import io.tundish.model.Judge;
import io.tundish.model.Order;
import io.tundish.model.Plan;
import io.tundish.model.Plant;
import io.tundish.model.Problem;
import io.tundish.model.Rule;
import io.tundish.model.Sequence;
import io.tundish.model.Verdict;
import io.tundish.solver.DateCost;
import io.tundish.solver.Solver;
import io.tundish.solver.StabilityCost;
import io.tundish.solver.allocation.Allocator;
import io.tundish.solver.problem.Budget;
import io.tundish.solver.problem.OrderBook;
import io.tundish.solver.search.cost.OutputCosts;
import io.tundish.solver.search.data.FastRandom;
import io.tundish.solver.search.data.SearchData;
import io.tundish.solver.search.moves.MoveSelector;
import io.tundish.solver.search.schedule.LotPlacer;
import io.tundish.solver.search.schedule.Schedule;
import io.tundish.solver.search.schedule.SequenceConverter;
import io.tundish.testing.RandomProblems;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Walks at random through every kind of move, and holds each step's price and validity against the judge. */
class MovePriceTest {
    /** With one priority and no groups the curves are exact. {@link AllocationEstimateTest} and {@link FlowPriceTest} have the rest. */
    private static Problem plain(Problem problem) {
        Plant plant = problem.plant();
        return new Problem(
                plant.withGroups(List.of()),
                problem.now(),
                problem.orders().stream()
                        .map(order -> new Order(order.id(), order.pattern(), order.kg(), order.due(), null, 1))
                        .toList(),
                problem.casterStates(),
                problem.outages(),
                problem.supplies(),
                problem.stock(),
                problem.fixed());
    }

    /** Keeps about half of the edits that can be made, whatever they cost, and gives the number kept. */
    private static int walk(Problem problem, long seed, int steps, boolean soft) {
        OrderBook book = new OrderBook(problem);
        SearchData data = new SearchData(book, List.of());
        Allocator allocator = new Allocator(book);
        Schedule schedule = new Schedule(data, OutputCosts.of(data, data.firstPrices(), Set.of()));
        FastRandom random = new FastRandom(seed);
        LotPlacer placer = new LotPlacer(schedule, random, 100);
        MoveSelector moves = new MoveSelector(schedule, placer, random, Set.of());
        if (soft) {
            schedule.dayEnds.enforce();
        }
        int kept = 0;
        for (int step = 0; step < steps; step++) {
            List<Sequence> before = SequenceConverter.of(schedule);
            if (moves.propose()
                    && schedule.estimate() < Schedule.BROKEN
                    && placer.land()
                    && schedule.reestimate() < Schedule.BROKEN
                    && schedule.settle() < Schedule.BROKEN
                    && schedule.morePenalty(false) < 3
                    && random.coin()) {
                schedule.commit();
                kept++;
                Verdict verdict = Judge.judge(
                        problem,
                        allocator
                                .allocate(SequenceConverter.of(schedule), Budget.of(60))
                                .plan());
                assertThat(verdict.breaches()).allMatch(breach -> breach.rule() == Rule.MATERIALS || soft);
                assertThat(schedule.isValid()).isEqualTo(verdict.valid());
                assertThat(schedule.cost()).isCloseTo(verdict.cost().total(), within(1e-3));
            } else {
                schedule.rollback();
                assertThat(SequenceConverter.of(schedule)).isEqualTo(before);
            }
        }
        return kept;
    }

    @Property(tries = 60, seed = "7")
    void thePriceIsTheJudges(@ForAll long seed, @ForAll boolean soft) {
        walk(plain(RandomProblems.small(seed)), seed, 600, soft);
    }

    @Test
    void thePriceOfChangeIsTheStabilityCost() {
        Problem problem = plain(PlantGenerator.generate(
                "p", new PlantGenerator.Shape(120, 3, 5, 30, 0.9), Instant.parse("2027-03-02T10:00:00Z"), 1));
        Plan published = Solver.repair(problem, List.of()).plan();
        List<Sequence> last = published.sequences();
        StabilityCost stability = new StabilityCost(
                        last.stream()
                                .filter(one -> !problem.fixed().contains(one))
                                .toList(),
                        problem.now(),
                        1000)
                .withDates(DateCost.of(300, published.allocations()));
        SearchData data = new SearchData(new OrderBook(problem), last, stability);
        FastRandom random = new FastRandom(1);
        int priced = 0;
        for (int round = 0; round < 40; round++) {
            Schedule schedule = new Schedule(data, OutputCosts.of(data, data.firstPrices(), Set.of()));
            SequenceConverter.load(schedule, last, true);
            LotPlacer placer = new LotPlacer(schedule, random, 100);
            MoveSelector moves = new MoveSelector(schedule, placer, random, Set.of());
            for (int step = 0; step < 100; step++) {
                double before = stability.price(problem, SequenceConverter.of(schedule));
                if (moves.propose()
                        && schedule.estimate() < Schedule.BROKEN
                        && placer.land()
                        && schedule.reestimate() < Schedule.BROKEN
                        && schedule.settle() < Schedule.BROKEN) {
                    double price = schedule.changePrice();
                    schedule.commit();
                    // The search reads a new sequence's price from a table with steps of some minutes.
                    assertThat(price)
                            .isCloseTo(stability.price(problem, SequenceConverter.of(schedule)) - before, within(10.0));
                    priced += Math.abs(price) > 100 ? 1 : 0;
                } else {
                    schedule.rollback();
                }
            }
        }
        assertThat(priced).isGreaterThan(100);
    }

    @Test
    void thePriceIsTheJudgesOnAGeneratedPlantAcrossAClockChange() {
        Problem problem = PlantGenerator.generate(
                "p", new PlantGenerator.Shape(120, 3, 5, 30, 0.9), Instant.parse("2027-03-26T10:00:00Z"), 1);
        assertThat(walk(plain(problem), 1, 5000, true)).isGreaterThan(300);
    }
}
