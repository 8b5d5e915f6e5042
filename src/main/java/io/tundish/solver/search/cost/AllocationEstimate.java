package io.tundish.solver.search.cost;

import io.tundish.model.Tonnes;
import io.tundish.solver.SearchPart;
import io.tundish.solver.problem.Tranche;
import io.tundish.solver.search.data.CostCurves;
import io.tundish.solver.search.data.PatternTranches;
import io.tundish.solver.search.data.SearchData;
import io.tundish.solver.search.schedule.Schedule;
import java.util.Arrays;
import java.util.Set;

/**
 * Gives each day's steel out to the tranches for good, and prices what that costs beyond the {@link CostCurves}. They let an
 * urgent order take, on its due day, steel that a plain order already had, where in truth it must be held back from the
 * day it is cast. Nor do they know what the groups get. This takes O(tranches × lots), so only an edit that may be kept
 * is asked.
 */
final class AllocationEstimate {

    /** The order in which a pattern's tranches take one day's steel, what a tonne saves with each, and its cell. */
    @SuppressWarnings("ArrayRecordComponent") // never compared or printed
    private record Queue(int[] tranches, double[] savings, int[] cells) {}

    /** One pattern's steel as it was given out: its cost beyond the curves, and the groups' assignments. */
    private static final class Sharing {
        final int[] cells;
        final double[] tonnes;
        int assignments;
        double beyond;

        Sharing(int most) {
            cells = new int[most];
            tonnes = new double[most];
        }
    }

    private static final int NO_CELL = -1;
    private static final Queue NOT_MADE = new Queue(new int[0], new double[0], new int[0]);

    final GroupMultipliers multipliers;
    private final SearchData data;
    private final CumulativeOutput output;
    private final double heatTonnes;
    private final boolean curved;
    private final boolean[] exactInCurves;

    /** By pattern, cast day (0 for stock) and the day of the next lot. They are made when first needed. */
    private final Queue[][][] queues;

    private final Sharing[] kept;
    private final Sharing[] pending;
    private final double[] supply;
    private final double[] open;
    private double total;
    private double penalty;

    AllocationEstimate(SearchData data, CumulativeOutput output, Set<SearchPart> without) {
        this.data = data;
        this.output = output;
        multipliers = new GroupMultipliers(data);
        curved = !without.contains(SearchPart.GROUP_PRICES);
        heatTonnes = Tonnes.of((double) data.plant.heatKg());
        int patterns = data.patternIndex.patterns.size();
        exactInCurves = new boolean[patterns];
        kept = new Sharing[patterns];
        pending = new Sharing[patterns];
        for (int pattern = 0; pattern < patterns; pattern++) {
            exactInCurves[pattern] =
                    without.contains(SearchPart.SHARES) || data.patternIndex.takers[pattern].areAlike();
            // Each assignment fills a tranche or empties a day.
            int most = data.patternIndex.takers[pattern].tonnes.length + data.days + 1;
            kept[pattern] = new Sharing(most);
            pending[pattern] = new Sharing(most);
        }
        queues = new Queue[patterns][][];
        supply = new double[data.days + 1];
        open = new double
                [Arrays.stream(data.patternIndex.takers)
                        .mapToInt(each -> each.tonnes.length)
                        .max()
                        .orElse(0)];
    }

    /** Gives the whole output out afresh, under the curves now in use. */
    void refresh() {
        multipliers.discard();
        for (int pattern = 0; pattern < kept.length; pattern++) {
            queues[pattern] = new Queue[data.days + 1][0];
            share(pattern);
            noteAssignments(pattern);
            keep(pattern);
        }
        multipliers.commit();
    }

    /** The cost beyond the curves, with the multipliers' penalties since the last refresh. */
    double total() {
        return total;
    }

    /** What the pending change adds; infinite as soon as that looks to be {@code most} or more. */
    double price(double most) {
        double price = 0;
        int count = output.changedCount();
        for (int i = 0; i < count; i++) {
            price -= kept[output.changed(i)].beyond;
        }
        for (int i = 0; i < count; i++) {
            if (price >= most) {
                return Schedule.BROKEN;
            }
            price += share(output.changed(i));
        }
        if (price >= most) {
            return Schedule.BROKEN;
        }
        multipliers.discard();
        for (int i = 0; i < count; i++) {
            noteAssignments(output.changed(i));
        }
        penalty = count == 0 || !curved ? 0 : multipliers.morePenalty();
        return price + penalty;
    }

    /** Keeps what {@link #price} found. It must come before the output's own commit. */
    void commit() {
        for (int i = 0; i < output.changedCount(); i++) {
            keep(output.changed(i));
        }
        total += penalty;
        if (output.changedCount() > 0) {
            multipliers.commit();
        }
    }

    private void noteAssignments(int pattern) {
        Sharing before = kept[pattern];
        Sharing after = pending[pattern];
        for (int assignment = 0; assignment < before.assignments; assignment++) {
            multipliers.add(before.cells[assignment], -before.tonnes[assignment]);
        }
        for (int assignment = 0; assignment < after.assignments; assignment++) {
            multipliers.add(after.cells[assignment], after.tonnes[assignment]);
        }
    }

    private void keep(int pattern) {
        Sharing before = kept[pattern];
        kept[pattern] = pending[pattern];
        pending[pattern] = before;
        total += kept[pattern].beyond - before.beyond;
    }

    /** Gives out a pattern's steel with the pending change, and tells its cost beyond the curves. */
    private double share(int pattern) {
        if (exactInCurves[pattern]) {
            return 0;
        }
        PatternTranches takers = data.patternIndex.takers[pattern];
        Sharing sharing = pending[pattern];
        double cost = -output.pendingSupply(pattern, supply);
        int assignments = 0;
        System.arraycopy(takers.tonnes, 0, open, 0, takers.tonnes.length);
        for (int day = 0; day <= data.days; day++) {
            double left = supply[day] - (day == 0 ? 0 : supply[day - 1]);
            if (left > 0) {
                cost += left * data.book.leftoverCost(takers.tranches[0].grade(), Math.max(1, day));
                Queue queue = queue(pattern, day, nextLot(day));
                for (int i = 0; i < queue.tranches().length && left > 0; i++) {
                    int tranche = queue.tranches()[i];
                    double given = open[tranche] < left ? open[tranche] : left;
                    if (given > 0) {
                        open[tranche] -= given;
                        left -= given;
                        cost -= given * queue.savings()[i];
                        sharing.cells[assignments] = queue.cells()[i];
                        sharing.tonnes[assignments] = given;
                        assignments += queue.cells()[i] == NO_CELL ? 0 : 1;
                    }
                }
            }
        }
        sharing.assignments = assignments;
        sharing.beyond = cost;
        return cost;
    }

    /** The few tonnes that a mix leaves are nothing to wait for. */
    private int nextLot(int day) {
        int next = day + 1;
        while (next <= data.days && supply[next] - supply[day] < heatTonnes / 2) {
            next++;
        }
        return next;
    }

    private Queue queue(int pattern, int day, int next) {
        if (queues[pattern][day].length == 0) {
            queues[pattern][day] = new Queue[data.days + 2];
            Arrays.fill(queues[pattern][day], NOT_MADE);
        }
        Queue queue = queues[pattern][day][next];
        if (queue.tranches() == NOT_MADE.tranches()) {
            queue = newQueue(pattern, day, next);
            queues[pattern][day][next] = queue;
        }
        return queue;
    }

    private Queue newQueue(int pattern, int day, int next) {
        double[][] costs = output.curves().costs(pattern);
        double[] now = costs[day];
        double[] never = costs[data.days + 1];
        PatternTranches takers = data.patternIndex.takers[pattern];
        double leftover = data.book.leftoverCost(takers.tranches[0].grade(), Math.max(1, day));
        int[] order = takers.inTurn(next - 1, now, costs[next]);
        double[] savings = new double[order.length];
        int[] cells = new int[order.length];
        int worthIt = 0;
        for (int tranche : order) {
            int group = takers.tranches[tranche].group();
            order[worthIt] = tranche;
            savings[worthIt] = leftover + never[tranche] - now[tranche];
            cells[worthIt] = day == 0 || group == Tranche.NO_GROUP ? NO_CELL : multipliers.cell(group, day);
            worthIt += savings[worthIt] > 0 ? 1 : 0;
        }
        return new Queue(Arrays.copyOf(order, worthIt), savings, cells);
    }
}
