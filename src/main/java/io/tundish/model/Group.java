package io.tundish.model;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Orders that share a downstream route, which takes only so much a day. */
public record Group(
        String id, long kgPerDay, List<Target> targets, long toleranceKg, double shortfallCost, long aheadKg) {

    /** The target of a day that differs from the usual one. */
    public record Target(LocalDate date, long kg) {}

    public Group {
        targets = List.copyOf(targets);
    }

    public Group withAheadKg(long other) {
        return new Group(id, kgPerDay, targets, toleranceKg, shortfallCost, other);
    }

    /** With another target for one day. */
    public Group withTarget(LocalDate date, long kg) {
        List<Target> all = Stream.concat(
                        targets.stream().filter(target -> !target.date().equals(date)), Stream.of(new Target(date, kg)))
                .toList();
        return new Group(id, kgPerDay, all, toleranceKg, shortfallCost, aheadKg);
    }

    public long targetKg(LocalDate date) {
        return targets.stream()
                .filter(target -> target.date().equals(date))
                .mapToLong(Target::kg)
                .findFirst()
                .orElse(kgPerDay);
    }

    /** The targets summed from day 1 to each day, less the lead; indexed by day, and possibly negative. */
    public long[] targetKgThrough(PlantDays days) {
        long[] through = new long[days.count() + 1];
        Arrays.fill(through, kgPerDay);
        for (Target target : targets) {
            int day = days.dayOf(target.date());
            if (days.holds(day)) {
                through[day] = target.kg();
            }
        }
        through[0] = -aheadKg;
        Arrays.parallelPrefix(through, Long::sum);
        return through;
    }

    /** Rule 9: the most that sequences cast up to each day may give to this group; indexed by day. */
    public long[] limitKgThrough(PlantDays days) {
        return Arrays.stream(targetKgThrough(days))
                .map(target -> Math.max(0, target + toleranceKg))
                .toArray();
    }
}
