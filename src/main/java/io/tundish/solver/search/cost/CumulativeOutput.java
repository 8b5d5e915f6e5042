package io.tundish.solver.search.cost;

import io.tundish.solver.search.data.CostCurves;
import io.tundish.solver.search.data.PackedHeats;
import io.tundish.solver.search.data.PatternChain;
import io.tundish.solver.search.data.SearchData;

/** What the lots cast of each pattern up to each day, and the price of a pending change to it in O(days). */
public final class CumulativeOutput {
    private final int days;
    private final int stride;
    private final int unitsPerHeat;
    private final int[] through;
    private final double[] value;
    private CostCurves curves;

    private final int[] change;
    private final int[] firstDay;
    private final int[] lastDay;
    private final int[] changed;
    private int changedCount;

    CumulativeOutput(SearchData data, CostCurves curves) {
        int patterns = data.patternIndex.patterns.size();
        days = data.days;
        stride = days + 2;
        unitsPerHeat = data.patternIndex.unitsPerHeat;
        through = new int[patterns * stride];
        value = new double[patterns * stride];
        change = new int[patterns * stride];
        firstDay = new int[patterns];
        lastDay = new int[patterns];
        changed = new int[patterns];
        this.curves = curves;
        use(curves);
    }

    /** Prices by these curves from now on, and gives the cost of the whole output under them. */
    double use(CostCurves other) {
        curves = other;
        double total = other.constant();
        for (int pattern = 0; pattern < changed.length; pattern++) {
            for (int day = 1; day <= days; day++) {
                value[pattern * stride + day] = other.at(pattern, day, through[pattern * stride + day]);
                total += value[pattern * stride + day];
            }
        }
        return total;
    }

    CostCurves curves() {
        return curves;
    }

    /** Notes that a lot's output comes ({@code sign} 1) or goes (-1) on a day. */
    void add(PatternChain chain, long heats, int day, int sign) {
        for (int segment = 0; segment < chain.size; segment++) {
            add(chain.patterns[segment], day, sign * unitsPerHeat * PackedHeats.of(heats, segment));
        }
        int[] mixes = chain.mixes;
        for (int i = 0; i < mixes.length; i += 3) {
            add(mixes[i], day, -sign * mixes[i + 2]);
            add(mixes[i + 1], day, sign * mixes[i + 2]);
        }
    }

    /** Notes other heats in a lot that keeps its chain and its day. */
    void resize(PatternChain chain, long before, long after, int day) {
        for (int segment = 0; segment < chain.size; segment++) {
            int more = PackedHeats.of(after, segment) - PackedHeats.of(before, segment);
            if (more != 0) {
                add(chain.patterns[segment], day, more * unitsPerHeat);
            }
        }
    }

    private void add(int pattern, int day, int units) {
        change[pattern * stride + day] += units;
        if (firstDay[pattern] == 0) {
            changed[changedCount++] = pattern;
            firstDay[pattern] = day;
            lastDay[pattern] = day;
        } else {
            firstDay[pattern] = Math.min(firstDay[pattern], day);
            lastDay[pattern] = Math.max(lastDay[pattern], day);
        }
    }

    /** What the pending change adds to the cost. */
    double price() {
        double[] cache = curves.cache;
        double price = 0;
        for (int i = 0; i < changedCount; i++) {
            int pattern = changed[i];
            int row = pattern * stride;
            int cached = curves.cachedUnits[pattern];
            int last = lastDay[pattern];
            int day = firstDay[pattern];
            int cell = curves.cacheFrom[pattern] + (day - 1) * cached;
            int more = 0;
            for (; day <= days; day++, cell += cached) {
                more += change[row + day];
                if (more == 0 && day >= last) {
                    break;
                }
                int units = through[row + day] + more;
                price += (units < cached ? cache[cell + units] : curves.uncached(pattern, day, units))
                        - value[row + day];
            }
        }
        return price;
    }

    /** A day's value if so many more heats of a pattern were cast by then. */
    public double valueWith(int pattern, int day, int heats) {
        return curves.at(pattern, day, through[pattern * stride + day] + heats * unitsPerHeat);
    }

    /** A pattern's whole supply up to a day. */
    double tonnes(int pattern, int day) {
        return curves.tonnes(pattern, day, through[pattern * stride + day]);
    }

    /** How many patterns the pending change touches. */
    int changedCount() {
        return changedCount;
    }

    int changed(int index) {
        return changed[index];
    }

    /** Fills in a pattern's tonnes up to each day with the pending change, and gives the curves' value for them. */
    double pendingSupply(int pattern, double[] tonnes) {
        double sum = 0;
        int more = 0;
        tonnes[0] = curves.tonnes(pattern, 0, 0);
        for (int day = 1; day <= days; day++) {
            more += change[pattern * stride + day];
            int units = through[pattern * stride + day] + more;
            tonnes[day] = curves.tonnes(pattern, day, units);
            sum += more == 0 ? value[pattern * stride + day] : curves.at(pattern, day, units);
        }
        return sum;
    }

    void commit() {
        for (int i = 0; i < changedCount; i++) {
            int pattern = changed[i];
            int row = pattern * stride;
            int more = 0;
            for (int day = firstDay[pattern]; day <= days && (more != 0 || day <= lastDay[pattern]); day++) {
                more += change[row + day];
                through[row + day] += more;
                value[row + day] = curves.at(pattern, day, through[row + day]);
            }
        }
        discard();
    }

    void discard() {
        for (int i = 0; i < changedCount; i++) {
            int pattern = changed[i];
            for (int day = firstDay[pattern]; day <= lastDay[pattern]; day++) {
                change[pattern * stride + day] = 0;
            }
            firstDay[pattern] = 0;
        }
        changedCount = 0;
    }
}
