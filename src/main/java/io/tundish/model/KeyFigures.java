package io.tundish.model;

import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * The figures by which planners compare plans.
 *
 * @param shortageTonneDays tonnes past their due day, summed over the days of the horizon
 * @param stockTonneDays tonnes waiting in the yard, summed over the days of the horizon
 * @param onTimeShare the share of the tonnes due inside the horizon that is cast by its due day; 1 if none is due
 */
public record KeyFigures(
        double shortageTonneDays,
        double stockTonneDays,
        int widthChanges,
        int mixes,
        double onTimeShare,
        int sequences,
        long castKg,
        List<CasterUse> casterUse,
        Tonnage tonnage) {

    /** The share of the time from now to the horizon's end in which a caster casts. */
    public record CasterUse(String caster, double share) {}

    public KeyFigures {
        casterUse = List.copyOf(casterUse);
    }

    /** With a tonnage of all zeros. */
    public KeyFigures(
            double shortageTonneDays,
            double stockTonneDays,
            int widthChanges,
            int mixes,
            double onTimeShare,
            int sequences,
            long castKg,
            List<CasterUse> casterUse) {
        this(
                shortageTonneDays,
                stockTonneDays,
                widthChanges,
                mixes,
                onTimeShare,
                sequences,
                castKg,
                casterUse,
                Tonnage.NONE);
    }

    public static KeyFigures of(Problem problem, Plan plan) {
        return of(new SteelBalance(problem, plan));
    }

    static KeyFigures of(SteelBalance balance) {
        Problem problem = balance.problem();
        double lateKgDays = 0;
        double heldKgDays = 0;
        long dueKg = 0;
        long onTimeKg = 0;
        for (SteelBalance.Delivery each : balance.givenAndNot()) {
            lateKgDays += (double) each.kg() * balance.daysLate(each);
            heldKgDays += (double) each.kg() * balance.daysEarly(each);
            if (balance.days().holds(each.dueDay())) {
                dueKg += each.kg();
                onTimeKg += balance.daysLate(each) == 0 ? each.kg() : 0;
            }
        }
        for (Map.Entry<SteelBalance.Lot, Long> left : balance.leftKg().entrySet()) {
            heldKgDays += (double) left.getValue() * balance.daysHeld(left.getKey());
        }
        List<Sequence> sequences = balance.sequences();
        return new KeyFigures(
                Tonnes.of(lateKgDays),
                Tonnes.of(heldKgDays),
                changes(sequences, Pattern::widthMm),
                changes(sequences, Pattern::grade),
                dueKg == 0 ? 1 : (double) onTimeKg / dueKg,
                sequences.size(),
                sequences.stream().mapToLong(Sequence::heats).sum()
                        * problem.plant().heatKg(),
                problem.plant().casters().stream()
                        .map(caster -> use(balance, caster.id()))
                        .toList(),
                Tonnage.of(balance));
    }

    private static <T> int changes(List<Sequence> sequences, Function<Pattern, T> part) {
        int count = 0;
        for (Sequence sequence : sequences) {
            List<T> parts =
                    sequence.segments().stream().map(Segment::pattern).map(part).toList();
            for (int i = 1; i < parts.size(); i++) {
                count += parts.get(i).equals(parts.get(i - 1)) ? 0 : 1;
            }
        }
        return count;
    }

    private static CasterUse use(SteelBalance balance, String caster) {
        long now = balance.problem().now().getEpochSecond();
        long end = balance.days().horizonEnd().getEpochSecond();
        long casting = balance.sequences().stream()
                .filter(sequence -> sequence.caster().equals(caster))
                .mapToLong(sequence -> Math.min(end, sequence.end().getEpochSecond())
                        - Math.max(now, sequence.start().getEpochSecond()))
                .filter(seconds -> seconds > 0)
                .sum();
        return new CasterUse(caster, Math.min(1, (double) casting / (end - now)));
    }
}
