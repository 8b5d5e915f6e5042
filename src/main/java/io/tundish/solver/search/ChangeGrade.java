package io.tundish.solver.search;

import io.tundish.solver.basis.Tranche;
import io.tundish.solver.flow.OrderFlow;

/** Casts a segment, or all segments of its grade, in a related grade. */
final class ChangeGrade extends SteelMove {

    ChangeGrade(Schedule schedule, OrderFlow flow, Placer placer, Dice dice) {
        super(schedule, flow, placer, dice);
    }

    @Override
    boolean propose(Lot lot) {
        int chosen = dice.below(lot.chain.size);
        PatternInfo part = lot.chain.parts[chosen];
        Tranche guide = dice.chance(0.3)
                ? flow.holder(part.steels[lot.caster], lot.castDay, dice.below(8))
                : dice.coin() ? trancheNear(part, lot.castDay, 8) : null;
        int grade = guide == null
                ? families.relativeOf(part.gradeIndex, dice)
                : patterns.gradeIndex(guide.grade().id());
        if (grade == part.gradeIndex) {
            return false;
        }
        draft.of(lot);
        int kind = dice.below(3);
        if (kind == 0 && draft.heats[chosen] > 1) {
            draft.take(chosen, 1);
            draft.add(patterns.of(grade, part.widthMm), 1);
        } else {
            for (int segment = 0; segment < draft.size; segment++) {
                if (segment == chosen || (kind == 1 && draft.parts[segment].gradeIndex == part.gradeIndex)) {
                    draft.parts[segment] = patterns.of(grade, draft.parts[segment].widthMm);
                }
            }
        }
        draft.fitLength(null);
        return apply(draft, lot);
    }
}
