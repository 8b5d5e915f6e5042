package io.tundish.solver.search;

import io.tundish.solver.problem.Budget;
import io.tundish.solver.search.cost.CumulativeOutput;
import io.tundish.solver.search.data.PatternChain;
import io.tundish.solver.search.data.SearchData;
import io.tundish.solver.search.schedule.LotPlacer;
import io.tundish.solver.search.schedule.Schedule;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/** The constructive start: day by day, the lots of {@link LotSizes} that gain most for each heat, as long as they fit. */
final class PlainConstruction {
    private record Offer(int pattern, int heats, double gainPerHeat) {}

    private static final int TRIES = 3;
    private static final int MISSES_FOR_EACH_CASTER = 4;

    private final Schedule schedule;
    private final SearchData data;
    private final LotPlacer placer;
    private final List<LotSizes> sizes = new ArrayList<>();

    private PlainConstruction(Schedule schedule, LotPlacer placer) {
        this.schedule = schedule;
        this.data = schedule.data;
        this.placer = placer;
    }

    /** Adds to what the schedule already holds. */
    static void fill(Schedule schedule, CumulativeOutput output, LotPlacer placer, Budget budget) {
        PlainConstruction construction = new PlainConstruction(schedule, placer);
        for (int pattern = 0; pattern < schedule.data.patternIndex.ordered && !budget.over(); pattern++) {
            construction.sizes.add(new LotSizes(schedule, output, pattern, schedule.data.usualChangeoverCost));
        }
        for (int day = 1; day <= schedule.data.days && !budget.over(); day++) {
            construction.fill(day);
        }
    }

    private void fill(int day) {
        PriorityQueue<Offer> offers = new PriorityQueue<>(Comparator.comparingDouble(offer -> -offer.gainPerHeat()));
        for (int pattern = 0; pattern < data.patternIndex.ordered; pattern++) {
            offer(pattern, day, offers);
        }
        for (int misses = 0; !offers.isEmpty() && misses < MISSES_FOR_EACH_CASTER * data.casters; ) {
            Offer offer = offers.remove();
            if (add(offer, day)) {
                offer(offer.pattern(), day, offers);
            } else {
                misses++;
            }
        }
    }

    private void offer(int pattern, int day, PriorityQueue<Offer> offers) {
        int heats =
                schedule.chains.single(pattern).allowsAny() ? sizes.get(pattern).nextLot(day) : 0;
        if (heats > 0) {
            offers.add(new Offer(pattern, heats, sizes.get(pattern).gain(day, heats) / heats));
        }
    }

    /** Tries the offer, then shorter lots, which may fit where it does not. No lot may be pushed to another day. */
    private boolean add(Offer offer, int day) {
        PatternChain chain = schedule.chains.single(offer.pattern());
        for (int attempt = 0; attempt < 2 * TRIES; attempt++) {
            int heats = offer.heats() - (offer.heats() - chain.minHeats) * (attempt / 2) / (TRIES - 1);
            if (!placer.place(
                    schedule.edit.create(chain, heats), day, attempt % 2 == 0 ? 0 : data.timeline.endOf(day - 1))) {
                schedule.rollback();
            } else if (schedule.keepIfItFits(0)) {
                sizes.get(offer.pattern()).add(heats);
                return true;
            }
        }
        return false;
    }
}
