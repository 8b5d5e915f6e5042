package io.tundish.solver.shop;

import io.tundish.model.Casting;
import io.tundish.model.Plant;
import io.tundish.model.Sequence;
import io.tundish.solver.problem.Timeline;
import java.util.BitSet;
import java.util.List;

/**
 * The work that a schedule asks of one stage of the melt shop, as a steady flow. What a period cannot do is done earlier, as far
 * as ladles may wait. What is left over then is the overload, which is about the heats that could not be timed.
 */
public final class StageLoad {
    private static final int PERIOD = StageCapacity.PERIOD_MINUTES;

    private final StageCapacity stage;
    private final double heatWork;

    /** By period: the work that is asked, the work that it passes to the period before, and what neither can do. */
    private final int[] asked;

    private final int[] passed;
    private final int[] overload;
    private long totalOverload;

    /** The pending change, noted at the ends of each run of heats: what it adds to that period, and to each earlier one. */
    private final int[] changeHere;

    private final int[] changeBefore;
    private final BitSet changed = new BitSet();

    public StageLoad(StageCapacity stage) {
        this.stage = stage;
        heatWork = stage.heatWork();
        asked = new int[stage.work.length];
        passed = new int[asked.length + 1];
        overload = new int[asked.length];
        changeHere = new int[asked.length];
        changeBefore = new int[asked.length];
    }

    /** Notes that the work of a run of heats comes ({@code sign} 1) or goes (-1). Each heat's is spread over as long as it takes to cast. */
    public void add(int grade, int castFrom, int heats, int heatMinutes, int sign) {
        int from = castFrom - stage.lead[grade] - heatMinutes / 2;
        int first = Math.max(stage.firstMinute, from);
        int last = Math.min(stage.lastMinute, from + heats * heatMinutes);
        if (stage.minutes[grade] > 0 && first < last) {
            int rate = sign * (stage.minutes[grade] * StageCapacity.UNITS_PER_MINUTE / heatMinutes);
            addUpTo(last, rate);
            addUpTo(first, -rate);
        }
    }

    /** Notes that the work of some sequences comes. */
    public void add(Plant plant, Timeline timeline, List<Sequence> sequences) {
        for (Sequence sequence : sequences) {
            for (Casting heat : Casting.of(plant, sequence)) {
                int start = timeline.minute(heat.start());
                add(
                        plant.grades().indexOf(plant.gradeOf(heat.pattern())),
                        start,
                        1,
                        timeline.minute(heat.end()) - start,
                        1);
            }
        }
    }

    private void addUpTo(int minute, int rate) {
        int period = minute / PERIOD;
        changeHere[period] += rate * (minute - period * PERIOD);
        changeBefore[period] += rate * PERIOD;
        changed.set(period);
    }

    /** The heats of overload that the pending change adds. With {@code keep} it is made, and otherwise forgotten. */
    public double settle(boolean keep) {
        long more = 0;
        for (int period = changed.length() - 1; period >= 0; period = changed.previousSetBit(period)) {
            int carried = passed[period + 1];
            int steady = 0;
            for (boolean differs = true; period >= 0 && differs; period--) {
                int work = asked[period] + steady + changeHere[period];
                int behind = Math.max(0, carried + work - stage.work[period]);
                carried = Math.min(behind, stage.mostAhead);
                more += behind - carried - overload[period];
                steady += changeBefore[period];
                differs = steady != 0 || carried != passed[period];
                changeHere[period] = 0;
                changeBefore[period] = 0;
                if (keep) {
                    asked[period] = work;
                    passed[period] = carried;
                    overload[period] = behind - carried;
                }
            }
        }
        changed.clear();
        totalOverload += keep ? more : 0;
        return more / heatWork;
    }

    public double overload() {
        return totalOverload / heatWork;
    }

    /** The heats of overload while the heats of a grade that are cast from one minute to another are at this stage. */
    public double overloadAround(int grade, int castFrom, int castTo) {
        return totalOverload == 0
                ? 0
                : overloadWithin(castFrom - stage.lead[grade] - PERIOD, castTo - stage.lead[grade]);
    }

    double overloadWithin(int from, int to) {
        long sum = 0;
        for (int period = Math.max(0, from / PERIOD); period < overload.length && period * PERIOD < to; period++) {
            sum += overload[period];
        }
        return sum / heatWork;
    }
}
