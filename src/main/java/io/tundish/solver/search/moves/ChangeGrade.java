package io.tundish.solver.search.moves;

import io.tundish.solver.flow.OrderFlow;
import io.tundish.solver.problem.Tranche;
import io.tundish.solver.search.data.FastRandom;
import io.tundish.solver.search.data.PatternInfo;
import io.tundish.solver.search.schedule.Lot;
import io.tundish.solver.search.schedule.LotPlacer;
import io.tundish.solver.search.schedule.Schedule;

/** Casts a segment, or all segments of its grade, in a related grade. */
final class ChangeGrade extends SteelMove {

    ChangeGrade(Schedule schedule, OrderFlow flow, LotPlacer placer, FastRandom random) {
        super(schedule, flow, placer, random);
    }

    @Override
    boolean propose(Lot lot) {
        int chosen = random.below(lot.chain.size);
        PatternInfo part = lot.chain.parts[chosen];
        Tranche guide = random.chance(0.3)
                ? flow.holder(part.steels[lot.caster], lot.castDay, random.below(8))
                : random.coin() ? trancheNear(part, lot.castDay, 8) : null;
        int grade = guide == null
                ? families.relativeOf(part.gradeIndex, random)
                : patterns.gradeIndex(guide.grade().id());
        if (grade == part.gradeIndex) {
            return false;
        }
        draft.of(lot);
        int kind = random.below(3);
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
