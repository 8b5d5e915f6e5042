package io.tundish.solver.bound;

import static java.util.Objects.requireNonNull;

import io.tundish.model.WidthBand;
import io.tundish.solver.problem.OrderBook;
import io.tundish.solver.problem.Tranche;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** Cuts all possible widths into ranges. A bound lets a range do what any of its widths could, so it holds for every width. */
final class WidthRanges {
    /** From one width to another, both included. */
    record Range(int fromMm, int toMm) {
        boolean meets(WidthBand band) {
            return (band.minMm() == null || toMm >= band.minMm()) && (band.maxMm() == null || fromMm <= band.maxMm());
        }

        int nearestTo(int widthMm) {
            return Math.max(fromMm, Math.min(toMm, widthMm));
        }
    }

    private static final int WIDEST = 1 << 30;

    private WidthRanges() {}

    /**
     * In rising order. Where the orders' limits are few enough, each starts or ends a range. Otherwise the ranges are of about
     * equal breadth, but a width that much is ordered in stays on its own.
     */
    static List<Range> of(OrderBook book, int most) {
        List<Integer> listed = book.problem().plant().castWidthsMm();
        if (!listed.isEmpty() && listed.size() <= most) {
            return listed.stream()
                    .sorted()
                    .distinct()
                    .map(width -> new Range(width, width))
                    .toList();
        }
        TreeMap<Integer, Long> kgByStart = new TreeMap<>();
        for (Tranche tranche : book.tranches()) {
            kgByStart.merge(tranche.need().minWidthMm(), tranche.kg(), Long::sum);
            kgByStart.merge(tranche.need().pattern().widthMm(), tranche.kg(), Long::sum);
            kgByStart.merge(Math.min(WIDEST - 1, tranche.need().maxWidthMm()) + 1, tranche.kg(), Long::sum);
        }
        TreeSet<Integer> starts = new TreeSet<>(kgByStart.keySet());
        // Of two neighbouring cuts, the one goes that parts the fewest tonnes over the least breadth.
        while (starts.size() > Math.max(2, most)) {
            starts.remove(Collections.min(
                    starts.subSet(starts.first(), false, starts.last(), false),
                    Comparator.comparingDouble(start -> loss(kgByStart, starts, start))));
        }
        List<Range> ranges = new ArrayList<>();
        int from = Math.min(0, starts.isEmpty() ? 0 : starts.first() - 1);
        starts.add(WIDEST + 1);
        for (int start : starts) {
            ranges.add(new Range(from, start - 1));
            from = start;
        }
        return ranges;
    }

    private static double loss(NavigableMap<Integer, Long> kgByStart, NavigableSet<Integer> starts, int start) {
        int below = requireNonNull(starts.lower(start));
        int above = requireNonNull(starts.higher(start));
        return (double) (start - below)
                * kgByStart.subMap(start, above).values().stream()
                        .mapToLong(Long::longValue)
                        .sum();
    }
}
