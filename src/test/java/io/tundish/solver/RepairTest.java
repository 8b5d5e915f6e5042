package io.tundish.solver;

import static io.tundish.testing.Tiny.DAY;
import static io.tundish.testing.Tiny.cast;
import static org.assertj.core.api.Assertions.assertThat;

import io.tundish.model.Judge;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.testing.RandomProblems;
import io.tundish.testing.Tiny;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RepairTest {
    private final Tiny tiny = new Tiny().order("X1000", 100, 1).order("Y1000", 100, 2);
    private final List<Sequence> last = List.of(cast("s1", 77, "2X1000"), cast("s2", DAY + 5, "2Y1000"));

    private List<Sequence> repaired() {
        return Solver.repair(tiny.problem(), last).plan().sequences();
    }

    @Test
    void aPlanThatStillHoldsKeepsItsTimes() {
        assertThat(repaired()).isEqualTo(last);
    }

    @Test
    void anOutagePutsOffOnlyWhatItHits() {
        tiny.outage(100, 400, "caster: 'C1'");
        assertThat(repaired()).containsExactly(cast("s1", 400, "2X1000"), last.get(1));
    }

    @Test
    void whatAGoneCasterWasToCastGoesToAnother() {
        tiny.set("/plant/casters/0/id", "'C2'");
        assertThat(Solver.repair(tiny.problem(), last).keyFigures().onTimeShare())
                .isEqualTo(1);
    }

    @Test
    void aSequenceWhoseOrdersAreGoneIsDropped() {
        tiny.tree().withArrayProperty("orders").remove(1);
        assertThat(repaired()).containsExactly(last.get(0));
    }

    @Property(tries = 150, seed = "4")
    void thePlanOfAnyOtherProblemIsRepairedToAValidOne(@ForAll long seed) {
        Problem problem = RandomProblems.small(seed);
        List<Sequence> foreign =
                Solver.repair(RandomProblems.small(seed + 1), List.of()).plan().sequences();
        assertThat(Judge.judge(problem, Solver.repair(problem, foreign).plan()).breaches())
                .isEmpty();
    }
}
