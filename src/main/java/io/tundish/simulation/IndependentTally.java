package io.tundish.simulation;

import static java.util.Objects.requireNonNull;

import io.tundish.model.Allocation;
import io.tundish.model.Caster;
import io.tundish.model.Cost;
import io.tundish.model.CostPart;
import io.tundish.model.Need;
import io.tundish.model.Order;
import io.tundish.model.Pattern;
import io.tundish.model.Plant;
import io.tundish.model.PlantDays;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.model.Steel;
import io.tundish.model.Stock;
import io.tundish.model.Suitability;
import io.tundish.model.Tonnes;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The plant's own tally of tonnes and money. It shares nothing with the replanner's ledger, so that it can check it,
 * and it charges what really happens at the model's prices.
 */
final class IndependentTally {

    /** Stock that a plan holds for an order. */
    private record Reserved(Order order, Steel steel, long kg) {
        double tonnes() {
            return Tonnes.of((double) kg);
        }
    }

    private final Plant plant;
    private final Instant began;
    private final Suitability suitability;

    /** What is left of each order. */
    private final Map<String, Order> open = new TreeMap<>();

    private final Map<Steel, Long> stockKg = new LinkedHashMap<>();
    private final Map<String, Pattern> lastPatterns = new HashMap<>();
    private final Map<String, GroupTally> groups = new LinkedHashMap<>();
    private final Map<CostPart, Double> costs = new EnumMap<>(CostPart.class);

    /** By due date, the cost of a day's wait of the steel that is cast for orders. */
    private final TreeMap<LocalDate, Double> waitingCost = new TreeMap<>();

    private final Map<String, Long> orderedKg = new HashMap<>();
    private final List<String> done = new ArrayList<>();
    private final List<String> misdeliveries = new ArrayList<>();
    private long ordered;
    private long castForOrders;
    private long fromStock;
    private long closed;
    private long cancelled;
    private long cast;
    private long firstStock;
    private long onTime;
    private long overdue;
    private long substituted;

    IndependentTally(Problem start) {
        plant = start.plant();
        began = start.now();
        suitability = new Suitability(plant);
        start.orders().forEach(this::order);
        start.stock().forEach(stock -> stockKg.merge(stock.steel(), stock.kg(), Long::sum));
        firstStock = start.stock().stream().mapToLong(Stock::kg).sum();
        start.casterStates()
                .forEach(state -> Optional.ofNullable(state.pattern())
                        .ifPresent(pattern -> lastPatterns.put(state.caster(), pattern)));
        plant.groups()
                .forEach(group -> groups.put(
                        group.id(), new GroupTally(group, start.days().dateOf(1))));
    }

    void order(Order order) {
        open.put(order.id(), order);
        orderedKg.put(order.id(), order.kg());
        ordered += order.kg();
    }

    void cancel(String id) {
        Order order = open.remove(id);
        orderedKg.remove(id);
        cancelled += order == null ? 0 : order.kg();
    }

    /** Records a sequence that has ended. If it was cut short, its most urgent allocations are served. */
    void cast(Sequence sequence, List<Allocation> allocations) {
        Pattern last = lastPatterns.put(sequence.caster(), sequence.lastPattern());
        if (last != null && !sequence.start().isBefore(began)) {
            charge(
                    CostPart.CHANGEOVER,
                    plant.changeovers().between(last, sequence.firstPattern()).cost());
        }
        for (CostPart part : CostPart.values()) {
            charge(part, part.ofSequence(plant, sequence.patterns()));
        }

        Map<Steel, Long> left = plant.steelOf(sequence);
        cast += sequence.heats() * plant.heatKg();
        LocalDate day = PlantDays.dateAt(plant, sequence.end().minusSeconds(1));
        shareOut(left, plant.casterOf(sequence), allocations).forEach((order, kg) -> {
            castForOrders += kg;
            waitingCost.merge(
                    order.due(),
                    Tonnes.of((double) kg) * plant.gradeOf(order.pattern()).earlyCost(),
                    Double::sum);
            Optional.ofNullable(order.group()).map(groups::get).ifPresent(group -> group.send(day, kg));
            deliver(order, kg, day);
        });
        left.forEach((steel, kg) -> stockKg.merge(steel, kg, Long::sum));
    }

    /** What each order gets of a cast: its planned steel as far as that was made, and then what else is left that suits it. */
    private Map<Order, Long> shareOut(Map<Steel, Long> left, Caster caster, List<Allocation> allocations) {
        Function<Allocation, Order> orderOf = allocation -> requireNonNull(open.get(allocation.order()));
        Map<Order, Long> gotKg = new LinkedHashMap<>();
        Map<Order, Long> missingKg = new LinkedHashMap<>();
        for (Allocation allocation : allocations.stream()
                .filter(one -> open.containsKey(one.order()))
                .sorted(Comparator.comparing(orderOf.andThen(Order::due))
                        .thenComparingDouble(one -> -orderOf.apply(one).priority()))
                .toList()) {
            Order order = orderOf.apply(allocation);
            long kg = hand(left, allocation.steel(order, caster), order, allocation.kg());
            gotKg.merge(order, kg, Long::sum);
            missingKg.merge(order, allocation.kg() - kg, Long::sum);
        }
        missingKg.forEach((order, missing) -> {
            long got = 0;
            for (Steel steel : suiting(order, left.keySet())) {
                got += hand(left, steel, order, missing - got);
            }
            gotKg.merge(order, got, Long::sum);
        });
        return gotKg;
    }

    /** The cheapest first. */
    private List<Steel> suiting(Order order, Collection<Steel> steels) {
        Need need = suitability.needOf(order);
        return steels.stream()
                .filter(need::suits)
                .sorted(Comparator.comparingDouble(steel -> need.price(steel).orElseThrow()))
                .toList();
    }

    /** Takes up to so much of a steel from what is there for an order, and charges for the substitution. */
    private long hand(Map<Steel, Long> there, Steel steel, Order order, long wantedKg) {
        long kg = Math.min(wantedKg, there.getOrDefault(steel, 0L));
        there.computeIfPresent(steel, (same, held) -> held - kg);
        suitability
                .needOf(order)
                .price(steel)
                .ifPresentOrElse(
                        price -> charge(CostPart.SUBSTITUTION, price * Tonnes.of((double) kg)),
                        () -> misdeliveries.add("order " + order.id() + " got " + steel + ", which does not suit it"));
        substituted += steel.pattern().equals(order.pattern()) ? 0 : kg;
        return kg;
    }

    private void charge(CostPart part, double amount) {
        costs.merge(part, amount, Double::sum);
    }

    /** Ends a day: the orders that are due take their stock, and what waits or is late is charged. */
    void endDay(LocalDate day, List<Allocation> allocations) {
        for (Allocation allocation : allocations) {
            Order order = open.get(allocation.order());
            if (allocation.sequence() == null && order != null && !order.due().isAfter(day)) {
                long kg = hand(stockKg, allocation.steel(order, null), order, allocation.kg());
                fromStock += kg;
                deliver(order, kg, day);
            }
        }
        waitingCost.headMap(day, true).clear();
        waitingCost.values().forEach(cost -> charge(CostPart.EARLY, cost));
        List<Reserved> reserved = reserved(allocations)
                .filter(one -> one.order().due().isAfter(day))
                .toList();
        reserved.forEach(one -> charge(
                CostPart.EARLY,
                one.tonnes() * plant.gradeOf(one.order().pattern()).earlyCost()));
        stockBeside(reserved)
                .forEach((steel, kg) -> charge(
                        CostPart.EARLY,
                        Tonnes.of((double) kg) * plant.gradeOf(steel.pattern()).earlyCost()));
        dueBy(day)
                .forEach(order -> charge(
                        CostPart.LATE,
                        weight(order) * plant.gradeOf(order.pattern()).lateCost()));
    }

    private Stream<Reserved> reserved(List<Allocation> allocations) {
        return allocations.stream()
                .filter(one -> one.sequence() == null && open.containsKey(one.order()))
                .map(one -> {
                    Order order = requireNonNull(open.get(one.order()));
                    return new Reserved(order, one.steel(order, null), one.kg());
                });
    }

    private Map<Steel, Long> stockBeside(List<Reserved> reserved) {
        Map<Steel, Long> free = new LinkedHashMap<>(stockKg);
        reserved.forEach(one -> free.merge(one.steel(), -one.kg(), Long::sum));
        return free;
    }

    private Stream<Order> dueBy(LocalDate day) {
        return open.values().stream().filter(order -> !order.due().isAfter(day));
    }

    private static double weight(Order order) {
        return Tonnes.of((double) order.kg()) * order.priority();
    }

    private void deliver(Order order, long kg, LocalDate day) {
        if (kg == 0) {
            return;
        }
        onTime += day.isAfter(order.due()) ? 0 : kg;
        overdue += day.isAfter(order.due()) ? kg : 0;
        long left = order.kg() - kg;
        double share = Objects.requireNonNullElse(
                order.deliveryToleranceShare(), plant.replanning().deliveryToleranceShare());
        if (left > Math.round(share * orderedKg.getOrDefault(order.id(), 0L))) {
            open.put(order.id(), order.withKg(left));
        } else {
            open.remove(order.id());
            orderedKg.remove(order.id());
            closed += left;
            done.add(order.id());
        }
    }

    /** The orders that were completed since the last call. */
    List<String> takeDone() {
        List<String> ids = List.copyOf(done);
        done.clear();
        return ids;
    }

    /** How a problem's open orders, stock or leads differ from this tally, if they do. */
    Optional<String> difference(Problem problem) {
        Map<Steel, Long> stated = problem.stock().stream().collect(Collectors.toMap(Stock::steel, Stock::kg));
        stockKg.values().removeIf(kg -> kg == 0);
        if (!misdeliveries.isEmpty()) {
            return Optional.of(misdeliveries.get(0));
        } else if (!problem.orders().equals(List.copyOf(open.values()))) {
            return Optional.of("the open orders differ from the plant's own tally");
        } else if (!stated.equals(stockKg)) {
            return Stream.concat(stated.keySet().stream(), stockKg.keySet().stream())
                    .filter(steel -> !Objects.equals(stated.get(steel), stockKg.get(steel)))
                    .min(Comparator.comparing(Steel::toString))
                    .map(steel -> "the stock of " + steel + " is " + Tonnes.text(stated.getOrDefault(steel, 0L))
                            + ", and " + Tonnes.text(stockKg.getOrDefault(steel, 0L)) + " by the plant's own tally");
        }
        return problem.plant().groups().stream()
                .filter(group -> !requireNonNull(groups.get(group.id()))
                        .agreesWith(group, problem.days().dateOf(1)))
                .map(group -> "the lead of " + group.id() + " differs from the plant's own tally")
                .findFirst();
    }

    /** With what the end leaves: orders that are due and unmet, the stock as the last plan allocates it, and the groups' shortfall. */
    Cost cost(LocalDate lastDay, List<Allocation> allocations) {
        List<Reserved> reserved = reserved(allocations).toList();
        Map<CostPart, Double> all = new EnumMap<>(costs);
        reserved.forEach(one -> all.merge(
                CostPart.SUBSTITUTION,
                one.tonnes()
                        * suitability.needOf(one.order()).price(one.steel()).orElseThrow(),
                Double::sum));
        all.put(
                CostPart.UNMET,
                dueBy(lastDay)
                        .mapToDouble(order ->
                                weight(order) * plant.gradeOf(order.pattern()).unmetCost())
                        .sum());
        all.put(
                CostPart.SURPLUS,
                stockBeside(reserved).entrySet().stream()
                        .mapToDouble(left -> Tonnes.of((double) left.getValue())
                                * plant.gradeOf(left.getKey().pattern()).surplusCost())
                        .sum());
        all.put(
                CostPart.SHORTFALL,
                groups.values().stream()
                        .mapToDouble(group -> group.shortfallCost(lastDay))
                        .sum());
        return Cost.of(part -> all.getOrDefault(part, 0.0));
    }

    /** The replanner's problem gives what is open and in stock, so that the sums are a check on it. */
    Outcome.Balance balance(Problem last, LocalDate lastDay) {
        return new Outcome.Balance(
                ordered,
                castForOrders,
                fromStock,
                last.orders().stream().mapToLong(Order::kg).sum(),
                closed + cancelled,
                cast,
                firstStock,
                last.stock().stream().mapToLong(Stock::kg).sum(),
                onTime,
                overdue + dueBy(lastDay).mapToLong(Order::kg).sum(),
                substituted);
    }
}
