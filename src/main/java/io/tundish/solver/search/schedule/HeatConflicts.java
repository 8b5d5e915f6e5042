package io.tundish.solver.search.schedule;

import io.tundish.model.MeltShop;
import io.tundish.solver.search.data.SearchData;
import io.tundish.solver.shop.ListSchedule;

/** Times the heats of the first lots one by one. Side by side, two sequences may fit or not by a few minutes, which no flow shows. */
final class HeatConflicts {
    /** Fixed heats that are cast longer than this before the first lot are out of its way. */
    private static final int LOOK_BACK_MINUTES = 360;

    private final SearchData data;
    private final CasterLines lines;
    private final ListSchedule timing;
    private final double waitCost;

    /** As of the last commit. */
    private int conflicts;

    private int conflictMinutes;

    private double waiting;

    HeatConflicts(SearchData data, MeltShop shop, CasterLines lines) {
        this.data = data;
        this.lines = lines;
        waitCost = shop.waitCost();
        timing = new ListSchedule(data.book.problem(), shop, data.firstMinute - LOOK_BACK_MINUTES, data.timedMinutes);
        keep();
    }

    /** The schedule's waits, and its conflicts at a price for a whole heat's minutes and a fine for each. */
    double total(double price, double fine) {
        return waiting + priced(conflictMinutes, conflicts, price, fine);
    }

    private static double priced(int minutes, int heats, double price, double fine) {
        return price * minutes / ListSchedule.MOST_CONFLICT_MINUTES + fine * heats;
    }

    boolean concerns(LotStack touched) {
        for (int i = 0; i < touched.size(); i++) {
            if (isTimed(touched.get(i)) || isTimed(touched.get(i).before)) {
                return true;
            }
        }
        return false;
    }

    boolean isTimed(Lot lot) {
        return lot.inLine && lot.start < data.timedMinutes;
    }

    /** What the lines, as they now stand, add to {@link #total}. */
    double more(double price, double fine) {
        time();
        return waitCost * timing.waitMinutes()
                + priced(timing.conflictMinutes(), timing.conflicts(), price, fine)
                - total(price, fine);
    }

    void keep() {
        time();
        conflicts = timing.conflicts();
        conflictMinutes = timing.conflictMinutes();
        waiting = waitCost * timing.waitMinutes();
    }

    private void time() {
        timing.clear();
        for (int caster = 0; caster < data.casters; caster++) {
            for (Lot lot = lines.head(caster).next; !lines.isTail(lot) && isTimed(lot); lot = lot.next) {
                int castAt = lot.start;
                for (int segment = 0; !lot.fixed && segment < lot.chain.size; segment++) {
                    for (int heat = 0; heat < lot.heatsOf(segment); heat++) {
                        timing.add(lot.chain.parts[segment].gradeIndex, caster, castAt);
                        castAt += lot.chain.heatMinutes(caster, segment);
                    }
                }
            }
        }
        timing.run();
    }
}
