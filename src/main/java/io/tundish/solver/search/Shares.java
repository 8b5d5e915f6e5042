package io.tundish.solver.search;

import io.tundish.model.Tonnes;
import io.tundish.solver.basis.Part;
import io.tundish.solver.basis.Tranche;
import java.util.Arrays;
import java.util.Set;

/**
 * Gives each day's steel out to the tranches for good, and prices what that costs beyond the {@link Curves}. They let an
 * urgent order take, on its due day, steel that a plain order already had, where in truth it must be held back from the
 * day it is cast. Nor do they know what the groups get. This takes O(tranches × lots), so only an edit that may be kept
 * is asked.
 */
final class Shares {

    /** The order in which a pattern's tranches take one day's steel, what a tonne saves with each, and its cell. */
    @SuppressWarnings("ArrayRecordComponent") // never compared or printed
    private record Queue(int[] tranches, double[] savings, int[] cells) {}

    /** One pattern's steel as it was given out: its cost beyond the curves, and the groups' gifts. */
    private static final class Sharing {
        final int[] cells;
        final double[] tonnes;
        int gifts;
        double beyond;

        Sharing(int most) {
            cells = new int[most];
            tonnes = new double[most];
        }
    }

    private static final int NO_CELL = -1;
    private static final Queue NOT_MADE = new Queue(new int[0], new double[0], new int[0]);

    final Tolls tolls;
    private final Shop shop;
    private final Output output;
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

    Shares(Shop shop, Output output, Set<Part> without) {
        this.shop = shop;
        this.output = output;
        tolls = new Tolls(shop.book);
        curved = !without.contains(Part.GROUP_PRICES);
        heatTonnes = Tonnes.of((double) shop.plant.heatKg());
        int patterns = shop.listing.patterns.size();
        exactInCurves = new boolean[patterns];
        kept = new Sharing[patterns];
        pending = new Sharing[patterns];
        for (int pattern = 0; pattern < patterns; pattern++) {
            exactInCurves[pattern] = without.contains(Part.SHARES) || shop.listing.takers[pattern].areAlike();
            // Each gift fills a tranche or empties a day.
            int most = shop.listing.takers[pattern].tonnes.length + shop.days + 1;
            kept[pattern] = new Sharing(most);
            pending[pattern] = new Sharing(most);
        }
        queues = new Queue[patterns][][];
        supply = new double[shop.days + 1];
        open = new double
                [Arrays.stream(shop.listing.takers)
                        .mapToInt(each -> each.tonnes.length)
                        .max()
                        .orElse(0)];
    }

    /** Gives the whole output out afresh, under the curves now in use. */
    void refresh() {
        tolls.discard();
        for (int pattern = 0; pattern < kept.length; pattern++) {
            queues[pattern] = new Queue[shop.days + 1][0];
            share(pattern);
            noteGifts(pattern);
            keep(pattern);
        }
        tolls.commit();
    }

    /** The cost beyond the curves, with the tolls' penalties since the last refresh. */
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
        tolls.discard();
        for (int i = 0; i < count; i++) {
            noteGifts(output.changed(i));
        }
        penalty = count == 0 || !curved ? 0 : tolls.morePenalty();
        return price + penalty;
    }

    /** Keeps what {@link #price} found. It must come before the output's own commit. */
    void commit() {
        for (int i = 0; i < output.changedCount(); i++) {
            keep(output.changed(i));
        }
        total += penalty;
        if (output.changedCount() > 0) {
            tolls.commit();
        }
    }

    private void noteGifts(int pattern) {
        Sharing before = kept[pattern];
        Sharing after = pending[pattern];
        for (int gift = 0; gift < before.gifts; gift++) {
            tolls.add(before.cells[gift], -before.tonnes[gift]);
        }
        for (int gift = 0; gift < after.gifts; gift++) {
            tolls.add(after.cells[gift], after.tonnes[gift]);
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
        Takers takers = shop.listing.takers[pattern];
        Sharing sharing = pending[pattern];
        double cost = -output.pendingSupply(pattern, supply);
        int gifts = 0;
        System.arraycopy(takers.tonnes, 0, open, 0, takers.tonnes.length);
        for (int day = 0; day <= shop.days; day++) {
            double left = supply[day] - (day == 0 ? 0 : supply[day - 1]);
            if (left > 0) {
                cost += left * shop.book.leftoverCost(takers.tranches[0].grade(), Math.max(1, day));
                Queue queue = queue(pattern, day, nextLot(day));
                for (int i = 0; i < queue.tranches().length && left > 0; i++) {
                    int tranche = queue.tranches()[i];
                    double given = open[tranche] < left ? open[tranche] : left;
                    if (given > 0) {
                        open[tranche] -= given;
                        left -= given;
                        cost -= given * queue.savings()[i];
                        sharing.cells[gifts] = queue.cells()[i];
                        sharing.tonnes[gifts] = given;
                        gifts += queue.cells()[i] == NO_CELL ? 0 : 1;
                    }
                }
            }
        }
        sharing.gifts = gifts;
        sharing.beyond = cost;
        return cost;
    }

    /** The few tonnes that a mix leaves are nothing to wait for. */
    private int nextLot(int day) {
        int next = day + 1;
        while (next <= shop.days && supply[next] - supply[day] < heatTonnes / 2) {
            next++;
        }
        return next;
    }

    private Queue queue(int pattern, int day, int next) {
        if (queues[pattern][day].length == 0) {
            queues[pattern][day] = new Queue[shop.days + 2];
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
        double[] never = costs[shop.days + 1];
        Takers takers = shop.listing.takers[pattern];
        double leftover = shop.book.leftoverCost(takers.tranches[0].grade(), Math.max(1, day));
        int[] order = takers.inTurn(next - 1, now, costs[next]);
        double[] savings = new double[order.length];
        int[] cells = new int[order.length];
        int worthIt = 0;
        for (int tranche : order) {
            int group = takers.tranches[tranche].group();
            order[worthIt] = tranche;
            savings[worthIt] = leftover + never[tranche] - now[tranche];
            cells[worthIt] = day == 0 || group == Tranche.NO_GROUP ? NO_CELL : tolls.cell(group, day);
            worthIt += savings[worthIt] > 0 ? 1 : 0;
        }
        return new Queue(Arrays.copyOf(order, worthIt), savings, cells);
    }
}
