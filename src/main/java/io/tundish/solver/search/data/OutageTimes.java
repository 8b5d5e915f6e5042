package io.tundish.solver.search.data;

import io.tundish.model.Caster;
import io.tundish.model.Outage;
import io.tundish.model.Pattern;
import io.tundish.solver.problem.OrderBook;
import io.tundish.solver.problem.Timeline;
import io.tundish.solver.shop.ShopOutages;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Rule 5 in the search, with the {@link ShopOutages}. Patterns and chains that the same outages bar share one table of their times. */
final class OutageTimes {
    /** Some of the outages, by their places in the problem's list. */
    static final class Matching {
        private final BitSet which;

        /** By caster: pairs of a start and an end, in the order of their starts. */
        private final int[][] spans;

        private Matching(BitSet which, int[][] spans) {
            this.which = which;
            this.spans = spans;
        }

        /** The first start from {@code earliest} on that keeps clear of them. */
        int clearStart(int caster, int earliest, int minutes) {
            int[] barred = spans[caster];
            int start = earliest;
            for (int i = 0; i < barred.length && barred[i] < start + minutes; i += 2) {
                start = Math.max(start, barred[i + 1]);
            }
            return start;
        }
    }

    private final Timeline timeline;
    private final List<Caster> casters;
    private final List<Outage> all;
    private final Map<BitSet, Matching> known = new ConcurrentHashMap<>();

    OutageTimes(OrderBook book) {
        timeline = book.timeline();
        casters = book.problem().plant().casters();
        all = Stream.concat(book.problem().casterOutages().stream(), ShopOutages.of(book.problem(), timeline).stream())
                .sorted(Comparator.comparing(Outage::from))
                .toList();
    }

    Matching of(Pattern pattern) {
        BitSet which = new BitSet();
        for (int i = 0; i < all.size(); i++) {
            which.set(
                    i, all.get(i).matches(Objects.requireNonNullElse(all.get(i).caster(), ""), pattern));
        }
        return of(which);
    }

    /** Those that bar any of some patterns. */
    Matching of(PatternInfo[] parts) {
        Matching any = parts.length == 0 ? of(new BitSet()) : parts[0].outages;
        for (PatternInfo part : parts) {
            if (part.outages != any) {
                BitSet both = (BitSet) any.which.clone();
                both.or(part.outages.which);
                any = of(both);
            }
        }
        return any;
    }

    private Matching of(BitSet which) {
        return known.computeIfAbsent(
                which,
                key -> new Matching(
                        key, casters.stream().map(caster -> spans(key, caster)).toArray(int[][]::new)));
    }

    private int[] spans(BitSet which, Caster caster) {
        return which.stream()
                .mapToObj(all::get)
                .filter(outage -> outage.caster() == null || caster.id().equals(outage.caster()))
                .flatMapToInt(outage -> IntStream.of(timeline.minute(outage.from()), timeline.endOf(outage)))
                .toArray();
    }
}
