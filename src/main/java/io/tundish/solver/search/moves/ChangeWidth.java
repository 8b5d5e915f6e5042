package io.tundish.solver.search.moves;

import io.tundish.model.Changeovers;
import io.tundish.model.WidthChange;
import io.tundish.solver.flow.OrderFlow;
import io.tundish.solver.problem.Tranche;
import io.tundish.solver.search.data.FastRandom;
import io.tundish.solver.search.data.PatternInfo;
import io.tundish.solver.search.schedule.Lot;
import io.tundish.solver.search.schedule.LotPlacer;
import io.tundish.solver.search.schedule.Schedule;
import java.util.Arrays;
import java.util.Objects;

/** Gives a segment, and those that are mixed with it, another width. */
final class ChangeWidth extends SteelMove {
    private final int[] limits = widths.limits();

    ChangeWidth(Schedule schedule, OrderFlow flow, LotPlacer placer, FastRandom random) {
        super(schedule, flow, placer, random);
    }

    @Override
    boolean propose(Lot lot) {
        int segment = random.below(lot.chain.size);
        PatternInfo part = lot.chain.parts[segment];
        int width = width(lot, part);
        if (width == 0 || width == part.widthMm) {
            return false;
        }
        draft.of(lot);
        if (random.chance(0.8)) {
            setWidth(draft, part.widthMm, width);
        } else {
            draft.parts[segment] = patterns.of(part.gradeIndex, width);
        }
        return apply(draft, lot);
    }

    /** Zero for none. */
    private int width(Lot lot, PatternInfo part) {
        int kind = random.below(20);
        if (kind < 15) {
            Tranche tranche = kind < 6
                    ? flow.holder(part.steels[lot.caster], lot.castDay, random.below(8))
                    : trancheNear(part, lot.castDay, 6);
            return tranche == null ? 0 : widthFor(tranche.need());
        } else if (kind < 17) {
            // The same width as a neighbouring lot saves a part of the changeover.
            return part.widthMm == lot.chain.firstWidthMm && (part.widthMm != lot.chain.lastWidthMm || random.coin())
                    ? lot.previous.chain.lastWidthMm
                    : lot.next.chain.firstWidthMm;
        } else if (kind < 19) {
            return besideAnother(lot, part);
        }
        return limits.length == 0 ? 0 : limitNear(part.widthMm);
    }

    /** The width of another segment, or as near to this one as a width change or a changeover without a jump gets from there. */
    private int besideAnother(Lot lot, PatternInfo part) {
        WidthChange change = data.plant.widthChange();
        Changeovers.WidthJump jump = data.plant.changeovers().widthJump();
        int from = lot.chain.parts[random.below(lot.chain.size)].widthMm;
        int step = change == null || random.coin() ? 0 : Objects.requireNonNullElse(change.maxStepMm(), 0);
        if (from == part.widthMm && jump != null) {
            from = random.coin() ? lot.previous.chain.lastWidthMm : lot.next.chain.firstWidthMm;
            step = jump.overMm();
        }
        return from == 0 ? 0 : widths.castable(from < part.widthMm ? from + step : from - step, from > part.widthMm);
    }

    private int limitNear(int widthMm) {
        int found = Arrays.binarySearch(limits, widthMm);
        int step = random.step();
        int at = found >= 0 ? found + step : -found - 1 + (step > 0 ? step - 1 : step);
        return widths.castable(limits[Math.max(0, Math.min(limits.length - 1, at))], step > 0);
    }
}
