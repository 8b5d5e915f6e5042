package io.tundish.replan;

import static io.tundish.replan.SampleFacts.hour;
import static io.tundish.replan.SampleFacts.sequence;
import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.model.Pattern;
import io.tundish.model.Steel;
import io.tundish.model.Stock;
import io.tundish.model.Tonnes;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** By hour 6, the casters have left 100 t of one pattern at 220 mm and 200 t at 250 mm. */
class StockCountsTest {
    private static final Pattern PATTERN = new Pattern("G", 1000);
    private static final Steel THIN = new Steel(PATTERN, 220);
    private static final Steel THICK = new Steel(PATTERN, 250);
    private static final Steel UNSTATED = new Steel(PATTERN, null);

    private final ReplannerRun run = new ReplannerRun();
    private final SampleFacts facts = run.facts.plantWithRange(0);

    StockCountsTest() {
        run.jumpTo(6)
                .facts
                .report("finished", sequence("a", "CC1", 1, 1))
                .report("finished", sequence("b", "CC2", 1, 2));
    }

    private Map<Steel, Integer> stock() {
        run.answer();
        return run.problem().stock().stream()
                .collect(Collectors.toMap(Stock::steel, one -> (int) (one.kg() / Tonnes.KG)));
    }

    @Test
    void aCountOfOneThicknessLeavesTheOther() {
        facts.count(THIN, 90, null);
        assertThat(stock()).isEqualTo(Map.of(THIN, 90, THICK, 200));

        facts.count(THIN, null, null);
        assertThat(stock()).isEqualTo(Map.of(THICK, 200));
    }

    @Test
    void aCountWithoutAThicknessHoldsWhatWasCastBeforeItOfAnyThickness() {
        facts.count(UNSTATED, 290, null);
        assertThat(stock()).isEqualTo(Map.of(UNSTATED, 290));

        facts.count(UNSTATED, 95, hour(2.5));
        assertThat(stock()).isEqualTo(Map.of(UNSTATED, 95, THICK, 200));
        run.until(24 * 16).restarted();
        assertThat(run.last().ledger().casts()).as("archived").isEmpty();
        assertThat(stock()).isEqualTo(Map.of(UNSTATED, 95, THICK, 200));
    }

    @Test
    void countsWithAndWithoutAThicknessAddUpInWhicheverOrderTheyCome() {
        facts.count(THIN, 90, hour(4)).count(UNSTATED, 210, hour(5));
        assertThat(stock()).isEqualTo(Map.of(THIN, 90, UNSTATED, 210));

        facts.count(THIN, 90, hour(5.5));
        assertThat(stock()).isEqualTo(Map.of(THIN, 90, UNSTATED, 210));
    }

    @Test
    void aThicknessThatWasLastCountedAsEmptyIsInALaterCountWithoutOne() {
        facts.count(THIN, 0, hour(0)).count(UNSTATED, 300, null);

        assertThat(stock()).isEqualTo(Map.of(UNSTATED, 300));
    }

    @Test
    void aCountWithAThicknessHoldsWhatACasterCastBeforeItStatedOne() {
        run.answer();
        facts.plant().report("finished", sequence("c", "CC1", 2, 3));
        assertThat(stock()).isEqualTo(Map.of(THIN, 100, THICK, 200, UNSTATED, 300));

        facts.plantWithRange(0).count(THIN, 400, null);
        assertThat(stock()).isEqualTo(Map.of(THIN, 400, THICK, 200));
    }

    @Test
    void whatAnOrderDrewAfterACountThatComesLateIsTakenFromThatCount() {
        facts.order("A", "G", 30, "2026-03-02", "'slabThicknessMm':220");
        run.until(25);
        assertThat(stock()).isEqualTo(Map.of(THIN, 70, THICK, 200));

        facts.count(UNSTATED, 300, hour(23));

        assertThat(stock()).isEqualTo(Map.of(UNSTATED, 270));
        assertThat(run.open()).isEmpty();
    }
}
