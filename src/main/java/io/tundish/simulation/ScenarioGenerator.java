package io.tundish.simulation;

import static java.util.Objects.requireNonNull;

import io.tundish.model.MeltShop;
import io.tundish.model.Order;
import io.tundish.model.Outage;
import io.tundish.model.Plant;
import io.tundish.model.PlantDays;
import io.tundish.model.Problem;
import io.tundish.model.Supply;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * Generates what happens to a plant. Each day brings orders like those in the book, and the supplies and maintenance of
 * the first horizon repeat. The rates of mishaps are plausible assumptions.
 */
final class ScenarioGenerator {

    private static final double RUSH_ORDERS_A_DAY = 2;
    private static final double CANCELLATIONS_A_DAY = 1.5;
    private static final double BREAKDOWNS_A_DAY = 0.4;
    private static final double OVERRUNS_A_DAY = 1.5;
    private static final double LATE_DELIVERIES_A_DAY = 0.3;

    private static final double HEAT_DELAYS_A_DAY = 2;
    private static final double STATION_BREAKDOWNS_A_DAY = 0.4;

    private static final double RUSH_PRIORITY = 3;

    private final Problem start;
    private final Plant plant;
    private final PlantDays days;
    private final SplittableRandom random;
    private final List<PlantEvent> happenings = new ArrayList<>();
    private final List<Order> orders;
    private final List<Supply> supplies;
    private final double mishaps;
    private final int leadDays;
    private int names;

    private ScenarioGenerator(Problem start, double mishaps, long seed) {
        this.mishaps = mishaps;
        this.start = start;
        plant = start.plant();
        days = start.days();
        random = new SplittableRandom(seed);
        orders = new ArrayList<>(start.orders());
        supplies = new ArrayList<>(start.supplies());
        // A few orders for next year say nothing of how far ahead the book reaches.
        int[] dueDays = start.orders().stream().mapToInt(days::dueDay).sorted().toArray();
        leadDays = dueDays.length == 0 ? 1 : dueDays[(int) (0.98 * (dueDays.length - 1))];
    }

    /** In the order of time, up to the end of so many days. {@code mishaps} multiplies their rates. */
    static List<PlantEvent> of(Problem start, int dayCount, double mishaps, long seed) {
        ScenarioGenerator scenario = new ScenarioGenerator(start, mishaps, seed);
        for (int day = 1; day <= dayCount; day++) {
            scenario.write(day);
        }
        // These come last, so that all else that happens is the same with a melt shop and without.
        MeltShop shop = start.plant().meltShop();
        if (shop != null) {
            scenario.writeMishapsOf(shop, PlantDays.opening(start.plant(), scenario.days.dateOf(dayCount + 1)));
        }
        return scenario.happenings.stream()
                .sorted(Comparator.comparing(PlantEvent::at))
                .toList();
    }

    private void write(int day) {
        LocalDate date = days.dateOf(day);
        Instant from = day == 1 ? start.now() : PlantDays.opening(plant, date);
        Instant to = PlantDays.opening(plant, date.plusDays(1));
        if (day > 1) {
            happenings.add(new PlantEvent.News(from, usualOrders(date), repeatedSupplies(day), repeatedOutages(day)));
        }
        if (!start.orders().isEmpty()) {
            times(RUSH_ORDERS_A_DAY, from, to)
                    .forEach(at -> happenings.add(new PlantEvent.RushOrder(at, rushOrder(at))));
        }
        for (Instant at : times(CANCELLATIONS_A_DAY, from, to)) {
            anyOf(orders.stream().filter(order -> order.due().isAfter(date)).toList())
                    .ifPresent(order -> happenings.add(new PlantEvent.Cancellation(at, order.id())));
        }
        for (Instant at : times(BREAKDOWNS_A_DAY, from, to)) {
            Instant repaired = at.plus(Duration.ofMinutes(random.nextInt(60, 481)));
            happenings.add(
                    new PlantEvent.Breakdown(at, new Outage(name("breakdown"), at, repaired, anyCaster(), null, null)));
        }
        times(OVERRUNS_A_DAY, from, to)
                .forEach(at -> happenings.add(
                        new PlantEvent.Overrun(at, anyCaster(), Duration.ofMinutes(random.nextInt(10, 61)))));
        times(LATE_DELIVERIES_A_DAY, from, to).forEach(at -> lateDelivery(at, date));
    }

    private void writeMishapsOf(MeltShop shop, Instant to) {
        for (Instant at : times(HEAT_DELAYS_A_DAY, start.now(), to)) {
            happenings.add(new PlantEvent.Delay(
                    at, anyOf(shop.stations()).orElseThrow().id(), Duration.ofMinutes(random.nextInt(5, 31))));
        }
        for (Instant at : times(STATION_BREAKDOWNS_A_DAY, start.now(), to)) {
            Instant repaired = at.plus(Duration.ofMinutes(random.nextInt(30, 241)));
            happenings.add(new PlantEvent.Breakdown(
                    at,
                    Outage.ofStation(
                            name("breakdown"),
                            anyOf(shop.stations()).orElseThrow().id(),
                            at,
                            repaired)));
        }
    }

    private List<Order> usualOrders(LocalDate today) {
        long count = Math.round((double) start.orders().size() / leadDays + random.nextDouble() - 0.5);
        List<Order> made = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Order like = anyOf(start.orders()).orElseThrow();
            made.add(like.withId(name("order")).withDue(today.plusDays(leadDays - 1L)));
        }
        orders.addAll(made);
        return made;
    }

    /** One to three heats, wanted in 12 to 36 hours. */
    private Order rushOrder(Instant at) {
        Order like = anyOf(start.orders()).orElseThrow();
        return like.withId(name("rush"))
                .withKg(plant.heatKg() * random.nextInt(10, 31) / 10)
                .withDue(PlantDays.dateAt(plant, at.plus(Duration.ofHours(random.nextInt(12, 37)))))
                .withPriority(RUSH_PRIORITY);
    }

    /** The first horizon's day that the horizon's new last day repeats. */
    private int repeated(int day) {
        return (day - 2) % days.count() + 1;
    }

    private List<Supply> repeatedSupplies(int day) {
        List<Supply> made = start.supplies().stream()
                .filter(supply -> repeated(day)
                        == (keeps(supply) ? Math.max(1, days.dayOf(supply.date())) : days.dayOf(supply.date())))
                .map(supply ->
                        new Supply(name("supply"), supply.material(), days.dateOf(day + days.count() - 1), supply.kg()))
                .toList();
        supplies.addAll(made);
        return made;
    }

    private List<Outage> repeatedOutages(int day) {
        Duration later = Duration.ofDays(day + days.count() - 1L - repeated(day));
        return start.outages().stream()
                .filter(outage -> outage.to() != null
                        && !outage.from().isBefore(start.now())
                        && days.startDay(outage.from()) == repeated(day))
                .map(outage -> new Outage(
                        name("maintenance"),
                        outage.from().plus(later),
                        requireNonNull(outage.to()).plus(later),
                        outage.caster(),
                        outage.grade(),
                        outage.widthMm(),
                        outage.band(),
                        outage.station()))
                .toList();
    }

    /** Of the next three days' supplies, one that keeps comes a day or two late, and one that does not falls short. */
    private void lateDelivery(Instant at, LocalDate today) {
        anyOf(supplies.stream()
                        .filter(supply ->
                                supply.date().isAfter(today) && supply.date().isBefore(today.plusDays(4)))
                        .toList())
                .ifPresent(supply -> {
                    Supply late = keeps(supply)
                            ? new Supply(
                                    supply.id(),
                                    supply.material(),
                                    supply.date().plusDays(random.nextInt(1, 3)),
                                    supply.kg())
                            : new Supply(
                                    supply.id(),
                                    supply.material(),
                                    supply.date(),
                                    supply.kg() * random.nextInt(70, 91) / 100);
                    supplies.set(supplies.indexOf(supply), late);
                    happenings.add(new PlantEvent.News(at, List.of(), List.of(late), List.of()));
                });
    }

    private boolean keeps(Supply supply) {
        return plant.material(supply.material()).orElseThrow().carriesOver();
    }

    /** A Poisson stream, in whole minutes. */
    private List<Instant> times(double perDay, Instant from, Instant to) {
        List<Instant> times = new ArrayList<>();
        for (Instant at = next(from, perDay); at.isBefore(to); at = next(at, perDay)) {
            times.add(at);
        }
        return times;
    }

    private Instant next(Instant after, double perDay) {
        return after.plus(
                Duration.ofMinutes(1 + (long) (-StrictMath.log(1 - random.nextDouble()) * 1440 / (mishaps * perDay))));
    }

    private String anyCaster() {
        return anyOf(plant.casters()).orElseThrow().id();
    }

    private <T> Optional<T> anyOf(List<T> items) {
        return items.isEmpty() ? Optional.empty() : Optional.of(items.get(random.nextInt(items.size())));
    }

    private String name(String kind) {
        return "simulated-" + kind + "-" + ++names;
    }
}
