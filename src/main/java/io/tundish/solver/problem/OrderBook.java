package io.tundish.solver.problem;

import static java.util.Objects.requireNonNull;

import io.tundish.model.Caster;
import io.tundish.model.Grade;
import io.tundish.model.Group;
import io.tundish.model.Need;
import io.tundish.model.Order;
import io.tundish.model.Pattern;
import io.tundish.model.Plant;
import io.tundish.model.Problem;
import io.tundish.model.Steel;
import io.tundish.model.Stock;
import io.tundish.model.Suitability;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** A problem's orders, merged into tranches, and which of them each steel suits. Threads share it. */
public final class OrderBook {
    private record Key(Need need, int due, double priority, int group) {}

    private static final Comparator<Key> MOST_URGENT_FIRST = Comparator.comparingInt(Key::due)
            .thenComparing(Comparator.comparingDouble(Key::priority).reversed())
            .thenComparingInt(Key::group);

    private final Problem problem;
    private final Timeline timeline;
    private final List<Tranche> all = new ArrayList<>();
    private final Map<Pattern, List<Tranche>> byOwnPattern = new LinkedHashMap<>();
    private final Map<Steel, Long> stockKg = new LinkedHashMap<>();
    private final Map<Pattern, Long> stockKgByPattern = new LinkedHashMap<>();
    private final SuitedIndex index;
    private final boolean plain;

    public OrderBook(Problem problem) {
        this.problem = problem;
        this.timeline = new Timeline(problem);
        for (Stock stock : problem.stock()) {
            stockKg.merge(stock.steel(), stock.kg(), Long::sum);
            stockKgByPattern.merge(stock.pattern(), stock.kg(), Long::sum);
        }
        mergeIntoTranches();
        index = new SuitedIndex(all);
        List<Integer> thicknesses = Stream.concat(
                        problem.plant().casters().stream().map(Caster::thicknessMm),
                        stockKg.keySet().stream().map(Steel::thicknessMm))
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        plain = all.stream()
                .map(Tranche::need)
                .allMatch(need ->
                        need.takesOnlyItsPattern() && thicknesses.stream().allMatch(need::takesThickness));
    }

    private void mergeIntoTranches() {
        Plant plant = problem.plant();
        Suitability suitability = new Suitability(plant);
        List<String> groups = plant.groups().stream().map(Group::id).toList();
        int never = timeline.dayCount() + 1;
        Map<Key, List<Order>> alike = new LinkedHashMap<>();
        for (Order order : problem.orders()) {
            if (order.kg() > 0) {
                int group = order.group() == null ? Tranche.NO_GROUP : groups.indexOf(order.group());
                int due = Math.min(never, timeline.days().dueDay(order));
                alike.computeIfAbsent(
                                new Key(suitability.needOf(order), due, order.priority(), group),
                                any -> new ArrayList<>())
                        .add(order);
                byOwnPattern.computeIfAbsent(order.pattern(), any -> new ArrayList<>());
            }
        }
        alike.entrySet().stream()
                .sorted(Map.Entry.comparingByKey(MOST_URGENT_FIRST))
                .forEachOrdered(entry -> {
                    Key key = entry.getKey();
                    List<Order> orders = entry.getValue();
                    orders.sort(Comparator.comparing(Order::due));
                    long kg = orders.stream().mapToLong(Order::kg).sum();
                    Pattern own = key.need().pattern();
                    Tranche tranche = new Tranche(
                            all.size(),
                            key.need(),
                            plant.gradeOf(own),
                            key.group(),
                            key.due(),
                            never,
                            key.priority(),
                            kg,
                            orders);
                    all.add(tranche);
                    requireNonNull(byOwnPattern.get(own)).add(tranche);
                });
    }

    public Problem problem() {
        return problem;
    }

    public Timeline timeline() {
        return timeline;
    }

    /**
     * Whether each order is suited by its own pattern, from any caster or stock, and by nothing else. Each pattern's
     * steel and orders can then be looked at on their own.
     */
    public boolean isPlain() {
        return plain;
    }

    /** The most urgent first. */
    public List<Tranche> tranches() {
        return Collections.unmodifiableList(all);
    }

    /** The orders' own patterns. */
    public Set<Pattern> ordered() {
        return byOwnPattern.keySet();
    }

    /** The tranches whose own pattern this is, the most urgent first. */
    public List<Tranche> tranches(Pattern pattern) {
        return byOwnPattern.getOrDefault(pattern, List.of());
    }

    public long trancheCount() {
        return all.size();
    }

    /** The kilograms of the orders whose own pattern this is. */
    public long demandKg(Pattern pattern) {
        return tranches(pattern).stream().mapToLong(Tranche::kg).sum();
    }

    /** The tranches that a steel suits, the most urgent first. */
    public List<Match> matches(Steel steel) {
        List<Match> matches = new ArrayList<>();
        forEachMatch(steel, (tranche, price) -> matches.add(new Match(all.get(tranche), price)));
        matches.sort(Comparator.comparingInt(match -> match.tranche().index()));
        return matches;
    }

    /** The same in any order, and without making a list. */
    public void forEachMatch(Steel steel, Match.Visitor visitor) {
        index.forEach(steel, visitor);
    }

    public long suitedKg(Steel steel) {
        long[] kg = {0};
        forEachMatch(steel, (tranche, price) -> kg[0] += all.get(tranche).kg());
        return kg[0];
    }

    public Map<Steel, Long> stockKg() {
        return Collections.unmodifiableMap(stockKg);
    }

    public Set<Pattern> stocked() {
        return stockKgByPattern.keySet();
    }

    /** Of all thicknesses. */
    public long stockKg(Pattern pattern) {
        return stockKgByPattern.getOrDefault(pattern, 0L);
    }

    /** Rule 7: whether this steel has the demand to justify a sequence. */
    public boolean leads(Steel steel) {
        return problem.plant().worthCasting(problem.plant().gradeOf(steel.pattern()), suitedKg(steel));
    }

    /** The same whatever its thickness, which is all there is to it in a plain book. */
    public boolean leads(Pattern pattern) {
        return leads(new Steel(pattern, null));
    }

    /** The paper's (1): one lot more than the demand that a pattern suits fills at the greatest length. */
    public long candidateLots(Pattern pattern) {
        long lotKg =
                problem.plant().gradeOf(pattern).maxHeats() * problem.plant().heatKg();
        return (suitedKg(new Steel(pattern, null)) + lotKg - 1) / lotKg + 1;
    }

    /** The early and surplus cost of a tonne that is cast on a day and given to no order. */
    public double leftoverCost(Grade grade, int day) {
        return grade.earlyCost() * (timeline.dayCount() + 1 - day) + grade.surplusCost();
    }
}
