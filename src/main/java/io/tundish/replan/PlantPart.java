package io.tundish.replan;

import io.tundish.model.Allocation;
import io.tundish.model.Fulfilment;
import io.tundish.model.Group;
import io.tundish.model.Judge;
import io.tundish.model.Need;
import io.tundish.model.Order;
import io.tundish.model.Pattern;
import io.tundish.model.Plan;
import io.tundish.model.Plant;
import io.tundish.model.PlantDays;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.model.Suitability;
import io.tundish.published.PlanVersion;
import io.tundish.published.SequenceState;
import io.tundish.replan.snapshot.Situation;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The part of a large plant that a question touches: some kinds of steel, their orders, and the sequences that cast nothing else. All other
 * sequences count as fixed and keep their allocations, so a plan of the part and the rest together are a valid plan of the whole.
 */
final class PlantPart {
    /** A book of this size is quick enough as a whole. */
    private static final int LEAST_ORDERS = 5000;

    /** Neighbouring sequences join the part, to give it room, until it has so many orders. */
    private static final int ORDERS_WANTED = 1500;

    /** A changeover is shorter, so a new pin displaces nothing that is further off. */
    private static final Duration NEAR = Duration.ofHours(4);

    /** The orders outside the part, the sequences that stay with those orders' allocations, and the room that they leave the groups. */
    private record Rest(List<Order> orders, Plan plan, List<Group> groups) {}

    private final Plant plant;
    private final IdentityHashMap<Situation, Rest> rests = new IdentityHashMap<>();

    /** For the grades whose orders take other steel than their own, the one that stands for all that they are linked to. */
    private final Map<String, String> linked = new HashMap<>();

    private final Map<Pattern, Integer> orderCounts = new HashMap<>();
    private final Set<Pattern> kinds = new HashSet<>();
    private int orderCount;

    private PlantPart(Plant plant, List<Order> orders) {
        this.plant = plant;
        Suitability suitability = new Suitability(plant);
        for (Order order : orders) {
            Need need = suitability.needOf(order);
            if (!need.takesOnlyItsPattern()) {
                need.gradeCosts()
                        .keySet()
                        .forEach(grade ->
                                linked.put(rootOf(grade), rootOf(order.pattern().grade())));
            }
        }
        orders.forEach(order -> orderCounts.merge(kindOf(order.pattern()), 1, Integer::sum));
    }

    /**
     * What has changed since the last version in any of the situations, and the steel of the orders asked about. Empty where the whole must be
     * planned: for a small book, a melt shop, a change that reaches far, or a rest that would break a rule.
     */
    static Optional<PlantPart> of(PlanVersion last, List<Situation> situations, List<Order> asked) {
        Problem first = situations.get(0).problem();
        if (first.orders().size() < LEAST_ORDERS || first.plant().meltShop() != null) {
            return Optional.empty();
        }
        List<Order> changed = new ArrayList<>(asked);
        situations.forEach(situation -> changed.addAll(
                difference(last.problem().orders(), situation.problem().orders())));
        PlantPart part = new PlantPart(
                first.plant(),
                Stream.concat(first.orders().stream(), changed.stream()).toList());
        changed.forEach(order -> part.add(order.pattern()));
        List<Sequence> displaced = new ArrayList<>();
        for (Situation situation : situations) {
            Problem problem = situation.problem();
            difference(last.problem().stock(), problem.stock()).forEach(stock -> part.add(stock.pattern()));
            List<Sequence> moved = difference(
                    last.plan().sequences(),
                    Stream.concat(problem.fixed().stream(), situation.open().stream())
                            .toList());
            displaced.addAll(moved);
            situation.open().stream()
                    .filter(open -> problem.outages().stream().anyMatch(outage -> outage.bars(open))
                            || moved.stream().anyMatch(other -> isNear(open, other)))
                    .forEach(displaced::add);
        }
        displaced.forEach(part::add);
        part.addNeighbours(situations.get(0).open(), displaced, asked);
        return Optional.of(part)
                .filter(found -> 2 * found.orderCount < first.orders().size()
                        && situations.stream().allMatch(found::leavesAValidRest));
    }

    /** What is in one list and not in the other. */
    private static <T> List<T> difference(List<T> before, List<T> after) {
        Set<T> gone = new HashSet<>(before);
        List<T> differing =
                after.stream().filter(one -> !gone.remove(one)).collect(Collectors.toCollection(ArrayList::new));
        differing.addAll(gone);
        return differing;
    }

    private static boolean isNear(Sequence one, Sequence other) {
        return one.caster().equals(other.caster())
                && one.start().isBefore(other.end().plus(NEAR))
                && other.start().isBefore(one.end().plus(NEAR));
    }

    /** The nearest first, on the casters of what is displaced, or else of the asked steel's first sequence. */
    private void addNeighbours(List<Sequence> open, List<Sequence> displaced, List<Order> asked) {
        Set<Pattern> askedKinds =
                asked.stream().map(order -> kindOf(order.pattern())).collect(Collectors.toSet());
        Stream<Sequence> firstOfTheAsked = open.stream()
                .filter(sequence ->
                        sequence.patterns().stream().map(this::kindOf).anyMatch(askedKinds::contains))
                .min(Comparator.comparing(Sequence::start))
                .stream();
        Set<String> casters = Stream.concat(displaced.stream(), firstOfTheAsked)
                .map(Sequence::caster)
                .collect(Collectors.toSet());
        Instant from = displaced.stream()
                .map(Sequence::start)
                .min(Comparator.naturalOrder())
                .filter(any -> asked.isEmpty())
                .orElse(Instant.EPOCH);
        open.stream()
                .filter(sequence -> casters.isEmpty() || casters.contains(sequence.caster()))
                .sorted(Comparator.comparing((Sequence sequence) ->
                        Duration.between(from, sequence.start()).abs()))
                .takeWhile(any -> orderCount < ORDERS_WANTED)
                .forEach(this::add);
    }

    private String rootOf(String grade) {
        String parent = linked.getOrDefault(grade, grade);
        return parent.equals(grade) ? grade : rootOf(parent);
    }

    /** No order takes steel of two kinds. */
    private Pattern kindOf(Pattern pattern) {
        return linked.containsKey(pattern.grade()) ? new Pattern(rootOf(pattern.grade()), 0) : pattern;
    }

    private void add(Pattern pattern) {
        if (kinds.add(kindOf(pattern))) {
            orderCount += orderCounts.getOrDefault(kindOf(pattern), 0);
        }
    }

    private void add(Sequence sequence) {
        plant.steelOf(sequence).keySet().forEach(steel -> add(steel.pattern()));
    }

    private boolean holds(Pattern pattern) {
        return kinds.contains(kindOf(pattern));
    }

    private boolean holds(Sequence sequence) {
        return plant.steelOf(sequence).keySet().stream().allMatch(steel -> holds(steel.pattern()));
    }

    private boolean leavesAValidRest(Situation whole) {
        return Judge.judgeSchedule(whole.problem(), rest(whole).plan().sequences())
                        .isEmpty()
                && rest(whole).groups().stream()
                        .flatMap(group -> group.targets().stream())
                        .allMatch(room -> room.kg() >= 0);
    }

    private Rest rest(Situation whole) {
        return rests.computeIfAbsent(whole, this::restOf);
    }

    private Rest restOf(Situation whole) {
        List<Order> orders = whole.problem().orders().stream()
                .filter(order -> !holds(order.pattern()))
                .toList();
        Set<String> outside = orders.stream().map(Order::id).collect(Collectors.toSet());
        Plan plan = new Plan(
                Stream.concat(
                                whole.problem().fixed().stream(),
                                whole.open().stream().filter(sequence -> !holds(sequence)))
                        .toList(),
                whole.allocated().stream()
                        .filter(given -> outside.contains(given.order()))
                        .toList());
        return new Rest(orders, plan, groupsBeside(whole.problem(), plan));
    }

    Situation narrowed(Situation whole) {
        Problem problem = whole.problem();
        Plan rest = rest(whole).plan();
        List<Order> orders = problem.orders().stream()
                .filter(order -> holds(order.pattern()))
                .toList();
        Set<String> ids = orders.stream().map(Order::id).collect(Collectors.toSet());
        Map<String, SequenceState> states = new HashMap<>(whole.states());
        rest.sequences().forEach(sequence -> states.putIfAbsent(sequence.id(), SequenceState.FROZEN));
        return new Situation(
                problem.withPlant(problem.plant().withGroups(rest(whole).groups()))
                        .withOrders(orders)
                        .withFixed(rest.sequences()),
                whole.ledger(),
                states,
                whole.open().stream().filter(this::holds).toList(),
                whole.allocated().stream()
                        .filter(given -> ids.contains(given.order()))
                        .toList(),
                whole.taken(),
                whole.forced(),
                whole.conflicts(),
                null,
                whole.timed());
    }

    /** Each group with the room that the rest leaves it. What the rest needs later is not free earlier either. */
    private static List<Group> groupsBeside(Problem problem, Plan rest) {
        PlantDays days = problem.days();
        ToIntFunction<Allocation> dayOf = Fulfilment.dayOf(days, rest);
        Map<String, long[]> sentByOrder = new HashMap<>();
        Map<String, long[]> sent = problem.plant().groups().stream()
                .collect(Collectors.toMap(Group::id, group -> new long[days.count() + 1]));
        problem.orders().stream()
                .filter(order -> order.group() != null)
                .forEach(order -> sentByOrder.put(order.id(), sent.get(order.group())));
        for (Allocation given : rest.allocations()) {
            long[] byDay = sentByOrder.get(given.order());
            if (byDay != null && given.sequence() != null) {
                byDay[dayOf.applyAsInt(given)] += given.kg();
            }
        }
        return problem.plant().groups().stream()
                .map(group -> {
                    long[] through = Objects.requireNonNull(sent.get(group.id()));
                    Arrays.parallelPrefix(through, Long::sum);
                    long[] room = group.limitKgThrough(days);
                    for (int day = days.count(); day > 0; day--) {
                        room[day] =
                                Math.min(room[day] - through[day], day < days.count() ? room[day + 1] : Long.MAX_VALUE);
                    }
                    room[0] = 0;
                    return new Group(
                            group.id(),
                            0,
                            IntStream.rangeClosed(1, days.count())
                                    .mapToObj(day -> new Group.Target(days.dateOf(day), room[day] - room[day - 1]))
                                    .toList(),
                            group.toleranceKg(),
                            group.shortfallCost(),
                            group.toleranceKg());
                })
                .toList();
    }

    /** The whole problem, with the orders of the part as a plan of it has them. */
    Problem widened(Situation whole, Problem ofThePart) {
        return whole.problem()
                .withOrders(Stream.concat(rest(whole).orders().stream(), ofThePart.orders().stream())
                        .toList());
    }

    Plan widened(Situation whole, Plan ofThePart) {
        return ofThePart.withAllocations(
                Stream.concat(rest(whole).plan().allocations().stream(), ofThePart.allocations().stream())
                        .toList());
    }
}
