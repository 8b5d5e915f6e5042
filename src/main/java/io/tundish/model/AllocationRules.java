package io.tundish.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/** Rules 8 and 9, which bind what orders are given. Each rule is the method of its name. */
final class AllocationRules {
    private AllocationRules() {}

    static List<Breach> breaches(Ledger ledger) {
        List<Breach> breaches = new ArrayList<>();
        allocation(ledger, detail -> breaches.add(new Breach(Rule.ALLOCATION, detail)));
        groupLimits(ledger, detail -> breaches.add(new Breach(Rule.GROUP_LIMITS, detail)));
        return breaches;
    }

    private static void allocation(Ledger ledger, Consumer<String> breach) {
        for (Ledger.Delivery given : ledger.given()) {
            if (given.kg() <= 0) {
                breach.accept("order " + given.order().id() + " is given " + Tonnes.text(given.kg()));
            }
        }
        for (Ledger.Gift gift : ledger.gifts()) {
            if (gift.price().isEmpty()) {
                breach.accept(gift.lot().steel() + " from " + sourceOf(gift.lot()) + " does not suit order "
                        + gift.order().id());
            }
        }
        for (Ledger.Delivery open : ledger.notGiven()) {
            if (open.kg() < 0) {
                breach.accept("order " + open.order().id() + " gets " + Tonnes.text(-open.kg()) + " too much");
            }
        }
        ledger.leftKg().forEach((lot, kg) -> {
            if (kg < 0) {
                breach.accept(sourceOf(lot) + " gives " + Tonnes.text(-kg) + " more " + lot.steel() + " than it holds");
            }
        });
    }

    private static String sourceOf(Ledger.Lot lot) {
        return Objects.requireNonNullElse(lot.sequence(), "the stock");
    }

    private static void groupLimits(Ledger ledger, Consumer<String> breach) {
        PlantDays days = ledger.days();
        for (Group group : ledger.problem().plant().groups()) {
            long[] sent = ledger.groupKgThrough(group);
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
