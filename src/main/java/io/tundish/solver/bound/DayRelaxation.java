package io.tundish.solver.bound;

import io.tundish.model.Caster;
import io.tundish.model.CasterState;
import io.tundish.model.Changeover;
import io.tundish.model.Changeovers;
import io.tundish.model.Grade;
import io.tundish.model.Pattern;
import io.tundish.model.Plant;
import io.tundish.model.Problem;
import io.tundish.model.Segment;
import io.tundish.solver.basis.CasterStart;
import io.tundish.solver.basis.MaterialUnits;
import io.tundish.solver.basis.OrderBook;
import io.tundish.solver.basis.Program;
import io.tundish.solver.basis.Recipe;
import io.tundish.solver.basis.Recipes;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The plant-sized bound: a linear program that counts lots by recipe and cast day, with the casters pooled. A lot's
 * heats are a blend of its recipe's extreme cases. A changeover costs its base, and the cheapest other part too when
 * a pattern is first set up on a day and no caster still holds it.
 */
final class DayRelaxation {
    /** The cut for whole heats slows the solve down, so it is added only where there is room for so many entries. */
    private static final long ENTRIES_FOR_WHOLE_HEATS = 900_000;

    private static final int MOST_RECIPES = 20_000;

    private final Program program = new Program();
    private final OrderBook book;
    private final Plant plant;
    private final int days;
    private final DemandSide demand;
    private final Capacity casterTime;
    private final List<Capacity> materials;
    private final Map<Pattern, int[]> entryRows = new HashMap<>();
    private final Map<Pattern, int[]> heatRows = new HashMap<>();
    private final Map<Pattern, int[]> joinRows = new HashMap<>();
    private final double mostHeats;

    private DayRelaxation(OrderBook book) {
        this.book = book;
        plant = book.problem().plant();
        days = plant.horizonDays();
        mostHeats = mostHeatsInADay(book);
        demand = new DemandSide(program, book, true);
        casterTime = Capacity.casterTime(program, book);
        materials = plant.materials().stream()
                .map(material -> Capacity.material(program, book, material))
                .toList();
    }

    /** Empty if the program would have more than so many entries. */
    static Optional<Program> of(OrderBook book, long mostEntries) {
        if (6 * book.trancheCount() * book.timeline().dayCount() > mostEntries) {
            return Optional.empty();
        }
        return Recipes.all(book, recipe -> true, MOST_RECIPES)
                .flatMap(recipes -> new DayRelaxation(book).build(recipes, mostEntries));
    }

    static double mostHeatsInADay(OrderBook book) {
        Plant plant = book.problem().plant();
        int longestLot = plant.grades().stream().mapToInt(Grade::maxHeats).max().orElseThrow();
        int longestDay = IntStream.rangeClosed(1, plant.horizonDays())
                .map(day -> book.timeline().endOf(day) - book.timeline().endOf(day - 1))
                .max()
                .orElseThrow();
        return plant.casters().stream()
                .mapToDouble(caster -> longestLot
                        + (double) longestDay
                                / caster.rates().stream()
                                        .mapToInt(Caster.Rate::minutesPerHeat)
                                        .reduce(caster.minutesPerHeat(), Math::min))
                .sum();
    }

    private Optional<Program> build(List<Recipe> recipes, long mostEntries) {
        changeovers();
        if (mostEntries >= ENTRIES_FOR_WHOLE_HEATS) {
            book.ordered().forEach(this::wholeHeats);
        }
        for (Recipe recipe : recipes) {
            extremeHeats(recipe).forEach(heats -> addLots(recipe, heats));
            if (program.entries() > mostEntries) {
                return Optional.empty();
            }
        }
        return Optional.of(program);
    }

    /** A pattern comes in whole heats, but for what mixes add to it. */
    private void wholeHeats(Pattern pattern) {
        int[] heats = new int[days + 1];
        int[] joins = new int[days + 1];
        heatRows.put(pattern, runningTotal(heats));
        joinRows.put(pattern, runningTotal(joins));
        demand.wholeLots(pattern, 1, heats, joins);
    }

    /** Fills in a column for each day that is at most the sum up to it, and gives the rows to subtract each day's part from. */
    private int[] runningTotal(int[] through) {
        int[] rows = new int[days + 1];
        for (int day = 1; day <= days; day++) {
            rows[day] = program.atMost(0);
            through[day] = program.column(0, day * mostHeats);
            program.add(rows[day], through[day], 1);
            if (day > 1) {
                program.add(rows[day], through[day - 1], -1);
            }
        }
        return rows;
    }

    /** The corners of rule 1: the fewest and the most heats, with all the spare ones in one segment. */
    private static Set<List<Segment>> extremeHeats(Recipe recipe) {
        int size = recipe.patterns().size();
        Set<List<Segment>> corners = new LinkedHashSet<>();
        for (int total : new int[] {recipe.minHeats(), recipe.maxHeats()}) {
            for (int longest = 0; longest < size; longest++) {
                int chosen = longest;
                corners.add(IntStream.range(0, size)
                        .mapToObj(i -> new Segment(recipe.patterns().get(i), i == chosen ? total - size + 1 : 1))
                        .toList());
            }
        }
        return corners;
    }

    private void addLots(Recipe recipe, List<Segment> segments) {
        Changeover base = plant.changeovers().base();
        Map<Pattern, Long> output = plant.output(segments);
        double time = recipe.casters().stream()
                .mapToDouble(caster -> (double) (caster.minutes(segments) + base.minutes()) / caster.minutesPerHeat())
                .min()
                .orElseThrow();
        double[] uses = plant.materials().stream()
                .mapToDouble(material -> segments.stream()
                        .mapToDouble(
                                segment -> segment.heats() * MaterialUnits.perHeat(plant, material, segment.pattern()))
                        .sum())
                .toArray();
        double ownCost = base.cost() + recipe.transitionCost();
        double most = mostHeats / recipe.minHeats();
        for (int day = 1; day <= days; day++) {
            double cost = ownCost;
            for (Map.Entry<Pattern, Long> made : output.entrySet()) {
                cost += demand.leftoverCost(made.getKey(), day) * made.getValue() / plant.heatKg();
            }
            int lots = program.column(cost, most);
            casterTime.use(lots, day, time);
            for (int material = 0; material < uses.length; material++) {
                materials.get(material).use(lots, day, uses[material]);
            }
            for (Map.Entry<Pattern, Long> made : output.entrySet()) {
                if (demand.isOrdered(made.getKey())) {
                    addOutput(lots, day, segments, made.getKey(), (double) made.getValue() / plant.heatKg());
                }
            }
        }
    }

    private void addOutput(int lots, int day, List<Segment> segments, Pattern pattern, double yielded) {
        int heats = 0;
        boolean insideALot = false;
        for (int segment = 0; segment < segments.size(); segment++) {
            if (segments.get(segment).pattern().equals(pattern)) {
                heats += segments.get(segment).heats();
                insideALot |= segment > 0;
            }
        }
        demand.addOutput(lots, pattern, day, yielded, heats > 0);
        subtract(entryRows.get(pattern), day, lots, insideALot ? 1 : 0);
        subtract(heatRows.get(pattern), day, lots, heats);
        subtract(joinRows.get(pattern), day, lots, Math.max(0, yielded - heats));
    }

    private void subtract(int @Nullable [] rows, int day, int column, double amount) {
        if (rows != null) {
            program.add(rows[day], column, -amount);
        }
    }

    /** A set-up comes from a changeover from another pattern, from a change inside a lot, or from a caster that holds it. */
    private void changeovers() {
        Problem problem = book.problem();
        Set<Pattern> given = new HashSet<>();
        problem.fixed().forEach(fixed -> given.add(fixed.lastPattern()));
        problem.casterStates().stream()
                .map(CasterState::pattern)
                .filter(Objects::nonNull)
                .forEach(given::add);
        long pinned = CasterStart.pinned(problem);
        int[] held = IntStream.rangeClosed(0, days)
                .map(day -> program.atMost((double) plant.casters().size() + pinned))
                .toArray();
        double dearestEntry = 0;
        for (Pattern pattern : book.ordered()) {
            double entryCost = cheapestEntry(pattern);
            dearestEntry = Math.max(dearestEntry, entryCost);
            int[] rows = new int[days + 1];
            int heldBefore = -1;
            for (int day = 1; day <= days; day++) {
                rows[day] = program.atMost(0);
                int holding = program.column(0, day > 1 || given.contains(pattern) ? 1 : 0);
                program.add(rows[day], demand.setUp(pattern, day), 1);
                program.add(rows[day], program.column(entryCost, 1), -1);
                program.add(rows[day], holding, -1);
                program.add(held[day], holding, 1);
                if (day > 1 && !given.contains(pattern)) {
                    int since = program.atMost(0);
                    program.add(since, holding, 1);
                    program.add(since, heldBefore, -1);
                    program.add(since, demand.setUp(pattern, day - 1), -1);
                }
                heldBefore = holding;
            }
            entryRows.put(pattern, rows);
        }
        program.addConstant(pinned * plant.changeovers().base().cost()
                - TonnageBound.freeChangeovers(book)
                        * (plant.changeovers().base().cost() + dearestEntry));
    }

    /** The least that a changeover from any other pattern adds to the base. */
    private double cheapestEntry(Pattern pattern) {
        Changeovers table = plant.changeovers();
        double byGrade = plant.grades().stream()
                .filter(grade -> !grade.id().equals(pattern.grade()))
                .mapToDouble(
                        grade -> table.gradePart(grade.id(), pattern.grade()).cost())
                .min()
                .orElse(Double.MAX_VALUE);
        double byWidth = Recipes.widthsOnCasters(book).stream()
                .filter(width -> width != pattern.widthMm())
                .mapToDouble(width -> table.widthPart(width, pattern.widthMm()).cost())
                .min()
                .orElse(Double.MAX_VALUE);
        double least = Math.min(byGrade, byWidth);
        return least == Double.MAX_VALUE ? 0 : least;
    }
}
