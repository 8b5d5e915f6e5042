package io.tundish.solver.search.cost;

import io.tundish.model.Group;
import io.tundish.model.Plant;
import io.tundish.model.Tonnes;
import io.tundish.solver.problem.GroupPrices;
import io.tundish.solver.problem.OrderBook;
import io.tundish.solver.search.data.SearchData;
import java.util.Arrays;
import java.util.List;

/**
 * Rule 9 and the shortfall as prices. Each group has a multiplier for each day, which rises while the group gets more
 * than it takes, and a bounty, which rises while it stays under its target. They make the groups' prices. A curve on
 * top, as in an augmented Lagrangian, keeps the search from running far with a price that is only right nearby.
 */
final class GroupMultipliers {

    /** The most that a multiplier moves in a step: a share of what it costs to put a tonne off by a day, and of itself. */
    private static final double STEP = 0.015;

    private static final double GROWTH = 0.03;

    /** The excess that gives a full step, as a share of a group's daily target. */
    private static final double FULL_EXCESS = 0.5;

    /** What such an excess adds to the price of a tonne, as a share of a day's delay. */
    private static final double STIFFNESS = 0.07;

    private final SearchData data;
    private final int days;
    private final int stride;
    private final double dayOfDelay;
    private final double[] shortfallCost;
    private final double[] fullExcess;

    /** These are by group, then day. Day 0 stands for the bounty, and its excess is the shortfall. */
    private final double[] multiplier;

    private final double[] excess;
    private final double[] excessSeen;
    private final double[] change;
    private final long[] followedKg;
    private int looks;

    GroupMultipliers(SearchData data) {
        this.data = data;
        OrderBook book = data.book;
        Plant plant = book.problem().plant();
        days = plant.horizonDays();
        stride = days + 1;
        List<Group> groups = plant.groups();
        dayOfDelay = plant.grades().stream()
                .mapToDouble(grade ->
                        grade.earlyCost() + grade.lateCost() + (grade.surplusCost() + grade.unmetCost()) / days)
                .average()
                .orElseThrow();
        shortfallCost = groups.stream().mapToDouble(Group::shortfallCost).toArray();
        fullExcess = new double[groups.size()];
        multiplier = new double[groups.size() * stride];
        excess = multiplier.clone();
        excessSeen = multiplier.clone();
        change = multiplier.clone();
        followedKg = new long[multiplier.length];
        for (int group = 0; group < groups.size(); group++) {
            long[] limitKg = groups.get(group).limitKgThrough(book.timeline().days());
            long targetKg = groups.get(group).targetKgThrough(book.timeline().days())[days];
            fullExcess[group] = FULL_EXCESS * Tonnes.of((double) Math.max(plant.heatKg(), targetKg / days));
            System.arraycopy(data.firstMultipliers[group], 0, multiplier, group * stride, stride);
            for (int day = 0; day <= days; day++) {
                excess[group * stride + day] = Tonnes.of((double) (day == 0 ? targetKg : -limitKg[day]));
            }
        }
    }

    /** The place of a group's tonnes from a day's cast. */
    int cell(int group, int day) {
        return group * stride + day;
    }

    /** Notes that the pending edit gives a cell more tonnes, or fewer. */
    void add(int cell, double tonnes) {
        change[cell] += tonnes;
    }

    /** What the pending change adds beyond the prices. */
    double morePenalty() {
        double penalty = 0;
        for (int group = 0; group < fullExcess.length; group++) {
            double stiffness = STIFFNESS * dayOfDelay / fullExcess[group];
            double more = 0;
            for (int cell = group * stride + 1; cell < (group + 1) * stride; cell++) {
                more += change[cell];
                if (more > 1e-6 || more < -1e-6) {
                    penalty += curve(cell, excess[cell] + more, stiffness) - curve(cell, excess[cell], stiffness);
                }
            }
        }
        return penalty;
    }

    /** The price of a tonne rises with the excess and falls with room, but not below zero. */
    private double curve(int cell, double over, double stiffness) {
        double price = multiplier[cell];
        return price + stiffness * over > 0 ? stiffness * over * over / 2 : -price * (over + price / stiffness / 2);
    }

    void commit() {
        for (int group = 0; group < fullExcess.length; group++) {
            double more = 0;
            for (int cell = group * stride + 1; cell < (group + 1) * stride; cell++) {
                more += change[cell];
                excess[cell] += more;
            }
            excess[group * stride] -= more;
        }
        discard();
    }

    void discard() {
        Arrays.fill(change, 0);
    }

    /** Takes what the groups get as a whole, in place of being told each change. */
    void follow(long[][] kgByGroupAndDay) {
        for (int group = 0; group < fullExcess.length; group++) {
            for (int day = 1; day <= days; day++) {
                int cell = cell(group, day);
                add(cell, Tonnes.of((double) (kgByGroupAndDay[group][day] - followedKg[cell])));
                followedKg[cell] = kgByGroupAndDay[group][day];
            }
        }
        commit();
    }

    /** Notes how the groups stand just now. */
    void look() {
        Arrays.setAll(excessSeen, cell -> excessSeen[cell] + excess[cell]);
        looks++;
    }

    /** Moves the multipliers by what was seen since the last step, and gives their prices. */
    GroupPrices step(double stepSize) {
        double[][] byGroup = new double[fullExcess.length][];
        for (int group = 0; group < fullExcess.length; group++) {
            int first = group * stride;
            for (int cell = first; cell < first + stride; cell++) {
                double push = Math.max(-1, Math.min(1, excessSeen[cell] / Math.max(1, looks) / fullExcess[group]));
                multiplier[cell] = Math.max(
                        0, multiplier[cell] + stepSize * push * (STEP * dayOfDelay + GROWTH * multiplier[cell]));
            }
            multiplier[first] = Math.min(multiplier[first], shortfallCost[group]);
            byGroup[group] = Arrays.copyOfRange(multiplier, first, first + stride);
            data.carried.keep(data.plant.groups().get(group), data.timeline.days(), byGroup[group]);
        }
        Arrays.fill(excessSeen, 0);
        looks = 0;
        return GroupPrices.ofMultipliers(byGroup, days);
    }
}
