package io.tundish.testing;

import io.tundish.model.Caster;
import io.tundish.model.CasterState;
import io.tundish.model.Changeover;
import io.tundish.model.Changeovers;
import io.tundish.model.Grade;
import io.tundish.model.Group;
import io.tundish.model.Material;
import io.tundish.model.Mix;
import io.tundish.model.Order;
import io.tundish.model.Outage;
import io.tundish.model.Pattern;
import io.tundish.model.Plant;
import io.tundish.model.Problem;
import io.tundish.model.Segment;
import io.tundish.model.Sequence;
import io.tundish.model.Stock;
import io.tundish.model.Supply;
import io.tundish.model.WidthChange;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Seeded small problems in which any rule may bind. Every time is a multiple of {@link #GRID} minutes. */
public final class RandomProblems {
    public static final int GRID = 240;
    public static final List<Pattern> PATTERNS =
            List.of(new Pattern("X", 1000), new Pattern("X", 1100), new Pattern("Y", 1000), new Pattern("Y", 1100));
    private static final long HEAT_KG = 60_000;

    private final SplittableRandom random;
    private final boolean tiny;
    private final int days;

    private RandomProblems(long seed, boolean tiny) {
        this.random = new SplittableRandom(seed);
        this.tiny = tiny;
        this.days = tiny ? 2 : 2 + random.nextInt(5);
    }

    /** Two days and a handful of heats: small enough to try every schedule. */
    public static Problem tiny(long seed) {
        return new RandomProblems(seed, true).problem();
    }

    /** Up to six days, three casters and three segments. */
    public static Problem small(long seed) {
        return new RandomProblems(seed, false).problem();
    }

    private Problem problem() {
        List<Caster> casters = IntStream.range(0, 1 + random.nextInt(tiny ? 2 : 3))
                .mapToObj(this::caster)
                .toList();
        Plant plant = new Plant(
                "random",
                ZoneId.of("UTC"),
                LocalTime.MIDNIGHT,
                days,
                HEAT_KG,
                1 + random.nextInt(tiny ? 2 : 3),
                0.5,
                List.of(grade("X"), grade("Y")),
                casters,
                changeovers(),
                random.nextInt(3) == 0 ? null : new WidthChange(cost(200), 100, random.nextBoolean()),
                Stream.of(
                                new Mix("X", "Y", 10_000L * random.nextInt(7), "X", cost(200)),
                                new Mix("Y", "X", 20_000, "Y", cost(200)))
                        .filter(mix -> random.nextBoolean())
                        .toList(),
                List.of(group()),
                List.of(new Material("iron", random.nextBoolean())));
        int now = GRID * random.nextInt(2);
        return new Problem(
                plant,
                Tiny.at(now),
                IntStream.range(0, 1 + random.nextInt(tiny ? 5 : 14))
                        .mapToObj(this::order)
                        .toList(),
                casters.stream()
                        .filter(caster -> random.nextBoolean())
                        .map(caster -> new CasterState(caster.id(), Tiny.at(GRID * (random.nextInt(4) - 1)), pattern()))
                        .toList(),
                IntStream.range(0, random.nextInt(3)).mapToObj(this::outage).toList(),
                IntStream.rangeClosed(0, days)
                        .mapToObj(day -> new Supply("d" + day, "iron", Tiny.date(day), kg(tiny ? 200 : 400)))
                        .toList(),
                random.nextBoolean() ? List.of() : List.of(new Stock(pattern(), kg(80))),
                IntStream.range(0, Math.max(0, random.nextInt(5) - 2))
                        .mapToObj(index -> fixed(index, now))
                        .toList());
    }

    private Caster caster(int index) {
        int slots = tiny ? 2 + 3 * index + random.nextInt(2) : 1 + random.nextInt(2);
        List<Caster.Rate> rates =
                random.nextBoolean() ? List.of() : List.of(new Caster.Rate("Y", null, GRID * (slots + 1)));
        return new Caster("C" + (index + 1), GRID * slots, null, random.nextInt(4) == 0 ? 1000 : null, rates);
    }

    private Grade grade(String id) {
        int least = 1 + random.nextInt(2);
        return new Grade(
                id,
                least,
                least + random.nextInt(tiny ? 2 : 4),
                random.nextInt(3),
                2 + cost(12),
                cost(10),
                cost(30),
                Map.of("iron", 0.25 * random.nextInt(5)));
    }

    private Changeovers changeovers() {
        return new Changeovers(
                new Changeover(GRID * random.nextInt(2), 50 + cost(300)),
                part(),
                part(),
                List.of(new Changeovers.Pair<>("Y", "X", part())),
                List.of(new Changeovers.Pair<>(1000, 1100, part())));
    }

    private Changeover part() {
        return new Changeover(random.nextInt(4) == 0 ? GRID : 0, cost(300));
    }

    private Group group() {
        return new Group(
                "mill",
                kg(100),
                List.of(new Group.Target(Tiny.date(2), kg(50))),
                kg(40),
                cost(6),
                random.nextBoolean() ? 0 : kg(60));
    }

    private Order order(int index) {
        return new Order(
                "o" + index,
                pattern(),
                kg(150),
                Tiny.date(random.nextInt(days + 3)),
                random.nextBoolean() ? null : "mill",
                random.nextInt(4) == 0 ? 2.5 : 1);
    }

    private Outage outage(int index) {
        int from = GRID * random.nextInt(6 * days);
        return new Outage(
                "stop" + index,
                Tiny.at(from),
                random.nextInt(6) == 0 ? null : Tiny.at(from + GRID * (1 + random.nextInt(3))),
                random.nextBoolean() ? null : "C1",
                random.nextBoolean() ? null : "X",
                random.nextBoolean() ? null : 1100);
    }

    /** It may be running, overlap another, and break the rules that do not bind it. */
    private Sequence fixed(int index, int now) {
        int end = now + GRID * (1 + random.nextInt(6 * days - 1));
        List<Segment> segments = IntStream.rangeClosed(0, random.nextInt(2))
                .mapToObj(any -> new Segment(pattern(), 1))
                .toList();
        return new Sequence(
                "s" + (index + 1), "C1", Tiny.at(end - GRID * (1 + random.nextInt(3))), Tiny.at(end), segments);
    }

    private Pattern pattern() {
        return PATTERNS.get(random.nextInt(PATTERNS.size()));
    }

    private long kg(int mostTonnes) {
        return 500L * (1 + random.nextInt(2 * mostTonnes));
    }

    private double cost(int most) {
        return random.nextInt(4 * most) / 4.0;
    }
}
