package io.tundish.solver.search.data;

import io.tundish.model.Tonnes;
import io.tundish.solver.problem.GroupPrices;
import io.tundish.solver.problem.Tranche;
import java.util.Arrays;
import java.util.List;

/** One pattern's tranches in flat arrays, and the order in which they take steel. */
public final class PatternTranches {

    private static final int INDEX_BITS = 21;

    public final Tranche[] tranches;
    public final double[] tonnes;

    PatternTranches(List<Tranche> list) {
        tranches = list.toArray(Tranche[]::new);
        tonnes = list.stream()
                .mapToDouble(tranche -> Tonnes.of((double) tranche.kg()))
                .toArray();
    }

    /** Whether earliest-due-first is all there is to their allocation. */
    public boolean areAlike() {
        return Arrays.stream(tranches)
                .allMatch(each -> each.group() == Tranche.NO_GROUP && each.priority() == tranches[0].priority());
    }

    /** What a tonne from a day's cast costs with each tranche. */
    double[] costs(int day, GroupPrices prices) {
        double[] costs = new double[tranches.length];
        for (int i = 0; i < costs.length; i++) {
            costs[i] = tranches[i].cost(day) + prices.price(tranches[i].group(), day);
        }
        return costs;
    }

    /** First those that are due by a day, by what they lose if they wait; then the others by due day. */
    public int[] inTurn(int dueBy, double[] now, double[] later) {
        long[] keys = new long[tranches.length];
        for (int i = 0; i < keys.length; i++) {
            // Flipping these bits makes floats sort as whole numbers do.
            int bits = Float.floatToIntBits((float) (now[i] - later[i]));
            long rank = Integer.toUnsignedLong(bits ^ (bits >> 31 | Integer.MIN_VALUE));
            keys[i] = rank << INDEX_BITS | i;
        }
        int[] order = new int[keys.length];
        for (int from = 0, to = 0; from < keys.length; from = to) {
            int turn = Math.max(dueBy, tranches[from].due());
            while (to < keys.length && tranches[to].due() <= turn) {
                to++;
            }
            Arrays.sort(keys, from, to);
        }
        Arrays.setAll(order, i -> (int) (keys[i] & ((1 << INDEX_BITS) - 1)));
        return order;
    }
}
