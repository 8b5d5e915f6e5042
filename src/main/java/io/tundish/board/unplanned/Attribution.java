package io.tundish.board.unplanned;

import io.tundish.board.unplanned.Openings.Opening;
import io.tundish.board.unplanned.Openings.Slot;
import io.tundish.model.Fulfilment;
import io.tundish.model.Grade;
import io.tundish.model.Group;
import io.tundish.model.Order;
import io.tundish.model.Plan;
import io.tundish.model.Plant;
import io.tundish.model.PlantDays;
import io.tundish.model.Problem;
import io.tundish.model.Suitability;
import io.tundish.model.Tonnes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Puts each unplanned kilogram that is due inside the horizon down to one obstacle. It asks in turn: is there room for one
 * more sequence, would that be allowed and pay, and does the room last for all the orders for which it would?
 */
final class Attribution {
    /** An order that lacks less than this share of itself is as good as made, whatever else holds. */
    private static final double REMAINDER_SHARE = 0.01;

    private record Waiting(Order order, long kg, List<Opening> openings) {
        int lastDay() {
            return openings.stream().mapToInt(Opening::lastDay).max().orElseThrow();
        }
    }

    private final Plant plant;
    private final PlantDays days;
    private final Suitability suitability;
    private final Leftovers leftovers;
    private final ShopRoom shop;
    private final Openings openings;
    private final Map<Obstacle, Long> kgByObstacle = new LinkedHashMap<>();
    private final List<Waiting> waiting = new ArrayList<>();

    /** What the orders counted so far would take: kilograms of groups and materials, and minutes of slots. */
    private final Map<Obstacle, Double> takenKg = new HashMap<>();

    private final Map<Slot, Double> minutesLeft = new HashMap<>();

    private Attribution(Problem problem, IdleTime idle, Leftovers leftovers, ShopRoom shop) {
        plant = problem.plant();
        days = problem.days();
        suitability = new Suitability(plant);
        this.leftovers = leftovers;
        this.shop = shop;
        openings = new Openings(problem, idle, leftovers, shop);
    }

    /** Of a valid plan that leaves something unplanned. */
    static Map<Obstacle, Long> of(Problem problem, Plan plan, IdleTime idle) {
        Collection<Fulfilment> orders = Fulfilment.of(problem, plan).values();
        Attribution count =
                new Attribution(problem, idle, new Leftovers(problem, plan, orders), new ShopRoom(problem, plan));
        List<Demand> demands = new ArrayList<>();
        orders.forEach(order -> demands.add(count.lookForRoom(order)));
        if (!count.waiting.isEmpty()) {
            DemandCheck prospects = new DemandCheck(problem, plan, demands);
            for (Waiting each : count.waiting) {
                prospects
                        .hindrance(each.order())
                        .ifPresentOrElse(kind -> count.add(Obstacle.of(kind), each.kg()), () -> count.useRoom(each));
            }
        }
        return count.kgByObstacle;
    }

    private Demand lookForRoom(Fulfilment own) {
        Order order = own.order();
        if (own.unmetKg() == 0) {
            return new Demand(order, order.kg() - own.givenKg(), false, 0);
        }
        Openings.Found found = openings.of(suitability.needOf(order));
        Waiting open = new Waiting(order, own.unmetKg(), found.openings());
        Optional<Obstacle> obstacle;
        if (open.kg() < REMAINDER_SHARE * order.kg()) {
            obstacle = Optional.of(Obstacle.of(Hindrance.SMALL_AMOUNTS));
        } else if (found.openings().isEmpty()) {
            obstacle = Optional.of(found.otherwise());
        } else {
            obstacle = group(order).filter(group -> groupKg(group, open) < Math.min(open.kg(), plant.heatKg()));
        }
        if (obstacle.isPresent()) {
            add(obstacle.get(), open.kg());
            return new Demand(order, 0, true, 0);
        }
        waiting.add(open);
        return new Demand(order, open.kg(), true, savingPerTonne(open) / Tonnes.KG);
    }

    /** At best: cast as soon as there is room, and for a group that is short. */
    private double savingPerTonne(Waiting open) {
        Order order = open.order();
        Grade grade = plant.gradeOf(order.pattern());
        int firstDay =
                open.openings().stream().mapToInt(Opening::firstDay).min().orElseThrow();
        int daysSaved = days.count() + 1 - Math.max(firstDay, days.dueDay(order));
        double shortfall = Optional.ofNullable(order.group())
                .flatMap(plant::group)
                .map(Group::shortfallCost)
                .orElse(0.0);
        return order.priority() * (grade.unmetCost() + grade.lateCost() * daysSaved) + shortfall;
    }

    /** Each limit in turn takes off what it has no room for. What passes them all has nothing in its way. */
    private void useRoom(Waiting open) {
        long kg = open.kg();
        Optional<Obstacle> group = group(open.order());
        if (group.isPresent()) {
            kg = take(group.get(), groupKg(group.get(), open), 1, kg);
        }
        Grade grade = open.openings().get(0).grade();
        for (String material : grade.uses().keySet()) {
            Obstacle obstacle = new Obstacle(Hindrance.MATERIAL_SHORT, material);
            kg = take(obstacle, leftovers.materialKg(material), grade.use(material), kg);
        }
        long unplaced = kg;
        Obstacle usedUp = openings.whenUsedUp(open.openings().get(0).slot());
        for (Opening opening : open.openings()) {
            if (unplaced == 0) {
                break;
            }
            double minutesPerKg = (double) opening.heatMinutes() / plant.heatKg();
            double minutes = minutesLeft.computeIfAbsent(opening.slot(), slot -> (double) openings.minutes(slot));
            ShopRoom.Granted fed = shop.take(opening.grade(), Math.min(unplaced, (long) (minutes / minutesPerKg)));
            usedUp = fed.limit().orElse(usedUp);
            long placed = fed.kg();
            minutesLeft.put(opening.slot(), minutes - placed * minutesPerKg);
            unplaced -= placed;
        }
        add(usedUp, unplaced);
        add(Obstacle.of(Hindrance.NONE_COUNTED), kg - unplaced);
    }

    /** The kilograms of steel that get through. */
    private long take(Obstacle limit, double allKg, double usePerKg, long kg) {
        double left = Math.max(0, allKg - takenKg.getOrDefault(limit, 0.0));
        long through = usePerKg * kg <= left ? kg : (long) (left / usePerKg);
        takenKg.merge(limit, usePerKg * through, Double::sum);
        add(limit, kg - through);
        return through;
    }

    private static Optional<Obstacle> group(Order order) {
        return Optional.ofNullable(order.group()).map(id -> new Obstacle(Hindrance.GROUP_LIMIT, id));
    }

    private double groupKg(Obstacle group, Waiting open) {
        return leftovers.groupKg(group.subject(), open.lastDay());
    }

    private void add(Obstacle obstacle, long kg) {
        if (kg > 0) {
            kgByObstacle.merge(obstacle, kg, Long::sum);
        }
    }
}
