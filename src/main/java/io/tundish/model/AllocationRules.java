package io.tundish.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/** Rules 8 and 9, which bind what orders are given. Each rule is the method of its name. */
final class AllocationRules {
    private AllocationRules() {}

    static List<Breach> breaches(SteelBalance balance) {
        List<Breach> breaches = new ArrayList<>();
        allocation(balance, detail -> breaches.add(new Breach(Rule.ALLOCATION, detail)));
        groupLimits(balance, detail -> breaches.add(new Breach(Rule.GROUP_LIMITS, detail)));
        return breaches;
    }

    private static void allocation(SteelBalance balance, Consumer<String> breach) {
        for (SteelBalance.Delivery given : balance.given()) {
            if (given.kg() <= 0) {
                breach.accept("order " + given.order().id() + " is given " + Tonnes.text(given.kg()));
            }
        }
        for (SteelBalance.Assignment assignment : balance.assignments()) {
            if (assignment.price().isEmpty()) {
                breach.accept(assignment.lot().steel() + " from " + sourceOf(assignment.lot()) + " does not suit order "
                        + assignment.order().id());
            }
        }
        for (SteelBalance.Delivery open : balance.notGiven()) {
            if (open.kg() < 0) {
                breach.accept("order " + open.order().id() + " gets " + Tonnes.text(-open.kg()) + " too much");
            }
        }
        balance.leftKg().forEach((lot, kg) -> {
            if (kg < 0) {
                breach.accept(sourceOf(lot) + " gives " + Tonnes.text(-kg) + " more " + lot.steel() + " than it holds");
            }
        });
    }

    private static String sourceOf(SteelBalance.Lot lot) {
        return Objects.requireNonNullElse(lot.sequence(), "the stock");
    }

    private static void groupLimits(SteelBalance balance, Consumer<String> breach) {
        PlantDays days = balance.days();
        for (Group group : balance.problem().plant().groups()) {
            long[] sent = balance.groupKgThrough(group);
            long[] limit = group.limitKgThrough(days);
            for (int day = 1; day <= days.count(); day++) {
                if (sent[day] > limit[day]) {
                    breach.accept("group " + group.id() + " gets " + Tonnes.text(sent[day]) + " up to "
                            + days.dateOf(day) + ", and takes " + Tonnes.text(limit[day]));
                }
            }
        }
    }
}
