package io.tundish.solver.search;

import io.tundish.model.CasterState;
import io.tundish.model.Pattern;
import io.tundish.model.Problem;
import io.tundish.model.Segment;
import io.tundish.model.Sequence;
import io.tundish.solver.basis.Timeline;
import java.util.Comparator;

/** Each caster's line of lots between two fixed ends, with an index by day. */
final class Lines {
    private final Shop shop;
    private final Timeline timeline;
    private final int stride;
    private final Lot[] heads;
    private final Lot[] tails;
    private final Lot[] lastBefore;
    private final double fixedCost;

    /** Lines that hold the fixed sequences alone. Those already running are folded into the head. */
    Lines(Shop shop, Chains chains) {
        this.shop = shop;
        timeline = shop.timeline;
        stride = shop.days + 2;
        heads = new Lot[shop.casters];
        tails = new Lot[shop.casters];
        lastBefore = new Lot[shop.casters * stride];
        double cost = 0;
        for (int caster = 0; caster < shop.casters; caster++) {
            cost += lay(caster, chains);
            index(caster);
        }
        fixedCost = cost;
    }

    private double lay(int caster, Chains chains) {
        Problem problem = shop.book.problem();
        String id = shop.plant.casters().get(caster).id();
        CasterState state = problem.stateOf(id);
        Pattern pattern = state.pattern();
        Lot last = fixedLot(
                caster,
                pattern == null ? chains.none : chains.single(shop.indexOf(pattern)),
                -Timeline.FAR,
                timeline.freeFrom(state));
        heads[caster] = last;
        double cost = 0;
        for (Sequence fixed : problem.fixed().stream()
                .filter(each -> each.caster().equals(id))
                .sorted(Comparator.comparing(Sequence::start))
                .toList()) {
            Chain chain = new Chain(
                    shop,
                    fixed.segments().stream()
                            .map(Segment::pattern)
                            .mapToInt(shop::indexOf)
                            .toArray());
            Lot lot = fixedLot(
                    caster, chain, timeline.minute(fixed.start()), Math.max(last.end, timeline.minute(fixed.end())));
            cost += chain.transitionCost;
            if (lot.start < 0) {
                heads[caster] = lot;
            } else {
                cost += shop.changeovers.cost(last.chain, chain);
                join(last, lot);
            }
            last = lot;
        }
        tails[caster] = fixedLot(caster, chains.none, timeline.horizon(), Timeline.FAR);
        join(last, tails[caster]);
        return cost;
    }

    private Lot fixedLot(int caster, Chain chain, int start, int end) {
        Lot lot = new Lot(chain, true);
        lot.caster = caster;
        lot.start = start;
        lot.latestStart = start;
        lot.end = end;
        lot.castDay = timeline.castDay(Math.max(1, Math.min(end, timeline.horizon() + 1)));
        lot.inLine = true;
        return lot;
    }

    static void join(Lot first, Lot second) {
        first.next = second;
        second.previous = first;
    }

    /** The changeovers and transitions of the fixed sequences on their own. */
    double fixedCost() {
        return fixedCost;
    }

    Lot head(int caster) {
        return heads[caster];
    }

    boolean isTail(Lot lot) {
        return lot == tails[lot.caster];
    }

    /** The last lot that was cast before a day when the line was last indexed, or the head. */
    Lot lastBefore(int caster, int day) {
        return lastBefore[caster * stride + day];
    }

    /** Brings a line's index and its lots' latest starts up to date. */
    void index(int caster) {
        int day = shop.days + 1;
        Lot head = heads[caster];
        for (Lot lot = tails[caster].previous; ; lot = lot.previous) {
            for (; day > lot.castDay || (lot == head && day > 0); day--) {
                lastBefore[caster * stride + day] = lot;
            }
            if (lot == head) {
                return;
            }
            if (!lot.fixed) {
                int latestEnd = Math.min(
                        timeline.endOf(lot.castDay),
                        lot.next.latestStart - shop.changeovers.minutes(lot.chain, lot.next.chain));
                lot.latestStart = Math.min(latestEnd, lot.chain.nextOutage(caster, lot.end)) - (lot.end - lot.start);
            }
        }
    }
}
