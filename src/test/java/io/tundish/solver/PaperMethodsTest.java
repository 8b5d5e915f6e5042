package io.tundish.solver;

import static io.tundish.testing.Tiny.cast;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.model.Solution;
import io.tundish.testing.BruteForce;
import io.tundish.testing.RandomProblems;
import io.tundish.testing.Tiny;
import java.time.Duration;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class PaperMethodsTest {
    private final Tiny tiny = new Tiny();

    /** These models are small enough to be solved to the end, long before the limit. */
    private static Solution solve(Problem problem, SolveOptions.Method method) {
        return Solver.solve(
                problem,
                SolveOptions.within(Duration.ofMinutes(2)).withMethod(method).withThreads(1),
                new StopSignal(),
                better -> {});
    }

    @ParameterizedTest
    @EnumSource(names = {"MIP", "PAPER"})
    void lotsAreFullAndFollowTheCheaperDirection(SolveOptions.Method method) {
        tiny.order("X1000", 200, 1)
                .order("Y1000", 180, 1)
                .set("/plant/changeover/gradePairs", "[{from: 'Y', to: 'X', cost: 7}]");
        Solution solution = solve(tiny.problem(), method);
        assertThat(solution.plan().sequences())
                .extracting(Sequence::segments)
                .containsExactly(
                        cast("", 0, "4Y1000").segments(), cast("", 0, "4X1000").segments());
        assertThat(solution.cost().total()).isEqualTo(407 + 20 * (3 + 5));
        assertThat(solution.optimal()).isFalse();
    }

    @Test
    void theMipCannotCastAcrossMidnightWhereTheConstraintModelCan() {
        tiny.order("X1000", 600, 2).set("/plant/horizonDays", "2").set("/plant/casters/0/minutesPerHeat", "200");
        assertThat(solve(tiny.problem(), SolveOptions.Method.MIP).plan().sequences())
                .hasSize(2);
        assertThat(solve(tiny.problem(), SolveOptions.Method.PAPER).plan().sequences())
                .hasSize(3);
    }

    @Test
    void theMipNamesAllThatItCannotExpress() {
        tiny.order("X1000", 200, 1)
                .outage(0, 60, "caster: 'C1'")
                .fixed(cast("pin", 500, "2X1000"))
                .set("/plant/casters/0/minutesPerHeat", "400");
        assertThatThrownBy(() -> solve(tiny.problem(), SolveOptions.Method.MIP))
                .isInstanceOf(UnsupportedProblemException.class)
                .hasMessage("outages; pinned sequences; a lot that lasts longer than a day, as one of X 1000 mm does");
    }

    @Test
    void halfALotOfDemandIsNotCast() {
        assertThat(solve(tiny.order("X1000", 100, 1).problem(), SolveOptions.Method.PAPER)
                        .plan()
                        .sequences())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"10, 1X900", "500, 1Y1000"})
    void phaseTwoFillsASequenceTheCheaperWay(int widthCost, String second) {
        tiny.order("X1000", 150, 1)
                .order("X900", 50, 1)
                .order("Y1000", 50, 1)
                .set("/plant/widthChange", "{cost: " + widthCost + "}")
                .set("/plant/mixes", "[{from: 'X', to: 'Y', tonnes: 10, becomes: 'Z', cost: 20}]");
        assertThat(solve(tiny.problem(), SolveOptions.Method.PAPER).plan().sequences())
                .singleElement()
                .extracting(Sequence::segments)
                .isEqualTo(cast("", 0, "3X1000", second).segments());
    }

    @Test
    void ruleThreeCanCutOffTheOptimum() {
        // X fits its lot better, so the rule puts Y straight after it. But Y is due on day 1, and X on day 3.
        tiny.order("X1000", 200, 3).order("Y1000", 190, 1);
        assertThat(solve(tiny.problem(), SolveOptions.Method.PAPER).cost().total())
                .isEqualTo(580);
        assertThat(solve(tiny.problem(), SolveOptions.Method.PAPER_RULE3).cost().total())
                .isEqualTo(980);
    }

    @Property(tries = 20, seed = "13")
    void thePapersPlanIsValidAndNeverBeatsTheOptimum(@ForAll long seed) {
        Problem problem = RandomProblems.tiny(seed);
        assertThat(solve(problem, SolveOptions.Method.PAPER).cost().total())
                .isGreaterThanOrEqualTo(BruteForce.optimum(problem) - 0.01);
    }
}
