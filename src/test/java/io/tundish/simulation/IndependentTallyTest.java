package io.tundish.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tundish.generator.RealBookGenerator;
import io.tundish.model.Allocation;
import io.tundish.model.Cost;
import io.tundish.model.CostPart;
import io.tundish.model.Order;
import io.tundish.model.Plan;
import io.tundish.model.PlantDays;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.model.Solution;
import io.tundish.solver.Solver;
import io.tundish.testing.RandomBooks;
import io.tundish.testing.RandomProblems;
import io.tundish.testing.Tiny;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** What the simulation charges is what the model promises. */
class IndependentTallyTest {
    @Property(tries = 40, seed = "18")
    void aPlanPlayedAsItStandsCostsWhatItSaid(@ForAll long seed, @ForAll boolean ranges) {
        Problem problem = ranges ? RandomBooks.small(seed) : RandomProblems.small(seed);
        assertCostsWhatItSaid(problem);
    }

    @Test
    void soDoesThePlanOfAPlantWithGroupsAndThatOfARealShapedBook() {
        assertCostsWhatItSaid(SimulationTest.PLANT);
        assertCostsWhatItSaid(
                RealBookGenerator.generate("p", new RealBookGenerator.Shape(120, 8, 40, 2, 5, 0.85), Tiny.NOW, 1));
    }

    private static void assertCostsWhatItSaid(Problem problem) {
        Solution said = Solver.repair(problem, List.of());
        Cost incurred = played(problem, said.plan());

        for (CostPart part : CostPart.values()) {
            assertThat(incurred.part(part))
                    .as(part.label())
                    .isCloseTo(said.cost().part(part), within(0.01));
        }
    }

    private static Cost played(Problem problem, Plan plan) {
        IndependentTally tally = new IndependentTally(problem);
        PlantDays days = problem.days();
        Deque<Sequence> waiting = plan.sequences().stream()
                .sorted(Comparator.comparing(Sequence::end))
                .collect(Collectors.toCollection(ArrayDeque::new));
        List<Allocation> open = new ArrayList<>(plan.allocations());
        Map<String, Integer> dueDays = problem.orders().stream().collect(Collectors.toMap(Order::id, days::dueDay));
        for (int day : IntStream.rangeClosed(1, days.count()).toArray()) {
            while (!waiting.isEmpty() && days.castDay(waiting.getFirst().end()) <= day) {
                Sequence next = waiting.removeFirst();
                tally.cast(
                        next,
                        plan.allocations().stream()
                                .filter(one -> next.id().equals(one.sequence()))
                                .toList());
            }
            tally.endDay(days.dateOf(day), open);
            open.removeIf(one -> one.sequence() == null && dueDays.get(one.order()) <= day);
        }
        return tally.cost(days.dateOf(days.count()), open);
    }
}
