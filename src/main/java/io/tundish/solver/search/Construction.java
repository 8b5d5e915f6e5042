package io.tundish.solver.search;

import io.tundish.solver.basis.Budget;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/** The constructive start: day by day, the lots of {@link LotSizes} that gain most for each heat, as long as they fit. */
final class Construction {
    private record Offer(int pattern, int heats, double gainPerHeat) {}

    private static final int TRIES = 3;
    private static final int MISSES_FOR_EACH_CASTER = 4;

    private final Schedule schedule;
    private final Shop shop;
    private final Placer placer;
    private final List<LotSizes> sizes = new ArrayList<>();

    private Construction(Schedule schedule, Placer placer) {
        this.schedule = schedule;
        this.shop = schedule.shop;
        this.placer = placer;
    }

    /** Adds to what the schedule already holds. */
    static void fill(Schedule schedule, Output output, Placer placer, Budget budget) {
        Construction construction = new Construction(schedule, placer);
        for (int pattern = 0; pattern < schedule.shop.listing.ordered && !budget.over(); pattern++) {
            construction.sizes.add(new LotSizes(schedule, output, pattern, schedule.shop.usualChangeoverCost));
        }
        for (int day = 1; day <= schedule.shop.days && !budget.over(); day++) {
            construction.fill(day);
        }
    }

    private void fill(int day) {
        PriorityQueue<Offer> offers = new PriorityQueue<>(Comparator.comparingDouble(offer -> -offer.gainPerHeat()));
        for (int pattern = 0; pattern < shop.listing.ordered; pattern++) {
            offer(pattern, day, offers);
        }
        for (int misses = 0; !offers.isEmpty() && misses < MISSES_FOR_EACH_CASTER * shop.casters; ) {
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
        Chain chain = schedule.chains.single(offer.pattern());
        for (int attempt = 0; attempt < 2 * TRIES; attempt++) {
            int heats = offer.heats() - (offer.heats() - chain.minHeats) * (attempt / 2) / (TRIES - 1);
            if (!placer.place(
                    schedule.edit.create(chain, heats), day, attempt % 2 == 0 ? 0 : shop.timeline.endOf(day - 1))) {
                schedule.rollback();
            } else if (schedule.keepIfItFits(0)) {
                sizes.get(offer.pattern()).add(heats);
                return true;
            }
        }
        return false;
    }
}
