package io.tundish.replan;

import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.model.Heat;
import io.tundish.model.Judge;
import io.tundish.model.Plan;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.model.Solution;
import io.tundish.replan.snapshot.Situation;
import io.tundish.solver.Engine;
import io.tundish.solver.KeptAllocations;
import io.tundish.solver.SolveOptions;
import io.tundish.solver.StabilityCost;
import io.tundish.solver.StopSignal;
import io.tundish.testing.Tiny;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A solver that throws must cost a plant neither its plan nor its repairs. */
class FallbackSolverTest {
    private static final Engine BROKEN = new Engine() {
        @Override
        public Plan timeHeats(Problem problem, List<Sequence> valid, StabilityCost stability) {
            throw new IllegalStateException("heats");
        }

        @Override
        public Solution allocate(Problem problem, Plan timed, KeptAllocations last) {
            throw new UnsatisfiedLinkError("allocate");
        }

        @Override
        public Plan repair(Problem problem, List<Sequence> last, StabilityCost stability) {
            throw new IllegalStateException("repair");
        }

        @Override
        public Solution solve(Problem problem, SolveOptions options, StopSignal stop) {
            throw new OutOfMemoryError("solve");
        }
    };

    private final List<Throwable> failures = new ArrayList<>();
    private final Sequence hit = Tiny.cast("hit", 0, "2X1000");
    private final Sequence spared = Tiny.cast("spared", 600, "2Y1000");
    private final Problem problem = new Tiny()
            .order("X1000", 100, 1)
            .order("Y1000", 100, 1)
            .outage(0, 60, "caster: 'C1'")
            .problem();
    private final SolveOptions options =
            SolveOptions.within(Duration.ofHours(1)).withThreads(1).withWork(Duration.ofMillis(100));

    private FallbackSolver solver(Engine plain, Duration quarantine) {
        return new FallbackSolver(BROKEN, plain, quarantine, failures::add);
    }

    @Test
    void aFailedSolveIsToldOnceAndThePlantGoesOnWithoutThatSolver() {
        FallbackSolver solver = solver(Engine.WITHOUT_OR_TOOLS, Duration.ofHours(1));

        assertThat(solver.solve(problem, options, new StopSignal())).isEmpty();

        assertThat(solver.allocate(
                                problem,
                                solver.repair(problem, List.of(hit, spared), StabilityCost.NONE),
                                KeptAllocations.NONE)
                        .cost()
                        .total())
                .isEqualTo(500);
        assertThat(solver.solve(problem, options, new StopSignal())
                        .orElseThrow()
                        .cost()
                        .total())
                .isEqualTo(500);
        assertThat(failures).extracting(Throwable::getMessage).containsExactly("solve");
    }

    @Test
    void theSolverIsTriedAgainAfterItsQuarantine() {
        FallbackSolver solver = solver(Engine.WITHOUT_OR_TOOLS, Duration.ZERO);

        assertThat(solver.allocate(problem, new Plan(List.of(spared), List.of()), KeptAllocations.NONE)
                        .plan()
                        .allocations())
                .hasSize(1);
        assertThat(solver.allocate(problem, new Plan(List.of(spared), List.of()), KeptAllocations.NONE)
                        .plan()
                        .allocations())
                .hasSize(1);

        assertThat(failures).hasSize(2);
    }

    @Test
    void withNoSolverAtAllTheSequencesThatBreakNoRuleStay() {
        List<Sequence> kept = solver(BROKEN, Duration.ofHours(1))
                .repair(problem, List.of(hit, spared), StabilityCost.NONE)
                .sequences();
        assertThat(kept).containsExactly(spared);
    }

    @Test
    void withNoSolverAtAllTheHeatsThatCanStayDo() {
        ShopRun shop = new ShopRun()
                .planned(
                        ShopRun.sequence("near", "CC1", 100, 2),
                        ShopRun.sequence("far", "CC1", 600, 2),
                        ShopRun.sequence("hit", "CC1", 900, 2));
        List<Heat> before = shop.until(20).heats();
        Situation situation = shop.down("BOF1", 800, 830)
                .down("BOF2", 800, 830)
                .snapshot()
                .situation()
                .orElseThrow();

        Plan plan = solver(BROKEN, Duration.ofHours(1))
                .timeHeats(situation.problem(), shop.run.sequences(), situation.stability());

        assertThat(Judge.judge(situation.problem(), plan).breaches()).isEmpty();
        assertThat(plan.heats()).containsExactlyInAnyOrderElementsOf(before.subList(0, 4));
    }

    /** Only the linear program weighs a group's limit across patterns. Without it, one of the two cases goes wrong. */
    @Test
    void withoutOrToolsNoLinearProgramAllocates() {
        List<Sequence> both = List.of(Tiny.cast("a", 0, "2X1000"), Tiny.cast("b", 300, "2Y1000"));
        double lost = 0;
        for (int urgent = 0; urgent < 2; urgent++) {
            Problem problem = new Tiny()
                    .set("/plant/groups", "[{id: 'mill', tonnesPerDay: 100}]")
                    .order("X1000", 100, 1, "group: 'mill'")
                    .order("Y1000", 100, 1, "group: 'mill'")
                    .set("/plant/grades/" + urgent + "/lateCost", "500")
                    .problem();
            Solution exact = Engine.WITH_OR_TOOLS.allocate(problem, new Plan(both, List.of()), KeptAllocations.NONE);

            assertThat(exact.plan().allocations())
                    .containsExactly(
                            Tiny.give("o" + (urgent + 1), both.get(urgent).id(), 100));
            lost += Engine.WITHOUT_OR_TOOLS
                            .allocate(problem, new Plan(both, List.of()), KeptAllocations.NONE)
                            .cost()
                            .total()
                    - exact.cost().total();
        }

        assertThat(lost).isPositive();
    }
}
