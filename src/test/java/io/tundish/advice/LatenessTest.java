package io.tundish.advice;

import static io.tundish.advice.Cases.plant;
import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.advice.causes.Obstacles;
import io.tundish.advice.causes.Reason;
import io.tundish.facts.FactKind;
import io.tundish.generator.PlantGenerator;
import io.tundish.generator.RealBookGenerator;
import io.tundish.model.Fulfilment;
import io.tundish.model.Order;
import io.tundish.model.Plan;
import io.tundish.model.Problem;
import io.tundish.published.PlanVersion;
import io.tundish.replan.PlannedPlant;
import io.tundish.solver.Solver;
import io.tundish.testing.RandomProblems;
import io.tundish.testing.Tiny;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class LatenessTest {
    private static final String ONE_GROUP = "[{id: 'mill', tonnesPerDay: %d}]";

    private static Lateness why(Tiny tiny, String order) {
        return Lateness.of(Cases.planned(tiny), order, PlannedPlant.EFFORT).orElseThrow();
    }

    private static void assertCause(Lateness answer, Reason.Kind cause, boolean proven, String... figures) {
        assertThat(answer.reasons().get(0)).satisfies(reason -> {
            assertThat(reason.cause()).isEqualTo(cause);
            assertThat(reason.proven()).isEqualTo(proven);
            assertThat(reason.text()).contains(figures);
        });
    }

    private static List<String> givingWay(Lateness answer) {
        return answer.onTime().difference().later().stream()
                .map(change -> change.after().id())
                .toList();
    }

    @Test
    void noCasterTakesTheWidth() {
        Lateness answer = why(plant().set("/plant/casters/0/maxWidthMm", "1200").order("X1500", 100, 1), "o1");

        assertCause(answer, Reason.Kind.NO_CASTER, true, "1500 mm", "C1 casts 0 to 1200 mm");
        assertThat(answer.onTime()).isNull();
    }

    @Test
    void tooLittleDemandForASequence() {
        assertCause(
                why(plant().order("X1000", 20, 1), "o1"),
                Reason.Kind.TOO_LITTLE_DEMAND,
                true,
                "Only 20 t",
                "more than 50 t");
    }

    @Test
    void materialIsShortUntilADate() {
        assertCause(
                why(Cases.withAlloy(4).order("X1000", 100, 1), "o1"),
                Reason.Kind.MATERIAL_SHORT,
                true,
                "alloy is short until 2027-03-02",
                "take 10 t",
                "4 t are left");
    }

    @Test
    void materialGoesToAMoreUrgentOrder() {
        Lateness answer = why(Cases.withAlloy(10).order("X1000", 100, 1).order("X1100", 100, 1, "priority: 3"), "o1");

        assertCause(answer, Reason.Kind.MATERIAL_SHORT, false, "until 2027-03-02", "0 t are left");
        assertThat(givingWay(answer)).containsExactly("o2");
        assertThat(answer.addedCost()).isEqualTo((3 - 1) * 100 * 10);
    }

    @Test
    void theGroupTakesTooLittle() {
        assertCause(
                why(
                        plant().set("/plant/groups", ONE_GROUP.formatted(60)).order("X1000", 100, 1, "group: 'mill'"),
                        "o1"),
                Reason.Kind.GROUP_LIMIT,
                true,
                "mill takes 60 t up to 2027-03-01",
                "needs 100 t");
    }

    @Test
    void theGroupIsFilledByAnotherOrder() {
        Lateness answer = why(
                plant().set("/plant/groups", ONE_GROUP.formatted(100))
                        .order("X1000", 100, 1, "group: 'mill'")
                        .order("Y1000", 100, 1, "group: 'mill'", "priority: 2"),
                "o1");

        assertCause(answer, Reason.Kind.GROUP_LIMIT, false, "the plan uses 100 t");
        assertThat(givingWay(answer)).containsExactly("o2");
    }

    @Test
    void anOutageTakesTheDay() {
        assertCause(
                why(plant().outage(100, 1400, "caster: 'C1'").order("X1000", 100, 1), "o1"),
                Reason.Kind.OUTAGE,
                true,
                "time for 0 heats",
                "Without the outage stop1 they would have time for 14");
    }

    @Test
    void theOrderIsMoreThanADayCanCast() {
        assertCause(
                why(plant().order("X1000", 800, 1), "o1"),
                Reason.Kind.CASTERS_FULL,
                true,
                "time for 14 heats",
                "it needs 16");
    }

    @Test
    void theCastersAreFullOfMoreUrgentOrders() {
        Lateness answer = why(plant().order("Y1000", 200, 1).order("X1000", 600, 1, "priority: 5"), "o1");

        assertCause(answer, Reason.Kind.CASTERS_FULL, false, "beside the planned sequences");
        assertThat(givingWay(answer)).containsExactly("o2");
        assertThat(answer.addedCost()).isPositive();
    }

    /** On day 3, its 10 t are two days late: 200. On day 1, the other 190 t would wait for two days: 380. */
    @Test
    void aRoundingErrorIsNoCost() {
        assertThat(Trial.addedCost(0.3, 0.1 + 0.2)).isZero();
        assertThat(Trial.addedCost(1e7 + 0.1, 1e7 + 0.35)).isEqualTo(0.25);
    }

    @Test
    void itIsCheaperLate() {
        Lateness answer = why(plant().order("Y1000", 10, 1).order("Y1000", 190, 3), "o1");

        assertCause(answer, Reason.Kind.CHEAPER_LATE, true, "costs 180 more");
        assertThat(givingWay(answer)).isEmpty();
        assertThat(answer.costProven()).isTrue();
    }

    /** Only Y can be cast on day 1. As a substitute it costs 50 a tonne, and a day's wait 10. */
    @Test
    void aBetterGradeWouldHaveItOnTimeAtItsPrice() {
        Lateness answer = why(
                plant().set("/plant/grades/1/serves", "[{grade: 'X', cost: 50}]")
                        .outage(0, Tiny.DAY, "grade: 'X'")
                        .order("X1000", 100, 1),
                "o1");

        assertCause(answer, Reason.Kind.CHEAPER_LATE, true, "costs 4,000 more");
    }

    @Test
    void anOrderThatNoSolveHasSeenYetIsSaidToBeWaitingForOne() {
        PlannedPlant plant = new PlannedPlant(plant().order("X1000", 100, 1).problem());
        plant.state(
                        FactKind.ORDER,
                        "new",
                        Tiny.json("{id: 'new', grade: 'Y', widthMm: 1000, tonnes: 100, due: '2027-03-01'}"))
                .answer();

        assertCause(
                Lateness.of(plant.sandbox(), "new", PlannedPlant.EFFORT).orElseThrow(),
                Reason.Kind.PLAN_KEPT,
                false,
                "costs no more");
        assertCause(
                Lateness.of(plant.sandbox(), "o1", PlannedPlant.EFFORT).orElseThrow(),
                Reason.Kind.NOT_LATE,
                true,
                "complete on 2027-03-01");
        assertThat(Lateness.of(plant.sandbox(), "unknown", PlannedPlant.EFFORT)).isEmpty();
    }

    @Test
    void noOrderSeemsToGiveWayForATie() {
        PlanVersion current = new PlannedPlant(
                        PlantGenerator.generate("p", new PlantGenerator.Shape(400, 3, 8, 20, 1.1), Tiny.NOW, 1))
                .answer();
        List<Order> reversed = new ArrayList<>(current.problem().orders());
        Collections.reverse(reversed);
        Problem problem = current.problem().withOrders(reversed);
        Map<String, Fulfilment> before = Fulfilment.of(current.problem(), current.plan());
        ToLongFunction<Plan> later = plan -> Fulfilment.of(problem, plan).values().stream()
                .filter(one -> one.lateKgDays() > before.get(one.order().id()).lateKgDays())
                .count();

        assertThat(later.applyAsLong(
                        Solver.allocate(problem, current.plan().sequences()).plan()))
                .isPositive();
        assertThat(later.applyAsLong(OrderParts.allocatedLike(current, problem, current.plan())))
                .isZero();
    }

    @Property(tries = 300, seed = "5")
    void noPlanHasAnOrderOnTimeAgainstAProof(@ForAll long seed) {
        assertProofsHold(RandomProblems.small(seed));
    }

    @Property(tries = 20, seed = "5")
    void norOnABookWithRangesBetterGradesAndThicknesses(@ForAll long seed) {
        assertProofsHold(
                RealBookGenerator.generate("p", new RealBookGenerator.Shape(30, 8, 25, 2, 3, 0.6), Tiny.NOW, seed));
    }

    private static void assertProofsHold(Problem problem) {
        for (Order order : problem.orders()) {
            int due = problem.days().dueDay(order);
            if (problem.days().holds(due)
                    && new Obstacles(problem, problem.now(), order, due)
                            .alone().stream().anyMatch(Reason::proven)) {
                Problem urgent = problem.withOrders(problem.orders().stream()
                        .map(one -> one.equals(order) ? one.withPriority(1e5) : one)
                        .toList());
                assertThat(Fulfilment.of(
                                        problem,
                                        Solver.repair(urgent, List.of()).plan())
                                .get(order.id())
                                .late())
                        .isTrue();
            }
        }
    }
}
