package io.tundish.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.tundish.generator.RealBookGenerator;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.model.Solution;
import io.tundish.testing.BruteForce;
import io.tundish.testing.RandomBooks;
import io.tundish.testing.Tiny;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The solver chooses widths and grades. By counted work, so that each case has one result. */
class SubstitutesTest {
    private final Tiny tiny = new Tiny();

    private static Solution solve(Problem problem, SolveOptions.Method method, int millis) {
        SolveOptions options = SolveOptions.within(Duration.ofHours(1))
                .withThreads(1)
                .withMethod(method)
                .withWork(Duration.ofMillis(millis));
        return Solver.solve(problem, options, new StopSignal(), better -> {});
    }

    private void isProvenToCast(SolveOptions.Method method, double cost, String... segments) {
        Solution solution = solve(tiny.problem(), method, 5000);

        assertThat(solution.plan().sequences())
                .extracting(Sequence::segments)
                .containsExactly(Tiny.cast("", 0, segments).segments());
        assertThat(solution.cost().total()).isCloseTo(cost, within(1e-6));
        assertThat(solution.optimal()).isTrue();
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "CP"})
    void threeSmallOrdersShareTheWidthThatIsNearestToAll(SolveOptions.Method method) {
        String range = "minWidthMm: 1230, maxWidthMm: 1280";
        tiny.order("X1248", 30, 1, range)
                .order("X1250", 40, 1, range)
                .order("X1252", 30, 1, range)
                .set("/plant/widthRange", "{costPerMm: 0.5}");

        isProvenToCast(method, 60, "2X1250");
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "CP"})
    void aWidthThatNobodyOrderedGetsRoundAnOutage(SolveOptions.Method method) {
        tiny.order("X1000", 100, 1)
                .set("/plant/widthRange", "{widerMm: 40, costPerMm: 0.1}")
                .outage(0, 3 * Tiny.DAY, "maxWidthMm: 1012");

        isProvenToCast(method, 130, "2X1013");
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "CP"})
    void aBetterGradeIsCastWhereThatSavesAChangeover(SolveOptions.Method method) {
        tiny.order("X1000", 100, 1).order("Y1000", 100, 1).set("/plant/grades/1/serves", "[{grade: 'X', cost: 2}]");

        isProvenToCast(method, 200, "4Y1000");
    }

    @ParameterizedTest
    @EnumSource(names = {"MIP", "PAPER", "PAPER_RULE3"})
    void thePapersMethodsSayWhatTheyCannotExpress(SolveOptions.Method method) {
        tiny.order("X1000", 100, 1, "maxWidthMm: 1001", "slabThicknessMm: 220")
                .set("/plant/grades/1/serves", "[{grade: 'X'}]");

        assertThatThrownBy(() -> solve(tiny.problem(), method, 100))
                .isInstanceOf(UnsupportedProblemException.class)
                .hasMessage("width ranges; grades that serve others; orders for one slab thickness");
    }

    @Property(tries = 15, seed = "41")
    void whatIsCalledOptimalIsTheOptimumOverAllWidths(@ForAll long seed) {
        Problem problem = RandomBooks.tiny(seed);
        double optimum = BruteForce.optimum(problem);

        Solution solution = solve(problem, SolveOptions.Method.AUTO, 200);

        assertThat(solution.lowerBound()).isLessThanOrEqualTo(optimum + 0.01);
        assertThat(solution.cost().total()).isGreaterThanOrEqualTo(optimum - 0.01);
        assertThat(solution.optimal() && solution.cost().total() > optimum + 0.02)
                .isFalse();
    }

    @Test
    void theSearchBeatsItsStartOnAGeneratedBookAndRepeatsItself() {
        Problem problem =
                RealBookGenerator.generate("p", new RealBookGenerator.Shape(300, 12, 100, 2, 6, 0.85), Tiny.NOW, 1);

        Solution solution = solve(problem, SolveOptions.Method.AUTO, 300);

        assertThat(solution.cost().total())
                .isLessThan(0.9 * Solver.repair(problem, List.of()).cost().total());
        assertThat(solve(problem, SolveOptions.Method.AUTO, 300).plan()).isEqualTo(solution.plan());
    }

    @Test
    void aPlainBookWithThousandsOfPatternsIsPlanned() {
        IntStream.range(0, 2100).forEach(index -> tiny.order("X" + (1001 + index), 1, 1));
        tiny.order("Y1000", 100, 1);

        assertThat(Solver.repair(tiny.problem(), List.of()).plan().allocations())
                .containsExactly(Tiny.give("o2101", "s1", 100));
    }
}
