package io.tundish.generator;

import io.tundish.model.Caster;
import io.tundish.model.CasterState;
import io.tundish.model.Grade;
import io.tundish.model.Group;
import io.tundish.model.Material;
import io.tundish.model.Order;
import io.tundish.model.Outage;
import io.tundish.model.Pattern;
import io.tundish.model.Plant;
import io.tundish.model.PlantDays;
import io.tundish.model.Problem;
import io.tundish.model.Segment;
import io.tundish.model.Sequence;
import io.tundish.model.Stock;
import io.tundish.model.Supply;
import io.tundish.model.Tonnes;
import io.tundish.model.WidthChange;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/** Generates a plant with every rule in use, and an order book that nearly fills it. A seed gives one result. */
public final class PlantGenerator {
    private static final ZoneId ZONE = ZoneId.of("Europe/Vienna");
    private static final List<String> GROUPS = List.of("hot-strip", "cold-mill", "coating", "tube");
    private static final int MINUTES_PER_DAY = 1440;

    /**
     * The size of a generated problem.
     *
     * @param load the tonnes due inside the horizon, as a share of what the casters can make
     */
    public record Shape(int orders, int casters, int days, int patterns, double load) {
        public static final int MOST_PATTERNS = Catalogue.grades().size() * Catalogue.WIDTHS.size();
        public static final Shape DEMO = new Shape(1000, 4, 14, 50, 0.85);
    }

    private final String id;
    private final Shape shape;
    private final Instant now;
    private final SplittableRandom random;
    private final List<Grade> grades = Catalogue.grades();
    private final List<Caster> casters = new ArrayList<>();
    private final List<Pattern> patterns = new ArrayList<>();

    private PlantGenerator(String id, Shape shape, Instant now, long seed) {
        this.id = id;
        this.shape = shape;
        this.now = now.truncatedTo(ChronoUnit.MINUTES);
        this.random = new SplittableRandom(seed);
    }

    public static Problem generate(String plantId, Shape shape, Instant now, long seed) {
        return new PlantGenerator(plantId, shape, now, seed).problem();
    }

    private Problem problem() {
        for (int i = 0; i < shape.casters(); i++) {
            casters.add(Catalogue.caster(i, random));
        }
        grades.forEach(grade -> Catalogue.WIDTHS.forEach(width -> patterns.add(new Pattern(grade.id(), width))));
        Collections.shuffle(patterns, new Random(random.nextLong()));
        patterns.subList(shape.patterns(), patterns.size()).clear();

        PlantDays days = new PlantDays(plant(List.of()), now);
        List<Order> orders = orders(days);
        Plant plant =
                plant(GROUPS.stream().map(group -> group(group, orders, days)).toList());
        return new Problem(
                plant,
                now,
                orders,
                casterStates(),
                outages(days),
                supplies(plant, orders, days),
                stock(),
                List.of(running()));
    }

    private Plant plant(List<Group> groups) {
        return new Plant(
                id,
                ZONE,
                LocalTime.of(6, 0),
                shape.days(),
                Catalogue.HEAT_KG,
                2,
                0.5,
                grades,
                casters,
                Catalogue.changeovers(),
                new WidthChange(800, 150, false),
                Catalogue.mixes(random),
                groups,
                List.of(new Material(Catalogue.HOT_METAL, false), new Material(Catalogue.ALLOY, true)));
    }

    /** What the casters make in a day, when about a fifth of their time goes on changeovers. */
    private double dailyKg() {
        return casters.stream()
                .mapToDouble(caster -> 0.78 * MINUTES_PER_DAY / caster.minutesPerHeat() * Catalogue.HEAT_KG)
                .sum();
    }

    private List<Order> orders(PlantDays days) {
        int lastDue = shape.days() + 3;
        double meanKg = shape.load() * dailyKg() * lastDue / Math.max(1, shape.orders());
        List<Order> orders = new ArrayList<>();
        for (int i = 0; i < shape.orders(); i++) {
            // Log-normal sizes with a mean of one, in steps of 100 kg.
            long kg = Math.max(1, Math.round(meanKg * Math.exp(0.7 * random.nextGaussian() - 0.245) / 100)) * 100;
            int due = random.nextInt(40) == 0 ? -random.nextInt(3) : 1 + random.nextInt(lastDue);
            String orderId = (700_001 + i / 3) + "-" + (i % 3 + 1);
            orders.add(new Order(
                    orderId,
                    popular(patterns),
                    kg,
                    days.dateOf(due),
                    popular(GROUPS),
                    random.nextInt(15) == 0 ? 3 : 1));
        }
        return orders;
    }

    /** Picks the first items far more often than the last, as order books do. */
    private <T> T popular(List<T> items) {
        return items.get((int) (Math.pow(random.nextDouble(), 2.2) * items.size()));
    }

    private Group group(String group, List<Order> orders, PlantDays days) {
        long dueKg = orders.stream()
                .filter(order -> group.equals(order.group()) && days.holds(days.dueDay(order)))
                .mapToLong(Order::kg)
                .sum();
        long perDay = wholeTonnes((double) dueKg / shape.days());
        boolean stopsForADay = group.equals(GROUPS.get(2)) && shape.days() > 3;
        List<Group.Target> targets = stopsForADay
                ? List.of(new Group.Target(days.dateOf(2 + random.nextInt(shape.days() - 1)), 0))
                : List.of();
        return new Group(group, perDay, targets, wholeTonnes(0.8 * perDay), 2, 0);
    }

    private List<CasterState> casterStates() {
        return casters.stream()
                .skip(1)
                .map(caster -> new CasterState(
                        caster.id(), now.plus(Duration.ofMinutes(random.nextInt(150))), popular(patterns)))
                .toList();
    }

    private Sequence running() {
        Caster caster = casters.get(0);
        List<Segment> segments = List.of(new Segment(patterns.get(0), 4));
        Instant start = now.minus(Duration.ofMinutes(40));
        Instant end = start.plus(Duration.ofMinutes(caster.minutes(segments)));
        Instant horizonEnd = new PlantDays(plant(List.of()), now).horizonEnd();
        Duration overrun = end.isAfter(horizonEnd) ? Duration.between(horizonEnd, end) : Duration.ZERO;
        return new Sequence("running-" + caster.id(), caster.id(), start.minus(overrun), end.minus(overrun), segments);
    }

    /** A shift of maintenance on each caster in each week. */
    private List<Outage> outages(PlantDays days) {
        List<Outage> outages = new ArrayList<>();
        for (Caster caster : casters) {
            for (int day = 2 + random.nextInt(7); day <= shape.days(); day += 7) {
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

    private List<Supply> supplies(Plant plant, List<Order> orders, PlantDays days) {
        double alloyKg = orders.stream()
                .mapToDouble(
                        order -> order.kg() * plant.gradeOf(order.pattern()).use(Catalogue.ALLOY))
                .sum();
        int deliveries = (shape.days() + 4) / 5;
        List<Supply> supplies = new ArrayList<>();
        for (int day = 1; day <= shape.days(); day++) {
            LocalDate date = days.dateOf(day);
            long hotMetal = wholeTonnes(dailyKg() * random.nextDouble(0.78, 0.86));
            supplies.add(new Supply("furnace-" + date, Catalogue.HOT_METAL, date, hotMetal));
            if (day % 5 == 1) {
                supplies.add(new Supply("alloy-" + date, Catalogue.ALLOY, date, Math.round(alloyKg / deliveries)));
            }
        }
        return supplies;
    }

    private List<Stock> stock() {
        List<Stock> stock = new ArrayList<>();
        for (int i = 0; i < patterns.size(); i += 4) {
            stock.add(new Stock(patterns.get(i), 100L * random.nextInt(500, 4000)));
        }
        return stock;
    }

    private static long wholeTonnes(double kg) {
        return Math.round(kg / Tonnes.KG) * Tonnes.KG;
    }
}
