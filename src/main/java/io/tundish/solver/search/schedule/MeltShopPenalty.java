package io.tundish.solver.search.schedule;

import io.tundish.model.MeltShop;
import io.tundish.solver.search.data.SearchData;
import io.tundish.solver.shop.Overload;
import io.tundish.solver.shop.StageLoad;
import org.jspecify.annotations.Nullable;

/** Rule 11 in the search: a price for each heat by which the lots overload a stage, and for each of the first heats that cannot be timed. */
public final class MeltShopPenalty {
    /** At a run's start the price is this share of the full one, so that lots can pass each other. */
    private static final double FIRST_SHARE = 0.02;

    /** To mend one conflict, the fitter often gives up several heats, and the first day's are the dearest. */
    private static final double FINE = 4;

    private static final int FINE_LATENESS = 10;

    /** An edit is followed up if it would pay with a relief of this share of a changeover, and of all fines. */
    private static final double MOST_HOPE = 0.25;

    private final StageLoad[] stages;
    private final @Nullable HeatConflicts conflicts;
    private final LotStack touched;
    private final double fullPrice;
    private final double mostHope;

    private double price;

    /** Even a minute of conflict can cost a whole heat. But a fine for that stops lots from growing, so it comes late in a run. */
    private double fine;

    private boolean mending;

    MeltShopPenalty(SearchData data, CasterLines lines, LotStack touched) {
        this.touched = touched;
        MeltShop shop = data.plant.meltShop();
        conflicts = shop == null ? null : new HeatConflicts(data, shop, lines);
        stages = data.stages.stream().map(StageLoad::new).toArray(StageLoad[]::new);
        fullPrice = Overload.pricePerHeat(data.plant);
        mostHope = MOST_HOPE * data.usualChangeoverCost;
        for (StageLoad stage : stages) {
            stage.add(data.plant, data.timeline, data.book.problem().fixed());
            stage.settle(true);
        }
        mend();
    }

    /** Sets the price for a run that is so far on, from 0 to 1. */
    public void adjust(double done) {
        price = fullPrice * StrictMath.pow(FIRST_SHARE, 1 - done);

        fine = FINE * price * StrictMath.pow(done, FINE_LATENESS);
        mending = false;
    }

    /**
     * Sets the full price, but gives nothing for easing the first heats. The fitter often finds a way for those that the search
     * does not see, and a repair should then leave them alone.
     */
    public void mend() {
        adjust(1);
        mending = true;
    }

    /** The schedule's waits, and its overload and conflicts at the full price. */
    double total() {
        double heats = 0;
        for (StageLoad stage : stages) {
            heats += stage.overload();
        }
        return fullPrice * heats + (conflicts == null ? 0 : conflicts.total(fullPrice, FINE * fullPrice));
    }

    /** Whether a lot may have a part in the penalty. */
    public boolean troubles(Lot lot) {
        boolean troubles = conflicts != null && conflicts.isTimed(lot) && conflicts.total(1, 1) > 0;
        for (int stage = 0; stage < stages.length && !troubles; stage++) {
            troubles = stages[stage].overloadAround(lot.chain.parts[0].gradeIndex, lot.start, lot.end) > 0;
        }
        return troubles;
    }

    /** What the pending edit may be hoped to take off the penalty, before its times are known. */
    double hopedRelief() {
        if (conflicts == null) {
            return 0;
        }
        boolean timed = conflicts.concerns(touched);
        double hope = timed ? conflicts.total(price, fine) : 0;
        for (int i = 0; i < touched.size() && hope < mostHope; i++) {
            Lot before = touched.get(i).before;
            for (int stage = 0; before.inLine && stage < stages.length; stage++) {
                hope += price
                        * stages[stage].overloadAround(before.chain.parts[0].gradeIndex, before.start, before.end);
            }
        }
        return Math.min(mostHope, hope) + (timed && !mending ? conflicts.total(0, fine) - conflicts.total(0, 0) : 0);
    }

    /** What a settled edit adds to the penalty; infinite if that does not look to be under {@code most}. */
    public double more(double most) {
        if (conflicts == null) {
            return 0;
        } else if (most <= 0 && most + hopedRelief() <= 0) {
            return Schedule.BROKEN;
        }
        double more = price * settle(false);
        if (!conflicts.concerns(touched)) {
            return more;
        } else if (more - conflicts.total(price, fine) >= most) {
            return Schedule.BROKEN;
        }
        more += conflicts.more(price, fine);
        return mending ? Math.max(0, more) : more;
    }

    void commit() {
        settle(true);
        if (conflicts != null && conflicts.concerns(touched)) {
            conflicts.keep();
        }
    }

    private double settle(boolean keep) {
        double heats = 0;
        for (StageLoad stage : stages) {
            for (int i = 0; i < touched.size(); i++) {
                add(stage, touched.get(i).before, -1);
                add(stage, touched.get(i), 1);
            }
            heats += stage.settle(keep);
        }
        return heats;
    }

    private static void add(StageLoad stage, Lot lot, int sign) {
        int start = lot.start;
        for (int segment = 0; lot.inLine && segment < lot.chain.size; segment++) {
            int heatMinutes = lot.chain.heatMinutes(lot.caster, segment);
            stage.add(lot.chain.parts[segment].gradeIndex, start, lot.heatsOf(segment), heatMinutes, sign);
            start += heatMinutes * lot.heatsOf(segment);
        }
    }
}
