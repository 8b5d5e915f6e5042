package io.tundish.solver.search.moves;

import io.tundish.solver.flow.OrderFlow;
import io.tundish.solver.search.data.FastRandom;
import io.tundish.solver.search.data.PatternInfo;
import io.tundish.solver.search.schedule.Lot;
import io.tundish.solver.search.schedule.LotDraft;
import io.tundish.solver.search.schedule.LotPlacer;
import io.tundish.solver.search.schedule.Schedule;

/** Pools the segments of a lot, or of two like ones, sorts them, and cuts them into one lot or two. */
final class Recut extends SteelMove {

    Recut(Schedule schedule, OrderFlow flow, LotPlacer placer, FastRandom random) {
        super(schedule, flow, placer, random);
    }

    @Override
    boolean propose(Lot lot) {
        Lot second = random.chance(0.15) ? null : lotLike(lot.chain.parts[random.below(lot.chain.size)], lot.end, lot);
        draft.of(lot);
        for (int segment = 0; second != null && segment < second.chain.size; segment++) {
            draft.add(second.chain.parts[segment], second.heatsOf(segment));
        }
        sort(random.coin());
        int total = draft.total();
        int cut = (second != null && draft.room() >= -1 && random.chance(0.7)) ? 0 : total / 2 + random.below(3) - 1;
        other.clear();
        while (cut > 0 && draft.size > 0) {
            PatternInfo part = draft.parts[0];
            int taken = draft.take(0, (draft.heats[0] == cut + 1 && random.chance(0.7)) ? cut + 1 : cut);
            other.add(part, taken);
            cut -= taken;
        }
        draft.fitLength(null);
        other.fitLength(null);
        LotDraft mine = random.coin() ? draft : other;
        LotDraft theirs = mine == draft ? other : draft;
        return apply(mine, lot) && (second == null ? launch(theirs, nearDay(lot.castDay)) : apply(theirs, second));
    }

    /** From wide to narrow, and perhaps grade by grade. */
    private void sort(boolean byGrade) {
        for (int sorted = 1; sorted < draft.size; sorted++) {
            for (int i = sorted; i > 0 && comesBefore(draft.parts[i], draft.parts[i - 1], byGrade); i--) {
                draft.swap(i, i - 1);
            }
        }
    }

    private static boolean comesBefore(PatternInfo one, PatternInfo next, boolean byGrade) {
        return (byGrade && one.gradeIndex != next.gradeIndex)
                ? one.gradeIndex < next.gradeIndex
                : one.widthMm > next.widthMm;
    }
}
