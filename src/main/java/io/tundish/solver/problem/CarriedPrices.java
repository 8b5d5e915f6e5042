package io.tundish.solver.problem;

import io.tundish.model.Group;
import io.tundish.model.PlantDays;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The prices that one solve of a plant leaves for the next, so that it need not find them again. They only steer the search, so
 * stale ones cost time and nothing else. Threads share them.
 */
public final class CarriedPrices {
    @SuppressWarnings("ArrayRecordComponent") // never compared or printed
    private record Dated(LocalDate firstDay, double[] multipliers) {}

    private final Map<String, Dated> groups = new ConcurrentHashMap<>();

    /** A group's multipliers by day, with the reward for meeting its target as day 0. The horizon's last day takes over from the last one before. */
    public Optional<double[]> multipliers(Group group, PlantDays days) {
        return Optional.ofNullable(groups.get(group.id())).map(known -> {
            double[] old = known.multipliers();
            long passed = Math.max(0, ChronoUnit.DAYS.between(known.firstDay(), days.dateOf(1)));
            double[] moved = new double[days.count() + 1];
            for (int day = 1; day < days.count() && day + passed < old.length - 1; day++) {
                moved[day] = old[(int) (day + passed)];
            }
            moved[0] = Math.min(old[0], group.shortfallCost());
            moved[days.count()] = old[old.length - 1];
            return moved;
        });
    }

    public void keep(Group group, PlantDays days, double[] multipliers) {
        groups.put(group.id(), new Dated(days.dateOf(1), multipliers));
    }
}
