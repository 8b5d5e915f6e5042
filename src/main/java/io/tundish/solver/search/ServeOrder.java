package io.tundish.solver.search;

import io.tundish.solver.basis.Tranche;
import io.tundish.solver.flow.OrderFlow;
import java.util.List;

/** Casts for an order that fares badly: as a segment of a lot near its due day, or in a new lot with other orders. */
final class ServeOrder extends SteelMove {
    private static final double NEW_LOT = 0.1;
    private static final int COMPARED = 12;

    ServeOrder(Schedule schedule, OrderFlow flow, Placer placer, Dice dice) {
        super(schedule, flow, placer, dice);
    }

    @Override
    boolean propose(Lot unused) {
        Tranche tranche = needy();
        PatternInfo part = patternFor(tranche);
        int day =
                Math.max(1, Math.min(shop.days, dice.chance(0.1) ? 1 + dice.below(shop.days) : nearDay(tranche.due())));
        int heats = (int) Math.min(part.grade.maxHeats(), 1 + (dice.coin() ? 0 : tranche.kg() / shop.plant.heatKg()));
        Lot lot = dice.chance(NEW_LOT) ? null : lotLike(part, shop.timeline.endOf(day) - 720, null);
        if (lot == null) {
            return newLot(part, heats, day);
        }
        draft.of(lot);
        if (draft.size == shop.maxSegments || dice.chance(0.25)) {
            int out = dice.coin() ? draft.nearestTo(part) : dice.below(draft.size);
            int freed = draft.take(out, Integer.MAX_VALUE);
            heats = dice.coin() ? freed : heats;
        } else if (dice.coin()) {
            draft.take(dice.coin() ? draft.nearestTo(part) : dice.below(draft.size), heats);
        }
        draft.fitLength(attach(draft, part, heats));
        return apply(draft, lot);
    }

    private Tranche needy() {
        List<Tranche> all = shop.book.tranches();
        Tranche worst = all.get(dice.below(all.size()));
        for (int tries = dice.below(COMPARED); tries > 0; tries--) {
            Tranche tranche = all.get(dice.below(all.size()));
            worst = weight(tranche) > weight(worst) ? tranche : worst;
        }
        return worst;
    }

    private double weight(Tranche tranche) {
        return loss(tranche) * Math.min(tranche.kg(), shop.plant.heatKg());
    }

    private PatternInfo patternFor(Tranche tranche) {
        int grade = patterns.gradeIndex(tranche.grade().id());
        int relative = dice.chance(0.2) ? families.relativeOf(grade, dice) : grade;
        return patterns.of(
                tranche.need()
                                .gradeCosts()
                                .containsKey(shop.plant.grades().get(relative).id())
                        ? relative
                        : grade,
                widthFor(tranche.need()));
    }

    private boolean newLot(PatternInfo first, int heats, int day) {
        draft.clear().add(first, heats + (dice.coin() ? 0 : dice.below(first.grade.maxHeats())));
        PatternInfo last = first;
        for (int tries = dice.below(shop.maxSegments); tries > 0 && draft.room() > 0; tries--) {
            Tranche next = trancheNear(last, day, 12);
            if (next != null) {
                last = attach(draft, patternFor(next), 1 + dice.below(2));
            }
        }
        draft.fitLength(null);
        return launch(draft, day);
    }
}
