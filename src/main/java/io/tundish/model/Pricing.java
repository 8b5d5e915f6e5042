package io.tundish.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** The cost of a plan. Each part is the method of its name. */
final class Pricing {
    private final Ledger ledger;
    private final Problem problem;
    private final Plant plant;
    private final List<Ledger.Delivery> deliveries;
    private final Map<String, Grade> grades = new HashMap<>();

    private Pricing(Ledger ledger) {
        this.ledger = ledger;
        this.problem = ledger.problem();
        this.plant = problem.plant();
        this.deliveries = ledger.givenAndNot();
    }

    static Cost cost(Ledger ledger) {
        Pricing of = new Pricing(ledger);
        return Cost.of(part -> switch (part) {
            case CHANGEOVER -> of.changeover();
            case TRANSITION -> of.transition();
            case EARLY -> of.early();
            case LATE -> of.late();
            case SURPLUS -> of.surplus();
            case UNMET -> of.unmet();
            case SHORTFALL -> of.shortfall();
            case SUBSTITUTION -> of.substitution();
        });
    }

    private double changeover() {
        return CasterLine.steps(problem, ledger.sequences()).stream()
                .filter(step -> !step.sequence().start().isBefore(problem.now()))
                .mapToDouble(step -> step.changeover().cost())
                .sum();
    }

    private double transition() {
        double cost = 0;
        for (Sequence sequence : ledger.sequences()) {
            List<Segment> segments = sequence.segments();
            for (int i = 1; i < segments.size(); i++) {
                cost += plant.transition(
                                segments.get(i - 1).pattern(), segments.get(i).pattern())
                        .map(Transition::cost)
                        .orElse(0.0);
            }
        }
        return cost;
    }

    private double early() {
        return perTonneOf(deliveries, each -> grade(each).earlyCost() * ledger.daysEarly(each))
                + perTonneLeft(lot -> plant.gradeOf(lot.steel().pattern()).earlyCost() * ledger.daysHeld(lot));
    }

    private double late() {
        return perTonneOf(
                deliveries, each -> each.order().priority() * grade(each).lateCost() * ledger.daysLate(each));
    }

    private double surplus() {
        return perTonneLeft(lot -> plant.gradeOf(lot.steel().pattern()).surplusCost());
    }

    private double unmet() {
        PlantDays days = ledger.days();
        return perTonneOf(
                deliveries,
                each -> each.day() > days.count() && days.holds(days.dueDay(each.order()))
                        ? each.order().priority() * grade(each).unmetCost()
                        : 0);
    }

    private double shortfall() {
        int last = ledger.days().count();
        double cost = 0;
        for (Group group : plant.groups()) {
            long missing = group.targetKgThrough(ledger.days())[last] - ledger.groupKgThrough(group)[last];
            cost += group.shortfallCost() * Tonnes.of((double) Math.max(0, missing));
        }
        return cost;
    }

    /** Steel that does not suit is a breach, and has no price. */
    private double substitution() {
        return Tonnes.of(ledger.gifts().stream()
                .mapToDouble(gift -> gift.kg() * gift.price().orElse(0))
                .sum());
    }

    private Grade grade(Ledger.Delivery delivery) {
        return grades.computeIfAbsent(
                delivery.order().pattern().grade(), id -> plant.grade(id).orElseThrow());
    }

    private static double perTonneOf(List<Ledger.Delivery> deliveries, ToDoubleFunction<Ledger.Delivery> price) {
        return Tonnes.of(deliveries.stream()
                .mapToDouble(each -> each.kg() * price.applyAsDouble(each))
                .sum());
    }

    private double perTonneLeft(ToDoubleFunction<Ledger.Lot> price) {
        return Tonnes.of(ledger.leftKg().entrySet().stream()
                .mapToDouble(left -> left.getValue() * price.applyAsDouble(left.getKey()))
                .sum());
    }
}
