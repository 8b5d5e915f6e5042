package io.tundish.generator;

import io.tundish.model.Caster;
import io.tundish.model.CasterState;
import io.tundish.model.Group;
import io.tundish.model.Order;
import io.tundish.model.Outage;
import io.tundish.model.Pattern;
import io.tundish.model.Plant;
import io.tundish.model.PlantDays;
import io.tundish.model.Segment;
import io.tundish.model.Sequence;
import io.tundish.model.Supply;
import io.tundish.model.Tonnes;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Supplier;

/** Draws what goes on at a generated plant, whatever its book: orders' sizes and dates, targets, maintenance, supplies. */
final class Operations {
    private static final List<String> GROUPS = List.of("hot-strip", "cold-mill", "coating", "tube");
    private static final int MINUTES_PER_DAY = 1440;
    private static final int DAYS_PAST_HORIZON = 3;

    private final Plant plant;
    private final Instant now;
    private final PlantDays days;
    private final SplittableRandom random;

    Operations(Plant plant, Instant now, SplittableRandom random) {
        this.plant = plant;
        this.now = now;
        this.days = new PlantDays(plant, now);
        this.random = random;
    }

    PlantDays days() {
        return days;
    }

    /** Picks the first items far more often than the last, as order books do. */
    <T> T popular(List<T> items) {
        return items.get((int) (Math.pow(random.nextDouble(), 2.2) * items.size()));
    }

    /** The size at which so many orders take this share of what the casters can make. */
    double meanOrderKg(int orders, double load) {
        return load * dailyKg() * (days.count() + DAYS_PAST_HORIZON) / Math.max(1, orders);
    }

    Order order(int index, double meanKg, Supplier<Pattern> pattern) {
        // Log-normal sizes with a mean of one, in steps of 100 kg.
        long kg = Math.max(1, Math.round(meanKg * Math.exp(0.7 * random.nextGaussian() - 0.245) / 100)) * 100;
        int due = random.nextInt(40) == 0 ? -random.nextInt(3) : 1 + random.nextInt(days.count() + DAYS_PAST_HORIZON);
        String id = (700_001 + index / 3) + "-" + (index % 3 + 1);
        return new Order(id, pattern.get(), kg, days.dateOf(due), popular(GROUPS), random.nextInt(15) == 0 ? 3 : 1);
    }

    List<Group> groups(List<Order> orders) {
        return GROUPS.stream().map(group -> group(group, orders)).toList();
    }

    private Group group(String group, List<Order> orders) {
        long dueKg = orders.stream()
                .filter(order -> group.equals(order.group()) && days.holds(days.dueDay(order)))
                .mapToLong(Order::kg)
                .sum();
        long perDay = wholeTonnes((double) dueKg / days.count());
        boolean stopsForADay = group.equals(GROUPS.get(2)) && days.count() > 3;
        List<Group.Target> targets = stopsForADay
                ? List.of(new Group.Target(days.dateOf(2 + random.nextInt(days.count() - 1)), 0))
                : List.of();
        return new Group(group, perDay, targets, wholeTonnes(0.8 * perDay), 2, 0);
    }

    /** Of every caster but the first, which is {@link #running}. */
    List<CasterState> casterStates(Function<Caster, Pattern> castLast) {
        return plant.casters().stream()
                .skip(1)
                .map(caster -> new CasterState(
                        caster.id(), now.plus(Duration.ofMinutes(random.nextInt(150))), castLast.apply(caster)))
                .toList();
    }

    Sequence running(Pattern pattern) {
        Caster caster = plant.casters().get(0);
        List<Segment> segments = List.of(new Segment(pattern, 4));
        Instant start = now.minus(Duration.ofMinutes(40));
        Instant end = start.plus(Duration.ofMinutes(caster.minutes(segments)));
        Instant horizonEnd = days.horizonEnd();
        Duration overrun = end.isAfter(horizonEnd) ? Duration.between(horizonEnd, end) : Duration.ZERO;
        return new Sequence("running-" + caster.id(), caster.id(), start.minus(overrun), end.minus(overrun), segments);
    }

    /** A shift on each caster in each week. */
    List<Outage> maintenance() {
        List<Outage> outages = new ArrayList<>();
        for (Caster caster : plant.casters()) {
            for (int day = 2 + random.nextInt(7); day <= days.count(); day += 7) {
                Instant from = days.endOf(day - 1).plus(Duration.ofHours(8L * random.nextInt(3)));
                outages.add(new Outage(
                        "maintenance-" + caster.id() + "-" + days.dateOf(day),
                        from,
                        from.plus(Duration.ofHours(8)),
                        caster.id(),
                        null,
                        null));
            }
        }
        return outages;
    }

    List<Supply> supplies(List<Order> orders) {
        double alloyKg = orders.stream()
                .mapToDouble(
                        order -> order.kg() * plant.gradeOf(order.pattern()).use(Catalogue.ALLOY))
                .sum();
        int deliveries = (days.count() + 4) / 5;
        List<Supply> supplies = new ArrayList<>();
        for (int day = 1; day <= days.count(); day++) {
            LocalDate date = days.dateOf(day);
            long hotMetal = wholeTonnes(dailyKg() * random.nextDouble(0.78, 0.86));
            supplies.add(new Supply("furnace-" + date, Catalogue.HOT_METAL, date, hotMetal));
            if (day % 5 == 1) {
                supplies.add(new Supply("alloy-" + date, Catalogue.ALLOY, date, Math.round(alloyKg / deliveries)));
            }
        }
        return supplies;
    }

    /** What the casters make in a day, when about a fifth of their time goes on changeovers. */
    private double dailyKg() {
        return plant.casters().stream()
                .mapToDouble(caster -> 0.78 * MINUTES_PER_DAY / caster.minutesPerHeat() * Catalogue.HEAT_KG)
                .sum();
    }

    private static long wholeTonnes(double kg) {
        return Math.round(kg / Tonnes.KG) * Tonnes.KG;
    }
}
