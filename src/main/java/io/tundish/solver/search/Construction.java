package io.tundish.solver.search;

import io.tundish.solver.basis.Budget;
import java.util.Comparator;
import java.util.PriorityQueue;

/** The constructive start: day by day, the lots that gain most from being cast by then, as long as they fit. */
final class Construction {
    private record Offer(int pattern, int heats, double price) {}

    private static final int TRIES = 3;
    private static final int MISSES_FOR_EACH_CASTER = 4;

    private final Schedule schedule;
    private final Shop shop;
    private final Placer placer;

    Construction(Schedule schedule, Placer placer) {
        this.schedule = schedule;
        this.shop = schedule.shop;
        this.placer = placer;
    }

    /** Adds to what the schedule already holds. */
    void fill(Budget budget) {
        for (int day = 1; day <= shop.days; day++) {
            PriorityQueue<Offer> offers =
                    new PriorityQueue<>(Comparator.comparingDouble(offer -> offer.price() / offer.heats()));
            for (int pattern = 0; pattern < shop.ordered; pattern++) {
                offer(pattern, day, offers);
            }
            for (int misses = 0;
                    !offers.isEmpty() && misses < MISSES_FOR_EACH_CASTER * shop.casters && !budget.over(); ) {
                Offer offer = offers.remove();
                if (add(offer, day)) {
                    offer(offer.pattern(), day, offers);
                } else {
                    misses++;
                }
            }
        }
    }

    /** Offers the best lot of a pattern that is short by the end of the day. */
    private void offer(int pattern, int day, PriorityQueue<Offer> offers) {
        Chain chain = schedule.chains.single(pattern);
        if (!schedule.output.isShort(pattern, day)) {
            return;
        }
        Offer best = new Offer(pattern, 0, 0);
        for (int heats = chain.minHeats; heats <= chain.maxHeats; heats++) {
            double price = schedule.output.priceOfHeats(pattern, day, heats);
            if (price >= best.price()) {
                break;
            }
            best = new Offer(pattern, heats, price);
        }
        if (best.heats() > 0) {
            offers.add(best);
        }
    }

    /** Tries the offer, then shorter lots, which may fit where it does not. */
    private boolean add(Offer offer, int day) {
        Chain chain = schedule.chains.single(offer.pattern());
        for (int attempt = 0; attempt < TRIES; attempt++) {
            int heats = offer.heats() - (offer.heats() - chain.minHeats) * attempt / (TRIES - 1);
            if (!placer.place(schedule.create(chain, heats), day)) {
                schedule.rollback();
            } else if (schedule.keepIfUnder(0)) {
                return true;
            }
        }
        return false;
    }
}
