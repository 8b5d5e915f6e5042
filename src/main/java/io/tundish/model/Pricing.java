package io.tundish.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** The cost of a plan. Each part is the method of its name, or a sum of {@link CostPart#ofSequence}. */
final class Pricing {
    private final SteelBalance balance;
    private final Problem problem;
    private final Plant plant;
    private final List<SteelBalance.Delivery> deliveries;
    private final Map<String, Grade> grades = new HashMap<>();

    private Pricing(SteelBalance balance) {
        this.balance = balance;
        this.problem = balance.problem();
        this.plant = problem.plant();
        this.deliveries = balance.givenAndNot();
    }

    static Cost cost(SteelBalance balance, MeltShopRules.Finding heats) {
        Pricing of = new Pricing(balance);
        return Cost.of(part -> switch (part) {
            case CHANGEOVER -> of.changeover();

            case EARLY -> of.early();
            case LATE -> of.late();
            case SURPLUS -> of.surplus();
            case UNMET -> of.unmet();
            case SHORTFALL -> of.shortfall();
            case SUBSTITUTION -> of.substitution();
            case WAIT -> heats.waitCost();
            case UNFED -> heats.unfedCost();
            default -> of.sequences(part);
        });
    }

    private double changeover() {
        return CasterLine.steps(problem, balance.sequences()).stream()
                .filter(step -> !step.sequence().start().isBefore(problem.now()))
                .mapToDouble(step -> step.changeover().cost())
                .sum();
    }

    private double sequences(CostPart part) {
        double cost = 0;
        for (Sequence sequence : balance.sequences()) {
            cost += part.ofSequence(plant, sequence.patterns());
        }
        return cost;
    }

    private double early() {
        return perTonneOf(deliveries, each -> grade(each).earlyCost() * balance.daysEarly(each))
                + perTonneLeft(lot -> plant.gradeOf(lot.steel().pattern()).earlyCost() * balance.daysHeld(lot));
    }

    private double late() {
        return perTonneOf(
                deliveries, each -> each.order().priority() * grade(each).lateCost() * balance.daysLate(each));
    }

    private double surplus() {
        return perTonneLeft(lot -> plant.gradeOf(lot.steel().pattern()).surplusCost());
    }

    private double unmet() {
        PlantDays days = balance.days();
        return perTonneOf(
                deliveries,
                each -> each.day() > days.count() && days.holds(each.dueDay())
                        ? each.order().priority() * grade(each).unmetCost()
                        : 0);
    }

    private double shortfall() {
        int last = balance.days().count();
        double cost = 0;
        for (Group group : plant.groups()) {
            long missing = group.targetKgThrough(balance.days())[last] - balance.groupKgThrough(group)[last];
            cost += group.shortfallCost() * Tonnes.of((double) Math.max(0, missing));
        }
        return cost;
    }

    /** Steel that does not suit is a breach, and has no price. */
    private double substitution() {
        return Tonnes.of(balance.assignments().stream()
                .mapToDouble(assignment -> assignment.kg() * assignment.price().orElse(0))
                .sum());
    }

    private Grade grade(SteelBalance.Delivery delivery) {
        return grades.computeIfAbsent(
                delivery.order().pattern().grade(), id -> plant.grade(id).orElseThrow());
    }

    private static double perTonneOf(
            List<SteelBalance.Delivery> deliveries, ToDoubleFunction<SteelBalance.Delivery> price) {
        return Tonnes.of(deliveries.stream()
                .mapToDouble(each -> each.kg() * price.applyAsDouble(each))
                .sum());
    }

    private double perTonneLeft(ToDoubleFunction<SteelBalance.Lot> price) {
        return Tonnes.of(balance.leftKg().entrySet().stream()
                .mapToDouble(left -> left.getValue() * price.applyAsDouble(left.getKey()))
                .sum());
    }
}
