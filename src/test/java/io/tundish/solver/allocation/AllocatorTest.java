package io.tundish.solver.allocation;

import static io.tundish.testing.Tiny.DAY;
import static io.tundish.testing.Tiny.cast;
import static io.tundish.testing.Tiny.give;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import io.tundish.generator.PlantGenerator;
import io.tundish.generator.RealBookGenerator;
import io.tundish.model.Allocation;
import io.tundish.model.Cost;
import io.tundish.model.Group;
import io.tundish.model.Judge;
import io.tundish.model.Order;
import io.tundish.model.Plan;
import io.tundish.model.PlantDays;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.model.Solution;
import io.tundish.model.Steel;
import io.tundish.model.Suitability;
import io.tundish.model.Tonnes;
import io.tundish.solver.KeptAllocations;
import io.tundish.solver.Solver;
import io.tundish.solver.ortools.NativeLibraries;
import io.tundish.solver.problem.Budget;
import io.tundish.solver.problem.OrderBook;
import io.tundish.testing.RandomBooks;
import io.tundish.testing.RandomProblems;
import io.tundish.testing.Tiny;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AllocatorTest {
    private static Allocator.Allocated allocate(Problem problem, List<Sequence> sequences, double seconds) {
        return new Allocator(new OrderBook(problem)).allocate(sequences, Budget.of(seconds));
    }

    private static Problem random(boolean ranges, long seed) {
        return ranges ? RandomBooks.small(seed) : RandomProblems.small(seed);
    }

    @Test
    void theOnlySteelThatSuitsAnOrderIsLeftToIt() {
        Problem problem = new Tiny()
                .order("X1000", 100, 1, "maxWidthMm: 1100")
                .order("X1000", 100, 2)
                .set("/plant/widthRange", "{costPerMm: 0.01}")
                .set(
                        "/stock",
                        "[{grade: 'X', widthMm: 1000, tonnes: 100}, {grade: 'X', widthMm: 1100, thicknessMm: 220, tonnes: 100}]")
                .problem();

        assertThat(allocate(problem, List.of(), 60).plan().allocations())
                .containsExactly(new Allocation("o1", null, 100_000, "X", 1100, 220), give("o2", null, 100));
    }

    @Test
    void steelThatCostsMoreToSubstituteThanToKeepIsNotGiven() {
        Problem problem = new Tiny()
                .order("X1000", 100, 9)
                .set("/plant/grades/1/serves", "[{grade: 'X', cost: 6}]")
                .set("/stock", "[{grade: 'Y', widthMm: 1000, tonnes: 100}]")
                .problem();

        assertThat(allocate(problem, List.of(), 60).plan().allocations()).isEmpty();
    }

    @Test
    void steelIsHeldBackForAnUrgentOrderThatIsDueLater() {
        Problem problem = new Tiny()
                .order("X1000", 100, 1)
                .order("X1000", 100, 2, "priority: 5")
                .problem();
        Plan plan = allocate(problem, List.of(cast("a", 0, "2X1000"), cast("b", 2 * DAY, "2X1000")), 60)
                .plan();
        assertThat(plan.allocations()).containsExactly(give("o1", "b", 100), give("o2", "a", 100));
    }

    @Test
    void stockGoesToTheGroupThatIsAtItsLimit() {
        Problem problem = new Tiny()
                .order("X1000", 100, 1)
                .order("X1000", 100, 2, "group: 'mill'")
                .set("/plant/groups", "[{id: 'mill', tonnesPerDay: 0}]")
                .set("/stock", "[{grade: 'X', widthMm: 1000, tonnes: 100}]")
                .problem();
        assertThat(allocate(problem, List.of(cast("a", 0, "2X1000")), 60).plan().allocations())
                .containsExactly(give("o1", "a", 100), give("o2", null, 100));
    }

    @Property(tries = 100, seed = "5")
    void withNoTimeTheAllocationStillKeepsTheRules(@ForAll long seed, @ForAll boolean ranges) {
        Problem problem = random(ranges, seed);
        Plan plan = allocate(problem, Solver.repair(problem, List.of()).plan().sequences(), 0)
                .plan();
        assertThat(Judge.judge(problem, plan).breaches()).isEmpty();
    }

    @Property(tries = 200, seed = "6")
    void itCostsTheSameAsAPlainProgramOverEveryOrderAndSequence(@ForAll long seed, @ForAll boolean ranges) {
        Problem problem = random(ranges, seed);
        List<Sequence> sequences = Solver.repair(problem, List.of()).plan().sequences();
        Allocator.Allocated allocated = allocate(problem, sequences, 60);
        assertThat(allocated.exact()).isTrue();
        assertThat(Solution.judged(problem, allocated.plan()).cost().total())
                .isCloseTo(plainOptimum(problem, sequences), within(0.1));
    }

    private static Plan allocateAfter(List<Allocation> last, Problem problem, List<Sequence> sequences) {
        return new Allocator(new OrderBook(problem))
                .allocate(sequences, new KeptAllocations(last, 0), Budget.of(60))
                .plan();
    }

    @Test
    void aNewOrderThatIsDueFirstTakesSpareSteelAndMovesNoOther() {
        Problem problem = new Tiny()
                .order("X1000", 150, 2)
                .order("X1000", 150, 3)
                .order("X1000", 100, 1)
                .problem();
        List<Sequence> sequences = List.of(cast("a", 0, "4X1000"), cast("b", 600, "4X1000"));
        List<Allocation> last = List.of(give("o1", "a", 150), give("o2", "a", 50), give("o2", "b", 100));

        assertThat(allocate(problem, sequences, 60).plan().allocations()).doesNotContain(last.get(0));
        assertThat(allocateAfter(last, problem, sequences).allocations())
                .containsAll(last)
                .endsWith(give("o3", "b", 100));
    }

    @Property(tries = 200, seed = "7")
    void earlierAllocationsCostNothingWhetherTheyFitOrNot(@ForAll long seed, @ForAll boolean ranges) {
        Problem problem = random(ranges, seed);
        List<Sequence> sequences = Solver.repair(problem, List.of()).plan().sequences();
        List<Allocation> last =
                Solver.repair(random(ranges, seed + 1), List.of()).plan().allocations();

        assertThat(Solution.judged(problem, allocateAfter(last, problem, sequences))
                        .cost()
                        .total())
                .isCloseTo(plainOptimum(problem, sequences), within(0.1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"plain", "ranges", "ranges, light"})
    void aCheapestAllocationIsKeptWhole(String book) {
        Problem problem = book.equals("plain")
                ? PlantGenerator.generate("p", new PlantGenerator.Shape(400, 3, 8, 20, 1.1), Tiny.NOW, 1)
                : RealBookGenerator.generate(
                        "p",
                        new RealBookGenerator.Shape(400, 12, 60, 3, 8, book.equals("ranges") ? 1.1 : 0.5),
                        Tiny.NOW,
                        1);
        Plan last = Solver.repair(problem, List.of()).plan();
        List<Order> reversed = new ArrayList<>(problem.orders());
        Collections.reverse(reversed);
        Problem same = problem.withOrders(reversed);

        assertThat(Set.copyOf(allocate(same, last.sequences(), 60).plan().allocations()))
                .isNotEqualTo(Set.copyOf(last.allocations()));
        assertThat(allocateAfter(last.allocations(), same, last.sequences()).allocations())
                .containsExactlyInAnyOrderElementsOf(last.allocations());
    }

    /** Each pair's price is what the judge says of one tonne, so this shares no pricing with the allocator. */
    private static double plainOptimum(Problem problem, List<Sequence> sequences) {
        assertThat(NativeLibraries.await(Budget.of(60))).isTrue();
        PlantDays days = problem.days();
        Group group = problem.plant().groups().get(0);
        ToDoubleFunction<List<Allocation>> costLessShortfall = allocations -> {
            Cost cost = Judge.judge(problem, new Plan(sequences, allocations)).cost();
            return cost.total() - cost.shortfall();
        };
        double idle = costLessShortfall.applyAsDouble(List.of());
        MPSolver solver = MPSolver.createSolver("CLP");
        List<MPConstraint> limits = Arrays.stream(group.limitKgThrough(days))
                .mapToObj(kg -> solver.makeConstraint(0, kg / 1000.0))
                .toList();
        MPConstraint target =
                solver.makeConstraint(group.targetKgThrough(days)[days.count()] / 1000.0, MPSolver.infinity());
        MPVariable missing = solver.makeNumVar(0, MPSolver.infinity(), "");
        target.setCoefficient(missing, 1);
        solver.objective().setCoefficient(missing, group.shortfallCost());
        Map<Order, MPConstraint> ordered = problem.orders().stream()
                .collect(Collectors.toMap(order -> order, order -> solver.makeConstraint(0, order.kg() / 1000.0)));

        Suitability suitability = new Suitability(problem.plant());
        BiConsumer<Sequence, Map<Steel, Long>> offer = (sequence, output) -> output.forEach((steel, kg) -> {
            MPConstraint held = solver.makeConstraint(0, kg / 1000.0);
            problem.orders().stream()
                    .filter(order -> suitability.needOf(order).suits(steel))
                    .forEach(order -> {
                        MPVariable tonnes = solver.makeNumVar(0, MPSolver.infinity(), "");
                        solver.objective()
                                .setCoefficient(
                                        tonnes,
                                        costLessShortfall.applyAsDouble(List.of(Allocation.of(
                                                        order,
                                                        sequence == null ? null : sequence.id(),
                                                        steel,
                                                        Tonnes.KG)))
                                                - idle);
                        held.setCoefficient(tonnes, 1);
                        ordered.get(order).setCoefficient(tonnes, 1);
                        if (sequence != null && order.group() != null) {
                            limits.subList(days.castDay(sequence.end()), limits.size())
                                    .forEach(limit -> limit.setCoefficient(tonnes, 1));
                            target.setCoefficient(tonnes, 1);
                        }
                    });
        });
        sequences.forEach(sequence -> offer.accept(sequence, problem.plant().steelOf(sequence)));
        problem.stock().forEach(stock -> offer.accept(null, Map.of(stock.steel(), stock.kg())));
        assertThat(solver.solve()).isEqualTo(MPSolver.ResultStatus.OPTIMAL);
        return idle + solver.objective().value();
    }
}
