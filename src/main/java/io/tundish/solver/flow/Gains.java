package io.tundish.solver.flow;

import io.tundish.model.Steel;
import io.tundish.solver.problem.GroupPrices;
import io.tundish.solver.problem.OrderBook;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What each tranche gains by a tonne of some steel on some day, against getting nothing. It keeps what it has worked out. */
final class Gains {
    /** With more matches kept than this, it begins afresh. */
    private static final int MOST_KEPT = 2_000_000;

    /** The tranches that a steel suits, and the substitution cost with each. */
    @SuppressWarnings("ArrayRecordComponent") // never compared or printed
    private record Suited(int[] tranches, double[] prices) {}

    private final OrderBook book;
    private final Map<Steel, Suited> suited = new HashMap<>();
    private int kept;
    private GroupPrices prices;

    /** By the day of the steel, then tranche, before substitution. */
    private final double[] @Nullable [] byDay;

    private final int[] foundTranches;
    private final double[] foundPrices;
    private int found;

    Gains(OrderBook book, GroupPrices prices) {
        this.book = book;
        this.prices = prices;
        byDay = new double[book.timeline().dayCount() + 1][];
        foundTranches = new int[book.tranches().size()];
        foundPrices = new double[foundTranches.length];
    }

    void use(GroupPrices other) {
        prices = other;
        Arrays.fill(byDay, null);
    }

    /** Fills in the tranches that a source suits, and their gains. */
    void fillIn(Source source) {
        Suited matches = suited.get(source.steel);
        matches = matches == null ? find(source.steel) : matches;
        double[] onItsDay = on(source.day);
        source.tranches = matches.tranches();
        source.gains = new double[source.tranches.length];
        for (int edge = 0; edge < source.gains.length; edge++) {
            source.gains[edge] = onItsDay[source.tranches[edge]] - matches.prices()[edge];
        }
    }

    private Suited find(Steel steel) {
        found = 0;
        book.forEachMatch(steel, (tranche, price) -> {
            foundTranches[found] = tranche;
            foundPrices[found++] = price;
        });
        if (kept > MOST_KEPT) {
            suited.clear();
            kept = 0;
        }
        Suited matches = new Suited(Arrays.copyOf(foundTranches, found), Arrays.copyOf(foundPrices, found));
        suited.put(steel, matches);
        kept += 10 + found;
        return matches;
    }

    private double[] on(int day) {
        double[] gains = byDay[day];
        if (gains == null) {
            gains = book.tranches().stream()
                    .mapToDouble(tranche -> tranche.cost(tranche.never())
                            - tranche.cost(Math.max(1, day))
                            - prices.price(tranche.group(), day))
                    .toArray();
            byDay[day] = gains;
        }
        return gains;
    }
}
