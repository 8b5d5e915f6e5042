package io.tundish.solver.search.schedule;

import io.tundish.model.CasterState;
import io.tundish.model.Pattern;
import io.tundish.model.Problem;
import io.tundish.model.Segment;
import io.tundish.model.Sequence;
import io.tundish.solver.problem.Timeline;
import io.tundish.solver.search.data.PatternChain;
import io.tundish.solver.search.data.PatternChains;
import io.tundish.solver.search.data.PatternInfo;
import io.tundish.solver.search.data.SearchData;
import java.util.Arrays;
import java.util.Comparator;

/** Each caster's line of lots between two fixed ends, with an index by day. */
public final class CasterLines {
    private final SearchData data;
    private final Timeline timeline;
    private final int stride;
    private final Lot[] heads;
    private final Lot[] tails;
    private final Lot[] lastBefore;
    private final double fixedCost;

    /** Lines that hold the fixed sequences alone. Those already running are folded into the head. */
    CasterLines(SearchData data, PatternChains chains) {
        this.data = data;
        timeline = data.timeline;
        stride = data.days + 2;
        heads = new Lot[data.casters];
        tails = new Lot[data.casters];
        lastBefore = new Lot[data.casters * stride];
        double cost = 0;
        for (int caster = 0; caster < data.casters; caster++) {
            cost += lay(caster, chains);
            Arrays.fill(lastBefore, caster * stride, (caster + 1) * stride, heads[caster]);
            index(caster, 1, data.days);
        }
        fixedCost = cost;
    }

    private double lay(int caster, PatternChains chains) {
        Problem problem = data.book.problem();
        String id = data.plant.casters().get(caster).id();
        CasterState state = problem.stateOf(id);
        Pattern pattern = state.pattern();
        Lot last = fixedLot(
                caster,
                pattern == null ? chains.none : new PatternChain(data, data.patterns.of(pattern)),
                -Timeline.FAR,
                timeline.freeFrom(state));
        heads[caster] = last;
        double cost = 0;
        for (Sequence fixed : problem.fixed().stream()
                .filter(each -> each.caster().equals(id))
                .sorted(Comparator.comparing(Sequence::start))
                .toList()) {
            PatternChain chain = new PatternChain(
                    data,
                    fixed.segments().stream()
                            .map(Segment::pattern)
                            .map(data.patterns::of)
                            .toArray(PatternInfo[]::new));
            Lot lot = fixedLot(
                    caster, chain, timeline.minute(fixed.start()), Math.max(last.end, timeline.minute(fixed.end())));
            cost += chain.cost;
            if (lot.start < 0) {
                heads[caster] = lot;
            } else {
                cost += data.changeovers.cost(last.chain, chain);
                join(last, lot);
            }
            last = lot;
        }
        tails[caster] = fixedLot(caster, chains.none, timeline.horizon(), Timeline.FAR);
        join(last, tails[caster]);
        return cost;
    }

    private Lot fixedLot(int caster, PatternChain chain, int start, int end) {
        Lot lot = new Lot(chain, true);
        lot.caster = caster;
        lot.start = start;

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

    public Lot head(int caster) {
        return heads[caster];
    }

    boolean isTail(Lot lot) {
        return lot == tails[lot.caster];
    }

    /** The last lot that was cast before a day when the line was last indexed, or the head. */
    public Lot indexedBefore(int caster, int day) {
        return lastBefore[caster * stride + day];
    }

    /** The same as the line stands now, when the pending edit may have moved the lot that the index names. */
    public Lot lastBefore(int caster, int day) {
        int earlier = day;
        Lot lot = indexedBefore(caster, earlier);
        while (!lot.inLine || lot.caster != caster || (lot.castDay >= day && !lot.fixed)) {
            earlier = Math.min(earlier - 1, lot.before.castDay);
            lot = indexedBefore(caster, earlier);
        }
        while (lot.next.castDay < day) {
            lot = lot.next;
        }
        return lot;
    }

    int readyAfter(Lot previous, PatternChain chain) {
        return previous.end + data.changeovers.minutes(previous.chain, chain);
    }

    /** The earliest start of a lot of so many minutes after another. */
    int earliestStart(Lot previous, PatternChain chain, int minutes, int startFrom, int endFrom) {
        int released = Math.max(Math.max(data.firstMinute, startFrom), endFrom - minutes);
        return chain.clearOfOutages(previous.caster, Math.max(readyAfter(previous, chain), released), minutes);
    }

    /** Whether the next lot starts the moment that its changeover allows. */
    boolean isBackToBack(Lot lot) {
        return lot.next.start == readyAfter(lot, lot.next.chain);
    }

    /** Brings a line's index up to date, after changes to the lots of some days. */
    void index(int caster, int firstDay, int lastDay) {
        Lot lot = indexedBefore(caster, firstDay);
        for (int day = firstDay + 1; day <= data.days + 1; day++) {
            while (lot.next.castDay < day) {
                lot = lot.next;
            }
            lastBefore[caster * stride + day] = lot;
            if (day > lastDay && lot.next.castDay < day + 1) {
                return;
            }
        }
    }
}
