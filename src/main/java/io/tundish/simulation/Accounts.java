package io.tundish.simulation;

import static java.util.Objects.requireNonNull;

import io.tundish.model.Allocation;
import io.tundish.model.Group;
import io.tundish.model.Order;
import io.tundish.model.Pattern;
import io.tundish.model.Plant;
import io.tundish.model.PlantDays;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.model.Stock;
import io.tundish.model.Tonnes;
import io.tundish.model.Transition;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * The plant's own tally of tonnes and money. It shares nothing with the replanner's books, so that it can check them,
 * and it charges what really happens at the model's prices.
 */
final class Accounts {

    private final Plant plant;

    /** What is left of each order. */
    private final Map<String, Order> open = new TreeMap<>();

    private final Map<Pattern, Long> stockKg = new HashMap<>();
    private final Map<String, Pattern> lastPatterns = new HashMap<>();
    private final Map<String, Long> leadKg = new HashMap<>();
    private final Map<String, Long> behindKg = new HashMap<>();

    /** By due date, the cost of a day's wait of the steel that is cast for orders. */
    private final TreeMap<LocalDate, Double> waitingCost = new TreeMap<>();

    private final Map<String, Long> orderedKg = new HashMap<>();
    private final List<String> done = new ArrayList<>();
    private long ordered;
    private long castForOrders;
    private long fromStock;
    private long closed;
    private long cancelled;
    private long cast;
    private long firstStock;
    private long onTime;
    private long overdue;
    private double cost;
    private LocalDate lastEndedDay = LocalDate.MIN;

    Accounts(Problem start) {
        plant = start.plant();
        start.orders().forEach(this::order);
        start.stock().forEach(stock -> stockKg.merge(stock.pattern(), stock.kg(), Long::sum));
        firstStock = start.stock().stream().mapToLong(Stock::kg).sum();
        start.casterStates()
                .forEach(state -> Optional.ofNullable(state.pattern())
                        .ifPresent(pattern -> lastPatterns.put(state.caster(), pattern)));
        plant.groups().forEach(group -> leadKg.put(group.id(), group.aheadKg()));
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

    /** Books a sequence that has ended. If it was cut short, the most urgent of its allocations are served. */
    void cast(Sequence sequence, List<Allocation> allocations) {
        Pattern last = lastPatterns.put(sequence.caster(), sequence.lastPattern());
        cost += last == null
                ? 0
                : plant.changeovers().between(last, sequence.firstPattern()).cost();
        for (int i = 1; i < sequence.segments().size(); i++) {
            cost += plant.transition(
                            sequence.segments().get(i - 1).pattern(),
                            sequence.segments().get(i).pattern())
                    .map(Transition::cost)
                    .orElse(0.0);
        }
        Map<Pattern, Long> left = new HashMap<>(plant.output(sequence.segments()));
        cast += sequence.heats() * plant.heatKg();
        LocalDate day = PlantDays.dateAt(plant, sequence.end().minusSeconds(1));
        Function<Allocation, Order> orderOf = allocation -> requireNonNull(open.get(allocation.order()));
        for (Allocation allocation : allocations.stream()
                .filter(one -> open.containsKey(one.order()))
                .sorted(Comparator.comparing(orderOf.andThen(Order::due))
                        .thenComparingDouble(one -> -orderOf.apply(one).priority()))
                .toList()) {
            Order order = orderOf.apply(allocation);
            long kg = Math.min(allocation.kg(), left.getOrDefault(order.pattern(), 0L));
            left.merge(order.pattern(), -kg, Long::sum);
            castForOrders += kg;
            waitingCost.merge(
                    order.due(),
                    Tonnes.of((double) kg) * plant.gradeOf(order.pattern()).earlyCost(),
                    Double::sum);
            Optional.ofNullable(order.group()).ifPresent(group -> send(group, kg, day));
            deliver(order, kg, day);
        }
        left.forEach((pattern, kg) -> stockKg.merge(pattern, kg, Long::sum));
    }

    /** A sequence that is cut after a day's end may have had its last whole heat before it, and then counts for that day. */
    private void send(String group, long kg, LocalDate day) {
        long madeUp = day.isAfter(lastEndedDay) ? 0 : Math.min(kg, behindKg.getOrDefault(group, 0L));
        behindKg.merge(group, -madeUp, Long::sum);
        cost -= plant.group(group).orElseThrow().shortfallCost() * Tonnes.of((double) madeUp);
        leadKg.merge(group, kg - madeUp, Long::sum);
    }

    /** Ends a day: the orders that are due take their stock, and what waits or is late is charged. */
    void endDay(LocalDate day, List<Allocation> allocations) {
        for (Allocation allocation : allocations) {
            Order order = open.get(allocation.order());
            if (allocation.sequence() == null && order != null && !order.due().isAfter(day)) {
                stockKg.merge(order.pattern(), -allocation.kg(), Long::sum);
                fromStock += allocation.kg();
                deliver(order, allocation.kg(), day);
            }
        }
        waitingCost.headMap(day, true).clear();
        cost += waitingCost.values().stream().mapToDouble(Double::doubleValue).sum();
        stockKg.forEach((pattern, kg) ->
                cost += Tonnes.of((double) kg) * plant.gradeOf(pattern).earlyCost());
        open.values().stream()
                .filter(order -> !order.due().isAfter(day))
                .forEach(order -> cost += Tonnes.of((double) order.kg())
                        * order.priority()
                        * plant.gradeOf(order.pattern()).lateCost());
        for (Group group : plant.groups()) {
            long lead = leadKg.getOrDefault(group.id(), 0L) - group.targetKg(day);
            cost += group.shortfallCost() * Tonnes.of((double) Math.max(0, -lead));
            leadKg.put(group.id(), Math.max(0, lead));
            behindKg.put(group.id(), Math.max(0, -lead));
        }
        lastEndedDay = day;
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
        Map<Pattern, Long> stated = problem.stock().stream().collect(Collectors.toMap(Stock::pattern, Stock::kg));
        stockKg.values().removeIf(kg -> kg == 0);
        if (!problem.orders().equals(List.copyOf(open.values()))) {
            return Optional.of("the open orders differ from the plant's own tally");
        } else if (!stated.equals(stockKg)) {
            return Optional.of("the stock differs from the plant's own tally");
        }
        return problem.plant().groups().stream()
                .filter(group -> group.aheadKg() != leadKg.getOrDefault(group.id(), 0L))
                .map(group -> "the lead of " + group.id() + " differs from the plant's own tally")
                .findFirst();
    }

    /** With what the end leaves: orders that are due and unmet, and stock that no order wants. */
    double cost(LocalDate lastDay) {
        Map<Pattern, Long> unwanted = new HashMap<>(stockKg);
        double closing = 0;
        for (Order order : open.values()) {
            unwanted.merge(order.pattern(), -order.kg(), Long::sum);
            closing += order.due().isAfter(lastDay)
                    ? 0
                    : Tonnes.of((double) order.kg())
                            * order.priority()
                            * plant.gradeOf(order.pattern()).unmetCost();
        }
        return cost
                + closing
                + unwanted.entrySet().stream()
                        .mapToDouble(left -> Tonnes.of((double) Math.max(0, left.getValue()))
                                * plant.gradeOf(left.getKey()).surplusCost())
                        .sum();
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
                overdue
                        + open.values().stream()
                                .filter(order -> !order.due().isAfter(lastDay))
                                .mapToLong(Order::kg)
                                .sum());
    }
}
