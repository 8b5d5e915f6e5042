package io.tundish.solver.basis;

import io.tundish.model.Grade;
import io.tundish.model.Group;
import io.tundish.model.Order;
import io.tundish.model.Pattern;
import io.tundish.model.Problem;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** A problem's orders by pattern, merged into tranches. Its size is bounded by the plant, not by the orders. */
public final class OrderBook {
    private record Key(int due, double priority, int group) {}

    private static final Comparator<Key> MOST_URGENT_FIRST = Comparator.comparingInt(Key::due)
            .thenComparing(Comparator.comparingDouble(Key::priority).reversed())
            .thenComparingInt(Key::group);

    private final Problem problem;
    private final Timeline timeline;
    private final Map<Pattern, List<Tranche>> tranches = new LinkedHashMap<>();
    private final Map<Pattern, Long> demandKg;
    private final Map<Pattern, Long> stockKg = new LinkedHashMap<>();

    public OrderBook(Problem problem) {
        this.problem = problem;
        this.timeline = new Timeline(problem);
        this.demandKg = problem.demand();
        problem.stock().forEach(stock -> stockKg.merge(stock.pattern(), stock.kg(), Long::sum));
        List<String> groups = problem.plant().groups().stream().map(Group::id).toList();
        int never = timeline.dayCount() + 1;
        Map<Pattern, Map<Key, List<Order>>> alike = new LinkedHashMap<>();
        for (Order order : problem.orders()) {
            if (order.kg() > 0) {
                int group = order.group() == null ? Tranche.NO_GROUP : groups.indexOf(order.group());
                Key key = new Key(Math.min(never, timeline.days().dueDay(order)), order.priority(), group);
                alike.computeIfAbsent(order.pattern(), pattern -> new TreeMap<>(MOST_URGENT_FIRST))
                        .computeIfAbsent(key, any -> new ArrayList<>())
                        .add(order);
            }
        }
        alike.forEach((pattern, byKey) -> {
            Grade grade = problem.plant().gradeOf(pattern);
            List<Tranche> list = new ArrayList<>();
            byKey.forEach((key, orders) -> {
                orders.sort(Comparator.comparing(Order::due));
                long kg = orders.stream().mapToLong(Order::kg).sum();
                list.add(new Tranche(grade, key.group(), key.due(), never, key.priority(), kg, orders));
            });
            tranches.put(pattern, list);
        });
    }

    public Problem problem() {
        return problem;
    }

    public Timeline timeline() {
        return timeline;
    }

    /** The patterns that some order still wants. */
    public Set<Pattern> ordered() {
        return tranches.keySet();
    }

    public Set<Pattern> stocked() {
        return stockKg.keySet();
    }

    /** A pattern's tranches, the most urgent first. */
    public List<Tranche> tranches(Pattern pattern) {
        return tranches.getOrDefault(pattern, List.of());
    }

    public long trancheCount() {
        return tranches.values().stream().mapToLong(List::size).sum();
    }

    public long demandKg(Pattern pattern) {
        return demandKg.getOrDefault(pattern, 0L);
    }

    public long stockKg(Pattern pattern) {
        return stockKg.getOrDefault(pattern, 0L);
    }

    /** Rule 7: whether this pattern has the demand to justify a sequence. */
    public boolean leads(Pattern pattern) {
        return problem.plant().worthCasting(problem.plant().gradeOf(pattern), demandKg(pattern));
    }

    /** The paper's (1): one lot more than a pattern's demand fills at the greatest length. */
    public long candidateLots(Pattern pattern) {
        long lotKg =
                problem.plant().gradeOf(pattern).maxHeats() * problem.plant().heatKg();
        return (demandKg(pattern) + lotKg - 1) / lotKg + 1;
    }

    /** The early and surplus cost of a tonne that is cast on a day and given to no order. */
    public double leftoverCost(Grade grade, int day) {
        return grade.earlyCost() * (timeline.dayCount() + 1 - day) + grade.surplusCost();
    }
}
