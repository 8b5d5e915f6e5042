package io.tundish.solver.problem;

import io.tundish.model.Grade;
import io.tundish.model.Need;
import io.tundish.model.Order;
import java.util.List;

/**
 * The orders that the cost cannot tell apart: one need, group, due day and priority.
 *
 * @param index its place among all the tranches of its book, the most urgent first
 * @param group the index among the plant's groups, or {@link #NO_GROUP}
 * @param due the due day, from 1 to the day after the horizon
 * @param never the day after the horizon, which stands for not allocated
 */
public record Tranche(
        int index,
        Need need,
        Grade grade,
        int group,
        int due,
        int never,
        double priority,
        long kg,
        List<Order> orders) {
    public static final int NO_GROUP = -1;

    /** The early, late and unmet cost of a tonne that is cast on a day. */
    public double cost(int day) {
        if (day <= due) {
            return grade.earlyCost() * (due - day);
        }
        return priority * (grade.lateCost() * (day - due) + (day == never ? grade.unmetCost() : 0));
    }
}
