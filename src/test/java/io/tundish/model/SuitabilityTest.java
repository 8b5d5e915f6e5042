package io.tundish.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.testing.Tiny;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Rules 3, 4, 5, 7 and 8 with ranges, better grades and thickness, each on both sides of its edge. */
class SuitabilityTest {
    private final Tiny tiny = new Tiny()
            .set("/plant/widthRange", "{narrowerMm: 10, widerMm: 50, costPerMm: 0.1}")
            .set("/plant/grades/1/serves", "[{grade: 'X', cost: 4}]")
            .set("/plant/grades/2/serves", "[{grade: 'Y', cost: 3}]");

    private Verdict judged(Sequence sequence, Allocation... allocations) {
        return Judge.judge(tiny.problem(), new Plan(List.of(sequence), List.of(allocations)));
    }

    private List<Rule> broken(Sequence sequence, Allocation... allocations) {
        return judged(sequence, allocations).breaches().stream()
                .map(Breach::rule)
                .distinct()
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            priority: 1          | X | 1000 |     | 0
            priority: 1          | X | 990  |     | 1
            priority: 1          | X | 989  |     |
            priority: 1          | Y | 1050 | 220 | 9
            priority: 1          | Y | 1051 |     |
            priority: 1          | Z | 1000 |     |
            exactGrade: true     | Y | 1000 |     |
            maxWidthMm: 1100     | X | 1100 |     | 10
            maxWidthMm: 1100     | X | 990  |     | 1
            minWidthMm: 1000     | X | 999  |     |
            slabThicknessMm: 220 | X | 1000 | 220 | 0
            slabThicknessMm: 220 | X | 1000 |     | 0
            slabThicknessMm: 220 | X | 1000 | 250 |
            """)
    void steelSuitsAnOrderAtItsPriceOrNotAtAll(String field, String grade, int width, Integer thickness, Double price) {
        Problem problem = tiny.order("X1000", 100, 1, field).problem();
        Need need = new Suitability(problem.plant()).needOf(problem.orders().get(0));

        assertThat(need.price(new Steel(new Pattern(grade, width), thickness)))
                .isEqualTo(price == null ? OptionalDouble.empty() : OptionalDouble.of(price));
    }

    @Test
    void anAllocatedTonneIsPricedByItsOrdersGradeAndAnyOtherByItsOwn() {
        tiny.order("X1000", 60, 2).set("/plant/grades/1/earlyCost", "2").set("/plant/grades/1/surplusCost", "7");

        Verdict verdict = judged(Tiny.cast("a", 0, "2Y1020"), new Allocation("o1", "a", 60_000, "Y", 1020, null));

        assertThat(verdict.breaches()).isEmpty();
        assertThat(verdict.cost()).isEqualTo(new Cost(0, 0, 60 + 40 * 2 * 3, 0, 40 * 7, 0, 0, 60 * (4 + 2)));
    }

    @Test
    void anAllocationMustNameTheSteelThatItsSourceHolds() {
        tiny.order("X1000", 100, 1, "slabThicknessMm: 220")
                .set("/stock", "[{grade: 'X', widthMm: 1000, thicknessMm: 220, tonnes: 5}]");
        Sequence wider = Tiny.cast("a", 0, "2X1020");

        assertThat(broken(wider, Tiny.give("o1", "a", 5))).containsExactly(Rule.ALLOCATION);
        assertThat(broken(wider, new Allocation("o1", "a", 5000, null, 1020, null)))
                .isEmpty();
        assertThat(broken(wider, new Allocation("o1", "a", 5000, "Q", 1020, null)))
                .containsExactly(Rule.ALLOCATION);
        assertThat(broken(wider, Tiny.give("o1", null, 5))).containsExactly(Rule.ALLOCATION);
        assertThat(broken(wider, new Allocation("o1", null, 5000, null, null, 220)))
                .isEmpty();
    }

    @Test
    void enoughDemandCountsAllThatTheCastersSteelSuits() {
        tiny.order("X1000", 30, 1).order("X1040", 30, 1, "slabThicknessMm: 220");

        assertThat(broken(Tiny.cast("a", 0, "2Y1030"))).isEmpty();
        assertThat(broken(Tiny.cast("a", 0, "2Y1029"))).containsExactly(Rule.ENOUGH_DEMAND);
        tiny.set("/plant/casters/0/thicknessMm", "250");
        assertThat(broken(Tiny.cast("a", 0, "2Y1030"))).containsExactly(Rule.ENOUGH_DEMAND);
    }

    @Test
    void listedWidthsAndBandsBindTheSequences() {
        tiny.order("X1000", 100, 1)
                .set("/plant/castWidthsMm", "[1000, 1010, 1020, 1030]")
                .set("/plant/casters/0/rates", "[{minWidthMm: 1030, minutesPerHeat: 90}]")
                .outage(0, 500, "minWidthMm: 1001, maxWidthMm: 1010");

        assertThat(broken(Tiny.cast("a", 0, "2X1000"))).isEmpty();
        assertThat(broken(Tiny.cast("a", 0, "2X1010"))).containsExactly(Rule.OUTAGES);
        assertThat(broken(Tiny.cast("a", 0, "2X1015"))).containsExactly(Rule.CASTING_TIME);
        assertThat(broken(Tiny.cast("a", 0, "2X1020"))).isEmpty();
        assertThat(broken(Tiny.cast("a", 0, "2X1030"))).containsExactly(Rule.CASTING_TIME);
    }

    @Test
    void aWidthJumpReplacesTheWidthPartUnlessThePairIsListed() {
        Changeovers table = tiny.set("/plant/changeover/widthJump", "{overMm: 300, minutes: 45, cost: 900}")
                .set("/plant/changeover/widthPairs", "[{from: 1500, to: 1000, cost: 1}]")
                .problem()
                .plant()
                .changeovers();

        assertThat(table.widthPart(1000, 1300)).isEqualTo(new Changeover(20, 200));
        assertThat(table.widthPart(1000, 1301)).isEqualTo(new Changeover(45, 900));
        assertThat(table.widthPart(1500, 1000)).isEqualTo(new Changeover(0, 1));
    }
}
