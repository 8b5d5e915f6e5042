package io.tundish.generator;

import io.tundish.model.Caster;
import io.tundish.model.CasterState;
import io.tundish.model.Grade;
import io.tundish.model.Group;
import io.tundish.model.Order;
import io.tundish.model.Outage;
import io.tundish.model.Pattern;
import io.tundish.model.Plant;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.model.Stock;
import io.tundish.model.Supply;
import io.tundish.model.WidthChange;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Generates a plant and a tidy order book that nearly fills it: a few standard widths, and each order takes only its own
 * pattern. A seed gives one result.
 */
public final class PlantGenerator {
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

        Operations operations = new Operations(plant(List.of()), now, random);
        List<Order> orders = orders(operations);
        // The mixes are drawn a second time here, and a seed's problem depends on that and on the order of these calls.
        Plant plant = plant(operations.groups(orders));
        List<CasterState> states = operations.casterStates(caster -> operations.popular(patterns));
        List<Outage> outages = operations.maintenance();
        List<Supply> supplies = operations.supplies(orders);
        List<Stock> stock = stock();
        Sequence running = operations.running(patterns.get(0));
        return new Problem(plant, now, orders, states, outages, supplies, stock, List.of(running));
    }

    private Plant plant(List<Group> groups) {
        return new Plant(
                id,
                Catalogue.ZONE,
                Catalogue.DAY_STARTS_AT,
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
                Catalogue.MATERIALS);
    }

    private List<Order> orders(Operations operations) {
        double meanKg = operations.meanOrderKg(shape.orders(), shape.load());
        return IntStream.range(0, shape.orders())
                .mapToObj(i -> operations.order(i, meanKg, () -> operations.popular(patterns)))
                .toList();
    }

    private List<Stock> stock() {
        List<Stock> stock = new ArrayList<>();
        for (int i = 0; i < patterns.size(); i += 4) {
            stock.add(new Stock(patterns.get(i), 100L * random.nextInt(500, 4000)));
        }
        return stock;
    }
}
