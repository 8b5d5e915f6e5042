package io.tundish.solver.heats.scheduler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tundish.model.heats.HeatJudge;
import io.tundish.model.heats.HeatProblem;
import io.tundish.model.heats.HeatVerdict;
import io.tundish.model.heats.SmallHeatProblems;
import io.tundish.solver.UnfeedableSequenceException;
import io.tundish.solver.heats.ShopCost;
import io.tundish.solver.heats.ShopProblem;
import io.tundish.solver.heats.ShopTiming;
import io.tundish.solver.heats.cp.Neighbourhood;
import io.tundish.solver.heats.cp.ShopCp;
import io.tundish.solver.heats.search.BranchAndBound;
import io.tundish.solver.heats.search.HeatAnnealing;
import io.tundish.solver.ortools.NativeLibraries;
import io.tundish.solver.problem.Budget;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** Holds branch and bound, CP-SAT and brute force against each other, on generated heat problems. */
class HeatProblemPropertiesTest {
    private static final int TRIES = Integer.getInteger("tries", 40);
    private static final double CENT = 0.005;

    private record Case(String name, HeatProblem given, HeatProblemIndex index, ShopTiming first) {
        ShopProblem shop() {
            return index.shop();
        }

        double judged(ShopTiming timing) {
            HeatVerdict verdict = HeatJudge.judge(given, index.answer(timing));
            assertThat(verdict.faults()).as(name).isEmpty();
            assertThat(ShopCost.of(shop(), timing))
                    .as(name)
                    .isCloseTo(verdict.cost().total(), within(1e-6));
            return verdict.cost().total();
        }
    }

    /** Those that have an answer. */
    private static List<Case> cases(int count, int sequences, int mostHeats, int scale) {
        List<Case> cases = new ArrayList<>();
        for (int seed = 0; cases.size() < count; seed++) {
            HeatProblem given = SmallHeatProblems.generate(seed, sequences, mostHeats, scale);
            HeatProblemIndex index = new HeatProblemIndex(given);
            try {
                cases.add(new Case("seed " + seed, given, index, FirstTiming.of(index.shop(), Budget.of(60))));
            } catch (UnfeedableSequenceException none) {
                assertThat(none.proven()).isTrue();
            }
        }
        return cases;
    }

    private static ShopCp.Outcome wholeModel(Case each) {
        assertThat(NativeLibraries.await(Budget.of(60))).isTrue();
        ShopCp.Outcome outcome =
                new ShopCp(each.shop()).solve(each.first(), Neighbourhood.whole(each.shop()), 1, Budget.of(60));
        assertThat(outcome.complete()).as(each.name()).isTrue();
        return outcome;
    }

    @Test
    void wholeModelHasTheOptimumOfBruteForce() {
        for (Case each : cases(TRIES, 2, 2, 1)) {
            ShopCp.Outcome outcome = wholeModel(each);
            double cost = each.judged(outcome.timing());

            assertThat(EveryTiming.optimum(each.shop(), 14, cost))
                    .as(each.name())
                    .isCloseTo(cost, within(1e-6));
            assertThat(outcome.lowerBound()).as(each.name()).isCloseTo(cost, within(CENT));
        }
    }

    /** From a poor timing, a branch that was cut wrongly would lose the optimum. */
    @Test
    void branchAndBoundAloneReachesTheOptimumOfTheWholeModel() {
        int proven = 0;
        List<Case> cases = cases(TRIES, 3, 2, 4).stream()
                .filter(each -> HeatAnnealing.suits(each.shop()) && ShopCost.of(each.shop(), each.first()) > 0)
                .toList();
        for (Case each : cases) {
            double optimum = each.judged(wholeModel(each).timing());
            BestTiming best = new BestTiming(each.shop(), each.first(), cost -> {});
            BranchAndBound.of(each.shop(), best).orElseThrow().run(Budget.of(60).counted(0.1));

            assertThat(best.get().lowerBound()).as(each.name()).isLessThanOrEqualTo(optimum + 1e-6);
            assertThat(each.judged(best.get().timing())).as(each.name()).isGreaterThanOrEqualTo(optimum - CENT);
            proven += best.proven() ? 1 : 0;
        }
        assertThat(proven).isGreaterThan(cases.size() * 3 / 4);
    }

    @Test
    void largerProblemsGetValidAnswersThatRepeatUnderCountedWork() {
        for (Case each : cases(TRIES / 4, 7, 4, 20)) {
            Supplier<BoundedTiming> solve = () -> HeatScheduler.improve(
                    each.shop(), each.first(), 1, 1, Budget.of(60).counted(0.05));
            BoundedTiming result = solve.get();

            assertThat(each.judged(result.timing())).isLessThanOrEqualTo(each.judged(each.first()));
            assertThat(solve.get()).as(each.name()).isEqualTo(result);
        }
    }
}
