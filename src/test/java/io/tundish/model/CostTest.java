package io.tundish.model;

import static io.tundish.testing.Tiny.DAY;
import static io.tundish.testing.Tiny.cast;
import static io.tundish.testing.Tiny.give;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tundish.testing.Tiny;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Each cost part and key figure, worked out on paper. */
class CostTest {
    private final Tiny tiny = new Tiny();

    private Solution judged(List<Sequence> sequences, Allocation... allocations) {
        return Solution.judged(tiny.problem(), new Plan(sequences, List.of(allocations)));
    }

    @Test
    void changeoverAddsItsPartsAndAPairReplacesOneInItsDirection() {
        tiny.order("X1000", 100, 1)
                .order("Y900", 100, 1)
                .set("/plant/changeover/gradePairs", "[{from: 'Y', to: 'X', cost: 7}]");
        List<Sequence> line = List.of(
                cast("a", 0, "2X1000"), cast("b", 300, "2X1000"), cast("c", 600, "2Y900"), cast("d", 900, "2X1000"));
        assertThat(judged(line).cost().changeover()).isEqualTo(400 + (400 + 100 + 200) + (400 + 7 + 200));
    }

    @Test
    void changeoverIsFreeForASequenceThatIsAlreadyRunning() {
        List<Sequence> fixed = List.of(cast("running", -1, "2X1000"), cast("pinned", 300, "2Y1000"));
        tiny.fixed(fixed.get(0)).fixed(fixed.get(1)).set("/casterStates", "[{caster: 'C1', grade: 'Z', widthMm: 800}]");
        assertThat(judged(fixed).cost().changeover()).isEqualTo(500);
    }

    @Test
    void transitionCountsEachWidthChangeAndMix() {
        tiny.order("X1000", 100, 1)
                .set("/plant/maxSegments", "3")
                .set("/plant/widthChange", "{cost: 30}")
                .set("/plant/mixes", "[{from: 'X', to: 'Y', tonnes: 10, becomes: 'Z', cost: 4}]");
        Solution solution = judged(List.of(cast("a", 0, "1X1000", "1X900", "1Y900")));
        assertThat(solution.cost().transition()).isEqualTo(34);
        assertThat(solution.keyFigures().widthChanges()).isEqualTo(1);
        assertThat(solution.keyFigures().mixes()).isEqualTo(1);
    }

    @Test
    void earlyStopsAtTheHorizonAndLeftoversPaySurplusToo() {
        tiny.order("X1000", 60, 2).order("X1000", 30, 20);
        Solution solution = judged(List.of(cast("a", 0, "2X1000")), give("o1", "a", 60), give("o2", "a", 30));
        assertThat(solution.cost()).isEqualTo(new Cost(0, 0, 60 + 30 * 3 + 10 * 3, 0, 10 * 5, 0, 0));
        assertThat(solution.keyFigures().stockTonneDays()).isEqualTo(180);
    }

    @Test
    void lateAndUnmetGrowWithPriorityAndAnOverdueOrderCountsFromDayOne() {
        tiny.order("X1000", 130, -5, "priority: 2").order("Y1000", 70, 4);
        Solution solution = judged(List.of(cast("a", DAY, "2X1000")), give("o1", "a", 100));
        assertThat(solution.cost()).isEqualTo(new Cost(0, 0, 0, 2 * 10 * (100 + 30 * 3), 0, 2 * 20 * 30, 0));
        assertThat(solution.keyFigures().shortageTonneDays()).isEqualTo(190);
    }

    @Test
    void anEndAtMidnightBelongsToTheEarlierDay() {
        tiny.order("X1000", 100, 1);
        assertThat(judged(List.of(cast("a", DAY - 200, "2X1000")), give("o1", "a", 100))
                        .cost()
                        .total())
                .isZero();
        assertThat(judged(List.of(cast("a", DAY - 199, "2X1000")), give("o1", "a", 100))
                        .cost()
                        .total())
                .isEqualTo(1000);
    }

    @Test
    void shortfallCountsWhatSequencesLeaveOfTheTargetsLessTheLead() {
        tiny.order("X1000", 150, 1, "group: 'mill'")
                .set("/plant/groups", "[{id: 'mill', tonnesPerDay: 120, aheadTonnes: 20, shortfallCost: 3}]")
                .set("/stock", "[{grade: 'X', widthMm: 1000, tonnes: 50}]");
        Solution solution = judged(List.of(cast("a", 0, "2X1000")), give("o1", "a", 100), give("o1", null, 50));
        assertThat(solution.cost()).isEqualTo(new Cost(0, 0, 0, 0, 0, 0, 3 * (360 - 20 - 100)));
    }

    @Test
    void onTimeShareAndCasterUseLookOnlyInsideTheHorizon() {
        Sequence running = cast("running", -92, "2X1000");
        tiny.fixed(running).order("X1000", 200, 1).order("X1000", 500, 9);
        KeyFigures figures = judged(List.of(running), give("o1", "running", 50)).keyFigures();
        assertThat(figures.onTimeShare()).isEqualTo(0.25);
        assertThat(figures.casterUse()).containsExactly(new KeyFigures.CasterUse("C1", 108.0 / (3 * DAY)));
    }

    @Test
    void optimalNeedsABoundThatMeetsTheCostAndABoundAboveItIsRefused() {
        Solution idle = Solution.judged(tiny.order("X1000", 1, 3).problem(), new Plan(List.of(), List.of()));
        assertThat(idle.withLowerBound(29.99).optimal()).isFalse();
        assertThat(idle.withLowerBound(30).optimal()).isTrue();
        assertThatThrownBy(() -> idle.withLowerBound(30.1)).isInstanceOf(IllegalStateException.class);
    }
}
