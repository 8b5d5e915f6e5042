package io.tundish.solver.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tundish.generator.RealBookGenerator;
import io.tundish.model.Allocation;
import io.tundish.model.Fulfilment;
import io.tundish.model.Group;
import io.tundish.model.Judge;
import io.tundish.model.Order;
import io.tundish.model.Plan;
import io.tundish.model.Problem;
import io.tundish.model.Rule;
import io.tundish.model.Sequence;
import io.tundish.model.Solution;
import io.tundish.model.Steel;
import io.tundish.model.Tonnes;
import io.tundish.model.Verdict;
import io.tundish.solver.Solver;
import io.tundish.solver.flow.OrderFlow;
import io.tundish.solver.problem.Budget;
import io.tundish.solver.problem.GroupPrices;
import io.tundish.solver.problem.OrderBook;
import io.tundish.solver.problem.Tranche;
import io.tundish.solver.search.cost.FlowCost;
import io.tundish.solver.search.data.FastRandom;
import io.tundish.solver.search.data.SearchData;
import io.tundish.solver.search.moves.MoveSelector;
import io.tundish.solver.search.schedule.LotPlacer;
import io.tundish.solver.search.schedule.Schedule;
import io.tundish.solver.search.schedule.SequenceConverter;
import io.tundish.testing.RandomBooks;
import io.tundish.testing.Tiny;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/**
 * Walks at random through every move that chooses steel, with ranges, better grades, thickness, groups and priorities
 * all in play, and holds each step's price against the judge.
 */
class FlowPriceTest {
    private static final double CLOSE = 1e-3;

    /** A walk under some prices for the groups. */
    private static final class Walk {
        final Problem problem;
        final Schedule schedule;
        final OrderFlow flow;
        final LotPlacer placer;
        final MoveSelector moves;
        final FastRandom random;
        GroupPrices prices;

        Walk(Problem problem, long seed) {
            this.problem = problem;
            SearchData data = new SearchData(new OrderBook(problem), List.of());
            random = new FastRandom(seed);
            prices = randomPrices();
            FlowCost cost = new FlowCost(data, prices);
            flow = cost.flow;
            flow.setRoughness(0, Budget.ENDLESS);
            schedule = new Schedule(data, cost);
            placer = new LotPlacer(schedule, random, 100);
            moves = new MoveSelector(schedule, placer, random, Set.of());
        }

        GroupPrices randomPrices() {
            return GroupPrices.of(
                    problem.plant().groups().size(),
                    problem.plant().horizonDays(),
                    (group, day) -> random.below(12) - 4);
        }

        /** The price of a random edit before its allocation; infinite if there is none. */
        double propose() {
            boolean made = moves.propose()
                    && schedule.estimate() < Schedule.BROKEN
                    && placer.land()
                    && schedule.reestimate() < Schedule.BROKEN;
            double price = made ? schedule.settle() : Schedule.BROKEN;
            return price < Schedule.BROKEN && schedule.morePenalty(true) < Schedule.BROKEN ? price : Schedule.BROKEN;
        }

        /** The judge's cost of the search's own allocation, with the groups' prices in place of their limits and shortfall. */
        double judged() {
            List<Sequence> sequences = SequenceConverter.of(schedule);
            Plan plan = new Plan(sequences, allocations(sequences));
            Verdict verdict = Judge.judge(problem, plan);
            assertThat(verdict.breaches()).allMatch(breach -> breach.rule() == Rule.GROUP_LIMITS);
            return verdict.cost().total() - verdict.cost().shortfall() + multipliers(plan);
        }

        double multipliers(Plan plan) {
            ToIntFunction<Allocation> dayOf = Fulfilment.dayOf(problem.days(), plan);
            List<String> groups =
                    problem.plant().groups().stream().map(Group::id).toList();
            Map<String, Order> orders = problem.orders().stream().collect(Collectors.toMap(Order::id, order -> order));
            return plan.allocations().stream()
                    .filter(one ->
                            one.sequence() != null && orders.get(one.order()).group() != null)
                    .mapToDouble(one -> Tonnes.of((double) one.kg())
                            * prices.price(
                                    groups.indexOf(orders.get(one.order()).group()), dayOf.applyAsInt(one)))
                    .sum();
        }

        /** The flow's assignments by order and sequence.  */
        List<Allocation> allocations(List<Sequence> sequences) {
            List<Allocation> allocations = new ArrayList<>();
            Map<Object, Long> takenKg = new HashMap<>();
            flow.forEachAssignment((steel, day, tranche, kg) -> {
                List<Sequence> givers = sequences.stream()
                        .filter(one -> problem.days().castDay(one.end()) == day
                                && problem.plant().steelOf(one).containsKey(steel))
                        .toList();
                for (long left = kg; left > 0; ) {
                    Order order = first(tranche.orders(), one -> one.kg() > takenKg.getOrDefault(one, 0L));
                    Sequence giver = day == OrderFlow.STOCK
                            ? null
                            : first(
                                    givers,
                                    one -> problem.plant().steelOf(one).get(steel)
                                            > takenKg.getOrDefault(List.of(one, steel), 0L));
                    long part = Math.min(left, order.kg() - takenKg.getOrDefault(order, 0L));
                    if (giver != null) {
                        part = Math.min(
                                part,
                                problem.plant().steelOf(giver).get(steel)
                                        - takenKg.getOrDefault(List.of(giver, steel), 0L));
                        takenKg.merge(List.of(giver, steel), part, Long::sum);
                    }
                    takenKg.merge(order, part, Long::sum);
                    allocations.add(Allocation.of(order, giver == null ? null : giver.id(), steel, part));
                    left -= part;
                }
            });
            return allocations;
        }

        static <T> T first(List<T> some, Predicate<T> hasRoom) {
            return some.stream()
                    .filter(hasRoom)
                    .findFirst()
                    .orElseThrow(() -> new AssertionError("the flow gives too much"));
        }
    }

    private static int walk(Problem problem, long seed, int steps) {
        Walk walk = new Walk(problem, seed);
        double cost = walk.judged();
        int kept = 0;
        for (int step = 1; step <= steps; step++) {
            double price = walk.propose();
            double most = walk.random.coin() ? Double.MAX_VALUE : 500;
            if (price < Schedule.BROKEN
                    && (price += walk.schedule.output.refine(most - price)) < most
                    && walk.random.chance(0.7)) {
                walk.schedule.commit();
                kept++;
                assertThat(price).isCloseTo(walk.judged() - cost, within(CLOSE));
                cost += price;
            } else {
                walk.schedule.rollback();
            }
            if (step % 100 == 0) {
                walk.prices = walk.randomPrices();
                walk.schedule.output.reprice(walk.prices);
                cost = walk.judged();
                assertThat(cost).isLessThanOrEqualTo(bestWithinTheLimits(walk) + CLOSE);
            }
            assertThat(walk.schedule.cost()).isCloseTo(cost, within(CLOSE));
        }
        return kept;
    }

    private static double bestWithinTheLimits(Walk walk) {
        Solution exact = Solver.allocate(walk.problem, SequenceConverter.of(walk.schedule));
        return exact.cost().total() - exact.cost().shortfall() + walk.multipliers(exact.plan());
    }

    private static Problem generated() {
        return RealBookGenerator.generate("p", new RealBookGenerator.Shape(260, 12, 80, 2, 4, 0.85), Tiny.NOW, 1);
    }

    @Property(tries = 60, seed = "17")
    void eachMovesPriceIsTheJudges(@ForAll long seed) {
        Problem problem = RandomBooks.small(seed);
        Assume.that(!new OrderBook(problem).isPlain());

        walk(problem, seed, 300);
    }

    @Property(tries = 40, seed = "18")
    void anEditIsGivenUpEarlyOnlyIfItsFullPriceIsTooHigh(@ForAll long seed) {
        Problem problem = RandomBooks.small(seed);
        Assume.that(!new OrderBook(problem).isPlain());
        Walk hasty = new Walk(problem, seed);
        Walk thorough = new Walk(problem, seed);
        SplittableRandom random = new SplittableRandom(seed);
        List<Tranche> tranches = hasty.schedule.data.book.tranches();
        for (int step = 0; step < 200; step++) {
            Steel steel = new Steel(
                    tranches.get(random.nextInt(tranches.size())).need().pattern(), null);
            int day = 1 + random.nextInt(problem.plant().horizonDays());
            int otherDay = 1 + random.nextInt(problem.plant().horizonDays());
            long kg = 1000L * (1 + random.nextInt(30));
            for (Walk walk : List.of(hasty, thorough)) {
                walk.flow.supply(steel, day, kg);
                walk.flow.add(steel, day, -kg);
                walk.flow.add(steel, otherDay, kg);
            }
            double most = hasty.flow.cost() + random.nextDouble(-100, 100);

            assertThat(thorough.flow.settle(Double.POSITIVE_INFINITY)).isTrue();
            assertThat(hasty.flow.settle(most)).isEqualTo(thorough.flow.cost() < most);

            for (Walk walk : List.of(hasty, thorough)) {
                walk.flow.rollback();
                walk.flow.supply(steel, day, step % 10 == 0 ? 0 : -kg);
            }
        }
    }

    @Test
    void eachMovesPriceIsTheJudgesOnAGeneratedBook() {
        assertThat(walk(generated(), 1, 600)).isGreaterThan(60);
    }

    @Test
    void aRoughPriceIsNearTheJudgesAndComesBackToIt() {
        Walk walk = new Walk(generated(), 1);
        walk.flow.setRoughness(1, Budget.ENDLESS);
        for (int step = 0; step < 10_000; step++) {
            double price = walk.propose();
            if (price < Schedule.BROKEN && walk.schedule.gains(price, 100)) {
                walk.schedule.commit();
            } else {
                walk.schedule.rollback();
            }
        }
        double rough = walk.schedule.cost();

        walk.flow.setRoughness(0, Budget.ENDLESS);

        assertThat(walk.schedule.cost())
                .isCloseTo(walk.judged(), within(CLOSE))
                .isNotEqualTo(rough)
                .isCloseTo(rough, within(0.03 * rough));
        assertThat(walk.schedule.cost()).isLessThanOrEqualTo(bestWithinTheLimits(walk) + CLOSE);
    }
}
