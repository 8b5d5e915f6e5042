package io.tundish.solver.problem;

import io.tundish.model.Plant;
import java.util.Arrays;

/**
 * What the groups' limits and shortfall add to the cost of giving a tonne to a group, by the day it is cast. They let
 * each pattern be priced on its own.
 */
public final class GroupPrices {
    private final double[][] byGroupAndDay;

    private GroupPrices(double[][] byGroupAndDay) {
        this.byGroupAndDay = byGroupAndDay;
    }

    /** A price for a group and a cast day. */
    public interface Source {
        double price(int group, int day);
    }

    public static GroupPrices of(int groups, int days, Source source) {
        double[][] prices = new double[groups][days + 2];
        for (int group = 0; group < groups; group++) {
            for (int day = 1; day <= days; day++) {
                prices[group][day] = source.price(group, day);
            }
        }
        return new GroupPrices(prices);
    }

    /** The prices that follow from each group's multipliers by day, where day 0 holds its reward. */
    public static GroupPrices ofMultipliers(double[][] multipliers, int days) {
        return of(
                multipliers.length,
                days,
                (group, day) -> Arrays.stream(multipliers[group], day, days + 1).sum() - multipliers[group][0]);
    }

    public static GroupPrices none(Plant plant) {
        return of(plant.groups().size(), plant.horizonDays(), (group, day) -> 0);
    }

    /** The right prices where each group stays under its target, and so within its limits. */
    public static GroupPrices ofShortfall(Plant plant) {
        return of(
                plant.groups().size(),
                plant.horizonDays(),
                (group, day) -> -plant.groups().get(group).shortfallCost());
    }

    public boolean isSameAs(GroupPrices other) {
        return Arrays.deepEquals(byGroupAndDay, other.byGroupAndDay);
    }

    /** The price of a tonne; zero with no group, for stock (day 0), and on the day after the horizon. */
    public double price(int group, int day) {
        return group == Tranche.NO_GROUP ? 0 : byGroupAndDay[group][day];
    }
}
