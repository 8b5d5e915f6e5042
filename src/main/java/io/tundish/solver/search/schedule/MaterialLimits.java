package io.tundish.solver.search.schedule;

import io.tundish.model.Material;
import io.tundish.model.MaterialBalance;
import io.tundish.model.Problem;
import io.tundish.solver.problem.MaterialUnits;
import io.tundish.solver.search.data.PatternChain;
import io.tundish.solver.search.data.SearchData;

/** Rule 6 in the search: a soft limit for each material and day, in {@link MaterialUnits}. */
public final class MaterialLimits {
    private final int count;
    private final int days;
    private final int stride;
    private final boolean[] carriesOver;
    /** By material, then day; the use is summed from day 1 for a material that carries over. */
    private final SoftLimits[] limits;

    private final double[] slope;
    private boolean withinLimits = true;

    private final double[] change;
    private int firstDay = Integer.MAX_VALUE;
    private int lastDay;

    MaterialLimits(SearchData data) {
        Problem problem = data.book.problem();
        count = data.plant.materials().size();
        days = data.days;
        stride = days + 2;
        carriesOver = new boolean[count];
        limits = new SoftLimits[count];
        slope = new double[count * stride];
        change = slope.clone();
        for (int index = 0; index < count; index++) {
            Material material = data.plant.materials().get(index);
            MaterialBalance balance = new MaterialBalance(problem, data.timeline.days(), material);
            double[] limit = balance.limitKg();
            double[] fixed = balance.usedKg(problem.fixed());
            // Half the judge's slack, so that the rounding of a long run of sums stays inside the other half.
            limits[index] = new SoftLimits(
                    days + 1,
                    day -> (fixed[day] - limit[day] - MaterialBalance.SLACK_KG / 2)
                            / MaterialUnits.kg(data.plant, material));
            carriesOver[index] = material.carriesOver();
        }
    }

    /** The least that a lot's use adds to the penalty. */
    double atSlope(PatternChain chain, long heats, int startDay) {
        double cost = 0;
        for (int material = 0; material < count; material++) {
            double each = slope[material * stride + startDay];
            cost += each == 0 ? 0 : each * chain.use(material, heats);
        }
        return cost;
    }

    /** Notes that a lot's use comes ({@code sign} 1) or goes (-1). */
    void add(Lot lot, int sign) {
        for (int material = 0; material < count; material++) {
            change[material * stride + lot.startDay] += sign * lot.chain.use(material, lot.heats);
        }
        firstDay = Math.min(firstDay, lot.startDay);
        lastDay = Math.max(lastDay, lot.startDay);
    }

    /** What the pending change adds to the penalty; with {@code hard}, infinite if it overdraws a day, and else zero. */
    double morePenalty(boolean hard) {
        double penalty = 0;
        for (int material = 0; material < count; material++) {
            SoftLimits limit = limits[material];
            boolean carries = carriesOver[material];
            double more = 0;
            for (int day = firstDay; day <= lastDay || (carries && more != 0 && day <= days); day++) {
                more = (carries ? more : 0) + change[material * stride + day];
                if (hard && limit.over(day) + more > 0) {
                    return Schedule.BROKEN;
                }
                penalty += more == 0 || hard ? 0 : limit.rise(day, limit.over(day) + more);
            }
        }
        return penalty;
    }

    void commit() {
        if (lastDay == 0) {
            return;
        }
        withinLimits = true;
        for (int material = 0; material < count; material++) {
            SoftLimits limit = limits[material];
            boolean carries = carriesOver[material];
            double more = 0;
            for (int day = firstDay; day <= lastDay || (carries && more != 0 && day <= days); day++) {
                more = (carries ? more : 0) + change[material * stride + day];
                limit.set(day, limit.over(day) + more);
            }
            withinLimits &= limit.allKept();
            workOutSlopes(material);
        }
        discard();
    }

    private void workOutSlopes(int material) {
        double later = 0;
        for (int day = days; day >= 1; day--) {
            slope[material * stride + day] = later + limits[material].slope(day);
            later = carriesOver[material] ? slope[material * stride + day] : 0;
        }
    }

    /** See {@link SoftLimits#adjust}. */
    public void adjust(double stiffness, double fine) {
        for (int material = 0; material < count; material++) {
            // An overdraft that carries over counts again on each later day.
            limits[material].adjust(carriesOver[material] ? 2 * stiffness / (days + 1) : stiffness, fine);
            workOutSlopes(material);
        }
    }

    void discard() {
        for (int day = firstDay; day <= lastDay; day++) {
            for (int material = 0; material < count; material++) {
                change[material * stride + day] = 0;
            }
        }
        firstDay = Integer.MAX_VALUE;
        lastDay = 0;
    }

    boolean withinLimits() {
        return withinLimits;
    }
}
