package io.tundish.solver.search;

import io.tundish.solver.search.cost.CumulativeOutput;
import io.tundish.solver.search.data.PatternChain;
import io.tundish.solver.search.data.SearchData;
import io.tundish.solver.search.schedule.Schedule;

/**
 * The best lots for one pattern if casters and materials had no limits: a dynamic program over the days and the heats
 * added so far. Its lot sizes seed the search.
 */
final class LotSizes {
    private static final int MOST_STATES = 2000;

    private final int minHeats;
    private final int maxHeats;
    private final double lotCost;
    /** By day and heats added up to it: the least cost of that day and of all that follow. */
    private final double[][] toGo;

    private int added;

    /** On top of what the schedule already casts. */
    LotSizes(Schedule schedule, CumulativeOutput output, int pattern, double lotCost) {
        SearchData data = schedule.data;
        PatternChain chain = schedule.chains.single(pattern);
        minHeats = chain.minHeats;
        maxHeats = chain.maxHeats;
        this.lotCost = lotCost;
        long demandHeats = data.book.demandKg(data.patternIndex.patterns.get(pattern)) / data.plant.heatKg();
        int states = (int) Math.min(MOST_STATES, demandHeats + 1) + maxHeats;
        toGo = new double[data.days + 2][states];
        double[] dawn = new double[states];
        for (int day = data.days; day >= 1; day--) {
            for (int heats = states - 1; heats >= 0; heats--) {
                toGo[day][heats] = output.valueWith(pattern, day, heats) + dawn[heats];
                // From here on, dawn holds the cost from the start of this day, with any number of lots still to add.
                dawn[heats] = toGo[day][heats];
                for (int more = minHeats; more <= maxHeats && heats + more < states; more++) {
                    dawn[heats] = Math.min(dawn[heats], lotCost + dawn[heats + more]);
                }
            }
        }
    }

    /** The heats of the next lot on a day; zero if none pays. */
    int nextLot(int day) {
        int best = 0;
        double bestCost = toGo[day][added];
        for (int total = minHeats; added + total < toGo[day].length; total++) {
            int lots = (total + maxHeats - 1) / maxHeats;
            double cost = lots * lotCost + toGo[day][added + total];
            if (lots * minHeats <= total && cost < bestCost) {
                best = Math.min(maxHeats, total - (lots - 1) * minHeats);
                bestCost = cost;
            }
        }
        return best;
    }

    /** What a lot on a day saves, its changeover aside. */
    double gain(int day, int heats) {
        return toGo[day][added] - toGo[day][added + heats];
    }

    void add(int heats) {
        added += heats;
    }
}
