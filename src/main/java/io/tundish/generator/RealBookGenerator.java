package io.tundish.generator;

import io.tundish.model.Caster;
import io.tundish.model.CasterState;
import io.tundish.model.Order;
import io.tundish.model.Outage;
import io.tundish.model.Pattern;
import io.tundish.model.Plant;
import io.tundish.model.PlantDays;
import io.tundish.model.Problem;
import io.tundish.model.Replanning;
import io.tundish.model.Sequence;
import io.tundish.model.SlabLimits;
import io.tundish.model.Stock;
import io.tundish.model.WidthBand;
import io.tundish.model.WidthChange;
import io.tundish.model.WidthRange;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Generates a plant with a book of the shape that real ones have: many grades of which some serve others, a few popular
 * widths and a long tail of odd ones, width ranges and two slab thicknesses. A seed gives one result.
 */
public final class RealBookGenerator {
    private static final int NARROWEST_MM = 850;
    private static final int WIDEST_MM = 1850;
    private static final List<Integer> POPULAR_WIDTHS = List.of(1250, 1500, 1000, 1100, 1350, 1200, 1600, 950);
    private static final double POPULAR_SHARE = 0.4;
    private static final List<Integer> THICKNESSES_MM = List.of(230, 200, 230);
    private static final List<Integer> NARROWER_MM = List.of(0, 0, 5, 15);
    private static final List<Integer> WIDER_MM = List.of(30, 80, 100, 140);

    /**
     * The size of a generated problem. With at least as many orders, each of the grades and widths is ordered.
     *
     * @param load the tonnes due inside the horizon, as a share of what the casters can make
     */
    public record Shape(int orders, int grades, int widths, int casters, int days, double load) {
        public static final int MOST_GRADES = 200;
        public static final int MOST_WIDTHS = WIDEST_MM - NARROWEST_MM + 1;

        /** With enough to spare that a breakdown does not make most orders late. */
        public static final Shape DEMO = new Shape(1000, 36, 250, 4, 14, 0.72);

        public Shape {
            if (grades < 1 || grades > MOST_GRADES || widths < 1 || widths > MOST_WIDTHS) {
                throw new IllegalArgumentException(
                        "a book has 1 to " + MOST_GRADES + " grades and 1 to " + MOST_WIDTHS + " widths");
            }
        }

        /** Two weeks on a plant that is large enough for the orders. */
        public static Shape of(int orders, int grades, int widths) {
            return new Shape(orders, grades, widths, castersFor(orders), 14, 0.85);
        }

        /** Larger books have both more casters and smaller orders, down to about one slab each. */
        public static int castersFor(int orders) {
            return (int) Math.max(2, Math.round(Math.sqrt(orders) / 12.5));
        }
    }

    private final Shape shape;
    private final SplittableRandom random;
    private final GradeVariants variants;
    private final Plant plant;
    private final Operations operations;
    private final List<List<String>> ladders;
    private final List<Integer> widths;

    private RealBookGenerator(String id, Shape shape, Instant now, long seed) {
        this.shape = shape;
        random = new SplittableRandom(seed);
        variants = new GradeVariants(shape.grades());
        plant = plant(id);
        operations = new Operations(plant, now, random);
        ladders = variants.ladders();
        widths = widths();
    }

    public static Problem generate(String plantId, Shape shape, Instant now, long seed) {
        Instant minute = now.truncatedTo(ChronoUnit.MINUTES);
        return new RealBookGenerator(plantId, shape, minute, seed).problem(minute);
    }

    private Problem problem(Instant now) {
        List<Order> orders = orders();
        List<CasterState> states = operations.casterStates(this::castBefore);
        Sequence running = operations.running(new Pattern(ladders.get(0).get(0), widths.get(0)));
        return new Problem(
                plant.withGroups(operations.groups(orders)),
                now,
                orders,
                states,
                outages(),
                operations.supplies(orders),
                stock(),
                List.of(running));
    }

    private Plant plant(String id) {
        return new Plant(
                id,
                Catalogue.ZONE,
                Catalogue.DAY_STARTS_AT,
                shape.days(),
                Catalogue.HEAT_KG,
                4,
                0.5,
                variants.grades(),
                IntStream.range(0, shape.casters()).mapToObj(this::caster).toList(),
                Catalogue.changeovers(variants.families(), List.of(), Catalogue.WIDTH_JUMP),
                new WidthChange(450, 150, false),
                variants.mixes(random),
                List.of(),
                Catalogue.MATERIALS,
                Replanning.USUAL,
                new WidthRange(0, 60, 0.05),
                List.of());
    }

    /** Of every three casters, one takes no wide slabs and makes thinner ones, and one takes no narrow slabs. */
    private Caster caster(int index) {
        int minutes = 45 + random.nextInt(10);
        List<Caster.Rate> rates = new ArrayList<>(Catalogue.slowGrades(variants.families(), minutes));
        rates.add(new Caster.Rate(null, null, minutes + 5, new WidthBand(null, 1020)));
        return new Caster(
                "CC" + (index + 1),
                minutes,
                index % 3 == 2 ? 1000 : null,
                index % 3 == 1 ? 1600 : null,
                rates,
                THICKNESSES_MM.get(index % 3));
    }

    /** The popular widths, and after them odd ones that crowd around the middle. */
    private List<Integer> widths() {
        Set<Integer> all = new LinkedHashSet<>(popularWidths());
        while (all.size() < shape.widths()) {
            long width = Math.round(random.nextGaussian(1300, 230));
            if (width >= NARROWEST_MM && width <= WIDEST_MM) {
                all.add((int) width);
            }
        }
        return List.copyOf(all);
    }

    private List<Integer> popularWidths() {
        return POPULAR_WIDTHS.subList(0, Math.min(shape.widths(), POPULAR_WIDTHS.size()));
    }

    private int anyWidth() {
        if (random.nextDouble() < POPULAR_SHARE) {
            return operations.popular(popularWidths());
        }
        // The likelier widths were drawn first.
        return widths.get((int) (Math.pow(random.nextDouble(), 1.3) * widths.size()));
    }

    private String anyGrade() {
        return operations.popular(operations.popular(ladders));
    }

    private List<Order> orders() {
        List<String> grades = eachThenAny(ladders.stream().flatMap(List::stream).toList(), this::anyGrade);
        List<Integer> ordered = eachThenAny(widths, this::anyWidth);
        double meanKg = operations.meanOrderKg(shape.orders(), shape.load());
        List<Order> orders = new ArrayList<>();
        for (int i = 0; i < shape.orders(); i++) {
            Pattern pattern = new Pattern(grades.get(i), ordered.get(i));
            orders.add(operations.order(i, meanKg, () -> pattern).withLimits(limits(pattern.widthMm())));
        }
        return orders;
    }

    /** A value for each order, among which every one of {@code each} is found if there is room for it. */
    private <T> List<T> eachThenAny(List<T> each, Supplier<T> any) {
        return shuffled(IntStream.range(0, shape.orders())
                .mapToObj(i -> i < each.size() ? each.get(i) : any.get())
                .toList());
    }

    private SlabLimits limits(int widthMm) {
        WidthBand own = random.nextInt(4) == 0
                ? new WidthBand(widthMm - anyOf(NARROWER_MM), widthMm + anyOf(WIDER_MM))
                : WidthBand.ANY;
        return new SlabLimits(own, random.nextInt(15) == 0 ? thicknessAt(widthMm) : null, random.nextInt(11) == 0);
    }

    /** That of a caster which takes the width, so that the order can be made. The first takes all. */
    private @Nullable Integer thicknessAt(int widthMm) {
        return anyOf(plant.casters().stream()
                        .filter(caster -> caster.takes(widthMm))
                        .toList())
                .thicknessMm();
    }

    private Pattern castBefore(Caster caster) {
        return new Pattern(
                anyGrade(), anyOf(popularWidths().stream().filter(caster::takes).toList()));
    }

    /** Maintenance, and a mould under repair that bars a band of widths on the last caster for the second day. */
    private List<Outage> outages() {
        List<Outage> outages = new ArrayList<>(operations.maintenance());
        PlantDays days = operations.days();
        if (days.count() > 1) {
            String caster = plant.casters().get(shape.casters() - 1).id();
            outages.add(new Outage(
                    "mould-" + caster, days.endOf(1), days.endOf(2), caster, null, null, new WidthBand(1400, 1550)));
        }
        return outages;
    }

    private List<Stock> stock() {
        Set<Pattern> patterns = new LinkedHashSet<>();
        for (int i = 0; i < 3 * shape.casters(); i++) {
            // Cast widths are rounded up from ordered ones.
            patterns.add(new Pattern(anyGrade(), (anyWidth() + 9) / 10 * 10));
        }
        return patterns.stream()
                .map(pattern -> new Stock(pattern, 100L * random.nextInt(300, 3500), thicknessAt(pattern.widthMm())))
                .toList();
    }

    private <T> T anyOf(List<T> items) {
        return items.get(random.nextInt(items.size()));
    }

    private <T> List<T> shuffled(List<T> items) {
        List<T> copy = new ArrayList<>(items);
        Collections.shuffle(copy, new Random(random.nextLong()));
        return copy;
    }
}
