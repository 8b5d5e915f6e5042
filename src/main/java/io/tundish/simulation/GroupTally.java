package io.tundish.simulation;

import io.tundish.model.Group;
import io.tundish.model.Tonnes;
import io.tundish.replan.ledger.GroupLeads;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;

/** What one group has been sent on each day, and what follows from that. It is a part of the {@link IndependentTally}. */
final class GroupTally {
    private final Group group;
    private final LocalDate firstDay;
    private final Map<LocalDate, Long> sentKg = new HashMap<>();

    GroupTally(Group group, LocalDate firstDay) {
        this.group = group;
        this.firstDay = firstDay;
    }

    void send(LocalDate day, long kg) {
        sentKg.merge(day.isBefore(firstDay) ? firstDay : day, kg, Long::sum);
    }

    /** Whether a problem leaves the group as much room today as this tally does. */
    boolean agreesWith(Group stated, LocalDate today) {
        long leadKg = group.aheadKg();
        for (LocalDate day = firstDay; !day.isAfter(today); day = day.plusDays(1)) {
            leadKg += overKg(day);
            leadKg = day.isBefore(today) ? Math.max(leadKg, -GroupLeads.ARREARS_DAYS * group.kgPerDay()) : leadKg;
        }
        return stated.aheadKg() - stated.targetKg(today) == leadKg;
    }

    /** As the model has it, with the days that were played for its horizon. */
    double shortfallCost(LocalDate lastDay) {
        long leadKg = group.aheadKg()
                + firstDay.datesUntil(lastDay.plusDays(1))
                        .mapToLong(this::overKg)
                        .sum();
        return group.shortfallCost() * Tonnes.of((double) Math.max(0, -leadKg));
    }

    private long overKg(LocalDate day) {
        return sentKg.getOrDefault(day, 0L) - group.targetKg(day);
    }
}
