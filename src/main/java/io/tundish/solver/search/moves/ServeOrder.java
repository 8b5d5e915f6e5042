package io.tundish.solver.search.moves;

import io.tundish.solver.flow.OrderFlow;
import io.tundish.solver.problem.Tranche;
import io.tundish.solver.search.data.FastRandom;
import io.tundish.solver.search.data.PatternInfo;
import io.tundish.solver.search.schedule.Lot;
import io.tundish.solver.search.schedule.LotPlacer;
import io.tundish.solver.search.schedule.Schedule;

/** Casts for an order that fares badly: as a segment of a lot near its due day, or in a new lot with other orders. */
final class ServeOrder extends SteelMove {
    private static final double NEW_LOT = 0.1;
    private static final int COMPARED = 12;

    ServeOrder(Schedule schedule, OrderFlow flow, LotPlacer placer, FastRandom random) {
        super(schedule, flow, placer, random);
    }

    @Override
    boolean propose(Lot unused) {
        Tranche tranche = needy();
        PatternInfo part = patternFor(tranche);
        int day = Math.max(
                1, Math.min(data.days, random.chance(0.1) ? 1 + random.below(data.days) : nearDay(tranche.due())));
        int heats = (int) Math.min(part.grade.maxHeats(), 1 + (random.coin() ? 0 : tranche.kg() / data.plant.heatKg()));
        Lot lot = random.chance(NEW_LOT) ? null : lotLike(part, data.timeline.endOf(day) - 720, null);
        if (lot == null) {
            return newLot(part, heats, day);
        }
        draft.of(lot);
        if (draft.size == data.maxSegments || random.chance(0.25)) {
            int out = random.coin() ? draft.nearestTo(part) : random.below(draft.size);
            int freed = draft.take(out, Integer.MAX_VALUE);
            heats = random.coin() ? freed : heats;
        } else if (random.coin()) {
            draft.take(random.coin() ? draft.nearestTo(part) : random.below(draft.size), heats);
        }
        draft.fitLength(attach(draft, part, heats));
        return apply(draft, lot);
    }

    private Tranche needy() {
        Tranche worst = schedule.focus.tranche(random);
        for (int tries = random.below(COMPARED); tries > 0; tries--) {
            Tranche tranche = schedule.focus.tranche(random);
            worst = weight(tranche) > weight(worst) ? tranche : worst;
        }
        return worst;
    }

    private double weight(Tranche tranche) {
        return loss(tranche) * Math.min(tranche.kg(), data.plant.heatKg());
    }

    private PatternInfo patternFor(Tranche tranche) {
        int grade = patterns.gradeIndex(tranche.grade().id());
        int relative = random.chance(0.2) ? families.relativeOf(grade, random) : grade;
        return patterns.of(
                tranche.need()
                                .gradeCosts()
                                .containsKey(data.plant.grades().get(relative).id())
                        ? relative
                        : grade,
                widthFor(tranche.need()));
    }

    private boolean newLot(PatternInfo first, int heats, int day) {
        draft.clear().add(first, heats + (random.coin() ? 0 : random.below(first.grade.maxHeats())));
        PatternInfo last = first;
        for (int tries = random.below(data.maxSegments); tries > 0 && draft.room() > 0; tries--) {
            Tranche next = trancheNear(last, day, 12);
            if (next != null) {
                last = attach(draft, patternFor(next), 1 + random.below(2));
            }
        }
        draft.fitLength(null);
        return launch(draft, day);
    }
}
