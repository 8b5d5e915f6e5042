package io.tundish.generator;

import io.tundish.model.Caster;
import io.tundish.model.Changeover;
import io.tundish.model.Changeovers;
import io.tundish.model.Grade;
import io.tundish.model.Order;
import io.tundish.model.Pattern;
import io.tundish.model.Plant;
import io.tundish.model.PlantDays;
import io.tundish.model.Problem;
import io.tundish.model.Tonnes;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Generates problems of the paper's kind: lots of one size and one pattern, and changeovers that depend on their order. */
public final class FixedLotGenerator {
    private static final int WIDTH_MM = 1200;
    private static final int MINUTES_PER_DAY = 1440;

    private FixedLotGenerator() {}

    /** Casters that are about full, with lots of 5 heats of 80 t. */
    public static Problem generate(String id, int patterns, int casters, int days, Instant now, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Grade> grades = IntStream.rangeClosed(1, patterns)
                .mapToObj(i -> new Grade("P" + i, 5, 5, 3 + random.nextInt(6), 20 + random.nextInt(30), 0, 0, Map.of()))
                .toList();
        int heatMinutes = Math.min(250, Math.max(1, casters * days * MINUTES_PER_DAY / (10 * patterns)));
        List<Caster> lines = IntStream.rangeClosed(1, casters)
                .mapToObj(i -> new Caster("CC" + i, heatMinutes + 5 * random.nextInt(4), null, null, List.of()))
                .toList();
        Plant plant = plant(id, days, 80, grades, lines, () -> {
            int minutes = 15 * (1 + random.nextInt(8));
            return new Changeover(minutes, 15.0 * minutes);
        });
        PlantDays calendar = new PlantDays(plant, now);
        List<Order> orders = IntStream.range(0, 3 * patterns)
                .mapToObj(i -> order(
                        i,
                        grades.get(i % patterns),
                        20 * (4 + random.nextInt(14)),
                        calendar.dateOf(1 + random.nextInt(days))))
                .toList();
        return problem(plant, calendar, orders);
    }

    /** One caster that makes one unit a day, is busy on nine days in ten, and must never be late. */
    public static Problem oneLotADay(String id, int patterns, int days, Instant now, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Grade> grades = IntStream.rangeClosed(1, patterns)
                .mapToObj(i -> new Grade("P" + i, 1, 1, 8, 10_000, 10_000, 0, Map.of()))
                .toList();
        Plant plant = plant(
                id,
                days,
                1,
                grades,
                List.of(new Caster("CC1", MINUTES_PER_DAY, null, null, List.of())),
                () -> new Changeover(0, 80 + random.nextInt(140)));
        PlantDays calendar = new PlantDays(plant, now);
        List<Order> orders = IntStream.rangeClosed(1, days)
                .filter(day -> day % 10 != 0)
                .mapToObj(day -> order(
                        day,
                        grades.get(random.nextInt(patterns)),
                        1,
                        calendar.dateOf(Math.min(days, day + random.nextInt(12)))))
                .toList();
        return problem(plant, calendar, orders);
    }

    private static Plant plant(
            String id,
            int days,
            int heatTonnes,
            List<Grade> grades,
            List<Caster> casters,
            Supplier<Changeover> changeover) {
        List<Changeovers.Pair<String>> pairs = new ArrayList<>();
        for (Grade from : grades) {
            grades.stream()
                    .filter(to -> !to.equals(from))
                    .forEach(to -> pairs.add(new Changeovers.Pair<>(from.id(), to.id(), changeover.get())));
        }
        Changeovers table = new Changeovers(Changeover.NONE, Changeover.NONE, Changeover.NONE, pairs, List.of());
        return new Plant(
                id,
                ZoneId.of("UTC"),
                LocalTime.MIDNIGHT,
                days,
                (long) heatTonnes * Tonnes.KG,
                1,
                0.5,
                grades,
                casters,
                table,
                null,
                List.of(),
                List.of(),
                List.of());
    }

    private static Order order(int number, Grade grade, int tonnes, LocalDate due) {
        return new Order("o" + number, new Pattern(grade.id(), WIDTH_MM), (long) tonnes * Tonnes.KG, due, null, 1);
    }

    private static Problem problem(Plant plant, PlantDays calendar, List<Order> orders) {
        return new Problem(plant, calendar.endOf(0), orders, List.of(), List.of(), List.of(), List.of(), List.of());
    }
}
