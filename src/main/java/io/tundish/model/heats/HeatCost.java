package io.tundish.model.heats;

import java.util.List;

/** The minutes that an answer to a heat problem pays for, and their prices. */
public record HeatCost(
        HeatProblem.Prices prices, long waitMinutes, long earlyMinutes, long lateMinutes, long makespanMinutes) {

    /** A part of the cost, under the name that files give it. */
    public record Part(String name, long minutes, double price) {
        public double amount() {
            return minutes * price;
        }
    }

    public List<Part> parts() {
        return List.of(
                new Part("wait", waitMinutes, prices.waiting()),
                new Part("early", earlyMinutes, prices.early()),
                new Part("late", lateMinutes, prices.late()),
                new Part("makespan", makespanMinutes, prices.makespan()));
    }

    public double total() {
        return parts().stream().mapToDouble(Part::amount).reduce(0, Double::sum);
    }
}
