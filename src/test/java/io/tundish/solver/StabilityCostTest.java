package io.tundish.solver;

import static io.tundish.testing.Tiny.cast;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tundish.model.Allocation;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.model.Solution;
import io.tundish.testing.BruteForce;
import io.tundish.testing.RandomProblems;
import io.tundish.testing.Tiny;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class StabilityCostTest {

    private final Problem problem = new Tiny().order("X1000", 100, 1).problem();

    @Test
    void aChangeCostsLessTheFurtherAwayItIs() {
        Sequence today = cast("a", 0, "2X1000");
        Sequence tomorrow = cast("b", Tiny.DAY, "2X1000");
        StabilityCost stability = new StabilityCost(List.of(today, tomorrow), Tiny.NOW, 100);

        assertThat(stability.price(problem, List.of(today, tomorrow))).isZero();
        assertThat(stability.price(problem, List.of(tomorrow))).isEqualTo(100);
        assertThat(stability.price(problem, List.of(today))).isEqualTo(50);
        assertThat(stability.price(problem, List.of(cast("a", 20, "2X1000"), tomorrow)))
                .isCloseTo(100 * StabilityCost.SHIFT, within(1e-9));
        assertThat(stability.price(problem, List.of(cast("a", 0, "3X1000"), tomorrow)))
                .isCloseTo(100 + 100 * StabilityCost.NEW, within(1e-9));
    }

    @Test
    void droppingASequenceCostsADateForEachOfItsOrdersUpToTwo() {
        Sequence unused = cast("unused", 0, "2X1000");
        Sequence single = cast("single", 300, "2X1000");
        Sequence shared = cast("shared", 600, "2X1000");
        List<Allocation> allocations = List.of(
                new Allocation("A", "single", 1),
                new Allocation("A", "single", 2),
                new Allocation("A", "shared", 1),
                new Allocation("B", "shared", 1),
                new Allocation("C", "shared", 1),
                new Allocation("D", null, 1));
        StabilityCost stability =
                new StabilityCost(List.of(unused, single, shared), Tiny.NOW, 0).withDates(DateCost.of(10, allocations));

        assertThat(stability.price(problem, List.of(single, shared))).isZero();
        assertThat(stability.price(problem, List.of(unused, shared))).isEqualTo(10);
        assertThat(stability.price(problem, List.of(unused, single))).isEqualTo(20);
    }

    @Property(tries = 20, seed = "31")
    void noNewSequenceStartsWithinTheNoticeAndTheBoundIsStillThatOfTheProblem(@ForAll long seed) {
        Problem random = RandomProblems.tiny(seed);
        Instant notBefore = random.now().plus(Duration.ofHours(9));
        SolveOptions options =
                SolveOptions.within(Duration.ofHours(1)).withThreads(1).withWork(Duration.ofMillis(100));

        Solution solution = Solver.solve(
                random, options.keeping(new StabilityCost(List.of(), notBefore, 50)), new StopSignal(), better -> {});

        assertThat(solution.plan().sequences())
                .allMatch(sequence ->
                        random.fixed().contains(sequence) || !sequence.start().isBefore(notBefore));
        assertThat(solution.lowerBound()).isLessThanOrEqualTo(BruteForce.optimum(random) + 0.01);
    }
}
