package io.tundish.solver.search;

import io.tundish.model.Changeovers;
import io.tundish.model.WidthChange;
import io.tundish.solver.basis.Tranche;
import io.tundish.solver.flow.OrderFlow;
import java.util.Arrays;
import java.util.Objects;

/** Gives a segment, and those that are mixed with it, another width. */
final class ChangeWidth extends SteelMove {
    private final int[] limits = widths.limits();

    ChangeWidth(Schedule schedule, OrderFlow flow, Placer placer, Dice dice) {
        super(schedule, flow, placer, dice);
    }

    @Override
    boolean propose(Lot lot) {
        int segment = dice.below(lot.chain.size);
        PatternInfo part = lot.chain.parts[segment];
        int width = width(lot, part);
        if (width == 0 || width == part.widthMm) {
            return false;
        }
        draft.of(lot);
        if (dice.chance(0.8)) {
            setWidth(draft, part.widthMm, width);
        } else {
            draft.parts[segment] = patterns.of(part.gradeIndex, width);
        }
        return apply(draft, lot);
    }

    /** Zero for none. */
    private int width(Lot lot, PatternInfo part) {
        int kind = dice.below(20);
        if (kind < 15) {
            Tranche tranche = kind < 6
                    ? flow.holder(part.steels[lot.caster], lot.castDay, dice.below(8))
                    : trancheNear(part, lot.castDay, 6);
            return tranche == null ? 0 : widthFor(tranche.need());
        } else if (kind < 17) {
            // The same width as a neighbouring lot saves a part of the changeover.
            return part.widthMm == lot.chain.firstWidthMm && (part.widthMm != lot.chain.lastWidthMm || dice.coin())
                    ? lot.previous.chain.lastWidthMm
                    : lot.next.chain.firstWidthMm;
        } else if (kind < 19) {
            return besideAnother(lot, part);
        }
        return limits.length == 0 ? 0 : limitNear(part.widthMm);
    }

    /** The width of another segment, or as near to this one as a width change or a changeover without a jump gets from there. */
    private int besideAnother(Lot lot, PatternInfo part) {
        WidthChange change = shop.plant.widthChange();
        Changeovers.WidthJump jump = shop.plant.changeovers().widthJump();
        int from = lot.chain.parts[dice.below(lot.chain.size)].widthMm;
        int step = change == null || dice.coin() ? 0 : Objects.requireNonNullElse(change.maxStepMm(), 0);
        if (from == part.widthMm && jump != null) {
            from = dice.coin() ? lot.previous.chain.lastWidthMm : lot.next.chain.firstWidthMm;
            step = jump.overMm();
        }
        return from == 0 ? 0 : widths.castable(from < part.widthMm ? from + step : from - step, from > part.widthMm);
    }

    private int limitNear(int widthMm) {
        int found = Arrays.binarySearch(limits, widthMm);
        int step = dice.step();
        int at = found >= 0 ? found + step : -found - 1 + (step > 0 ? step - 1 : step);
        return widths.castable(limits[Math.max(0, Math.min(limits.length - 1, at))], step > 0);
    }
}
