package io.tundish.model;

import static io.tundish.testing.Tiny.DAY;
import static io.tundish.testing.Tiny.cast;
import static io.tundish.testing.Tiny.give;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tundish.testing.Tiny;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Each rule on both sides of its edge. */
class RulesTest {
    private final Tiny tiny = new Tiny().order("X1000", 200, 1).order("Y1000", 100, 2);

    private List<Rule> broken(Sequence... sequences) {
        return broken(List.of(sequences));
    }

    private List<Rule> broken(List<Sequence> sequences, Allocation... allocations) {
        return Judge.judge(tiny.problem(), new Plan(sequences, List.of(allocations))).breaches().stream()
                .map(Breach::rule)
                .distinct()
                .toList();
    }

    @Test
    void sequenceLengthLiesBetweenTheSmallestLimitsOfItsGrades() {
        tiny.set("/plant/mixes", "[{from: 'X', to: 'Y', tonnes: 10, becomes: 'Z'}]")
                .set("/plant/grades/1/minHeats", "3")
                .set("/plant/grades/1/maxHeats", "3");
        assertThat(broken(cast("a", 0, "1X1000"))).containsExactly(Rule.SEQUENCE_LENGTH);
        assertThat(broken(cast("a", 0, "4X1000"))).isEmpty();
        assertThat(broken(cast("a", 0, "1X1000", "1Y1000"))).isEmpty();
        assertThat(broken(cast("a", 0, "2X1000", "2Y1000"))).containsExactly(Rule.SEQUENCE_LENGTH);
    }

    @Test
    void sequenceLengthLimitsTheSegments() {
        tiny.set("/plant/widthChange", "{}");
        Sequence three = cast("a", 0, "1X1000", "1X900", "1X800");
        assertThat(broken(three)).containsExactly(Rule.SEQUENCE_LENGTH);
        tiny.set("/plant/maxSegments", "3");
        assertThat(broken(three)).isEmpty();
    }

    @Test
    void transitionsChangeOneThingThatThePlantAllows() {
        assertThat(broken(cast("a", 0, "1X1000", "1X900"))).containsExactly(Rule.TRANSITIONS);
        tiny.set("/plant/widthChange", "{maxStepMm: 100, narrowingOnly: true}")
                .set("/plant/mixes", "[{from: 'X', to: 'Y', tonnes: 10, becomes: 'Z'}]");
        assertThat(broken(cast("a", 0, "1X1000", "1X900"))).isEmpty();
        assertThat(broken(cast("a", 0, "1X1000", "1Y1000"))).isEmpty();
        for (String second : List.of("1X899", "1X1001", "1X1000", "1Y900", "1Z1000")) {
            assertThat(broken(cast("a", 0, "1X1000", second))).as(second).containsExactly(Rule.TRANSITIONS);
        }
    }

    @Test
    void castingTimeFollowsTheFirstRateThatMatches() {
        tiny.set(
                "/plant/casters/0/rates",
                "[{grade: 'X', widthMm: 1000, minutesPerHeat: 100}, {widthMm: 1000, minutesPerHeat: 90}]");
        assertThat(broken(cast("a", 0, "2X1000"))).isEmpty();
        assertThat(broken(cast("a", 0, "2Y1000"))).containsExactly(Rule.CASTING_TIME);
    }

    @Test
    void castingTimeLiesInsideTheHorizonOnACasterOfThatWidth() {
        assertThat(broken(cast("a", 3 * DAY - 200, "2X1000"))).isEmpty();
        assertThat(broken(cast("a", 3 * DAY - 199, "2X1000"))).containsExactly(Rule.CASTING_TIME);
        assertThat(broken(cast("a", -1, "2X1000"))).contains(Rule.CASTING_TIME);
        tiny.set("/plant/casters/0/maxWidthMm", "999");
        assertThat(broken(cast("a", 0, "2X1000"))).containsExactly(Rule.CASTING_TIME);
    }

    @Test
    void changeoversNeedTheirMinutesAfterTheLastSequence() {
        assertThat(broken(cast("a", 0, "2X1000"), cast("b", 240, "2Y1000"))).isEmpty();
        assertThat(broken(cast("a", 0, "2X1000"), cast("b", 239, "2Y1000"))).containsExactly(Rule.CHANGEOVERS);
    }

    @Test
    void changeoversMayBeginBeforeNow() {
        tiny.set("/casterStates", "[{caster: 'C1', availableFrom: '2027-02-28T23:10Z', grade: 'Y', widthMm: 900}]");
        assertThat(broken(cast("a", 10, "2X1000"))).isEmpty();
        assertThat(broken(cast("a", 9, "2X1000"))).containsExactly(Rule.CHANGEOVERS);
    }

    @Test
    void outagesBarOnlyWhatTheyMatchAndOverlap() {
        tiny.outage(200, 500, "grade: 'X'");
        assertThat(broken(cast("a", 0, "2X1000"), cast("b", 240, "2Y1000"), cast("c", 500, "2X1000")))
                .isEmpty();
        assertThat(broken(cast("a", 1, "2X1000"))).containsExactly(Rule.OUTAGES);
        assertThat(broken(cast("a", 499, "2X1000"))).containsExactly(Rule.OUTAGES);
    }

    @Test
    void materialsAreUsedOnTheStartDayAndMayCarryOver() {
        tiny.set("/plant/materials", "[{id: 'iron'}]")
                .set("/plant/grades/0/uses", "{iron: 0.5}")
                .set(
                        "/supplies",
                        "[{id: 'old', material: 'iron', date: '2027-02-01', tonnes: 25}, {id: 'new', material: 'iron', date: '2027-03-02', tonnes: 25}]");
        assertThat(broken(cast("a", DAY - 1, "2X1000"))).containsExactly(Rule.MATERIALS);
        assertThat(broken(cast("a", DAY, "2X1000"))).isEmpty();
        tiny.set("/plant/materials/0/carriesOver", "false");
        assertThat(broken(cast("a", DAY, "2X1000"))).containsExactly(Rule.MATERIALS);
    }

    @Test
    void enoughDemandMeansMoreThanTheShare() {
        tiny.order("Z1000", 50, 1).order("Z1200", 50.001, 1);
        assertThat(broken(cast("a", 0, "2Z1000"))).containsExactly(Rule.ENOUGH_DEMAND);
        assertThat(broken(cast("a", 0, "2Z1200"))).isEmpty();
    }

    @Test
    void allocationGivesNoMoreThanIsOrderedOrHeld() {
        tiny.set("/stock", "[{grade: 'Y', widthMm: 1000, tonnes: 150}]");
        List<Sequence> one = List.of(cast("a", 0, "2X1000"));
        assertThat(broken(one, give("o1", "a", 100), give("o2", null, 100))).isEmpty();
        for (Allocation bad : List.of(
                give("o1", "a", 100.001),
                give("o2", null, 100.001),
                give("o2", "a", 1),
                give("o1", null, 1),
                give("o1", "a", 0),
                give("o9", "a", 1),
                give("o1", "b", 1))) {
            assertThat(broken(one, bad)).as(bad.toString()).containsExactly(Rule.ALLOCATION);
        }
    }

    @Test
    void allocationCountsAMixAsItsThirdGrade() {
        tiny.order("Z1000", 10, 1).set("/plant/mixes", "[{from: 'X', to: 'Y', tonnes: 10, becomes: 'Z'}]");
        List<Sequence> mixed = List.of(cast("a", 0, "1X1000", "1Y1000"));
        assertThat(broken(mixed, give("o1", "a", 50), give("o2", "a", 40), give("o3", "a", 10)))
                .isEmpty();
        assertThat(broken(mixed, give("o2", "a", 41))).containsExactly(Rule.ALLOCATION);
    }

    @Test
    void groupLimitsAddUpByDayAndSpareTheStock() {
        tiny.set(
                        "/plant/groups",
                        "[{id: 'mill', tonnesPerDay: 50, targets: [{date: '2027-03-02', tonnes: 20}], toleranceTonnes: 15, aheadTonnes: 5}]")
                .set("/orders/0/group", "'mill'")
                .set("/stock", "[{grade: 'X', widthMm: 1000, tonnes: 100}]");
        List<Sequence> two = List.of(cast("a", 0, "2X1000"), cast("b", DAY, "2X1000"));
        assertThat(broken(two, give("o1", "a", 60), give("o1", "b", 20), give("o1", null, 100)))
                .isEmpty();
        assertThat(broken(two, give("o1", "a", 60.001))).containsExactly(Rule.GROUP_LIMITS);
        assertThat(broken(two, give("o1", "a", 60), give("o1", "b", 20.001))).containsExactly(Rule.GROUP_LIMITS);
    }

    @Test
    void fixedSequencesStayAsGivenAndAreExcusedTheOtherRules() {
        Sequence running = cast("running", -50, "1Z900");
        Sequence pinned = cast("pinned", 40, "5Z1000", "1X900");
        tiny.fixed(running)
                .fixed(pinned)
                .outage(0, 100, "caster: 'C1'")
                .set("/plant/materials", "[{id: 'iron'}]")
                .set("/plant/grades/2/uses", "{iron: 1}");
        assertThat(broken(running, pinned)).isEmpty();
        assertThat(broken(running)).containsExactly(Rule.FIXED_SEQUENCES);
        assertThat(broken(running, cast("pinned", 41, "5Z1000", "1X900"))).containsExactly(Rule.FIXED_SEQUENCES);
    }

    @Test
    void fixedSequencesStillNeedTheirChangeoverAfterANewOne() {
        Sequence pinned = cast("pinned", 240, "2Y1000");
        tiny.fixed(pinned);
        assertThat(broken(pinned, cast("a", 0, "2X1000"))).isEmpty();
        assertThat(broken(pinned, cast("a", 1, "2X1000"))).containsExactly(Rule.CHANGEOVERS);
    }

    @Test
    void unknownNamesAreBreachesAndNoCrash() {
        Sequence known = cast("a", 0, "2X1000");
        assertThat(broken(new Sequence("a", "C9", known.start(), known.end(), known.segments())))
                .containsExactly(Rule.CASTING_TIME);
        assertThat(broken(cast("a", 0, "2Q1000"))).containsExactly(Rule.SEQUENCE_LENGTH);
        assertThat(broken(known, cast("a", 500, "2X1000"))).containsExactly(Rule.ALLOCATION);
    }

    @Test
    void aPlanThatBreaksARuleNeverBecomesASolution() {
        assertThatThrownBy(() -> Solution.judged(tiny.problem(), new Plan(List.of(cast("a", 0, "1X1000")), List.of())))
                .hasMessageContaining("rule 1: a has 1 heats, not 2 to 4");
    }
}
