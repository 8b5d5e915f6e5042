package io.tundish.solver.bound;

import static java.util.Objects.requireNonNull;

import io.tundish.model.Caster;
import io.tundish.model.Changeover;
import io.tundish.model.Changeovers;
import io.tundish.model.Pattern;
import io.tundish.model.Plant;
import io.tundish.model.Problem;
import io.tundish.solver.ortools.LinearProgram;
import io.tundish.solver.problem.CandidateWidths;
import io.tundish.solver.problem.CasterStart;
import io.tundish.solver.problem.OrderBook;
import io.tundish.solver.problem.Recipe;
import io.tundish.solver.problem.Recipes;
import io.tundish.solver.problem.WidthBreakpoints;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The plant-sized bound of a plain book: a linear program that counts lots by recipe and cast day, with the casters pooled. A lot's
 * heats are a blend of its recipe's extreme cases. A changeover costs its base, and the cheapest other part too when
 * a pattern is first set up on a day and no caster still holds it.
 */
final class DayRelaxation {
    /** The cut for whole heats slows the solve down, so it is added only where there is room for so many entries. */
    private static final long ENTRIES_FOR_WHOLE_HEATS = 600_000;

    private static final int MOST_RECIPES = 20_000;

    private final LinearProgram program = new LinearProgram();
    private final OrderBook book;
    private final Plant plant;
    private final int days;
    private final DemandSide demand;
    private final Capacity casterTime;
    private final List<Capacity> materials;
    private final Map<Pattern, Changeover> entries = new HashMap<>();
    private final Map<Pattern, int[]> entryRows = new HashMap<>();
    private final Map<Pattern, int[]> flowRows = new HashMap<>();
    private final Map<Pattern, int[]> heatRows = new HashMap<>();
    private final Map<Pattern, int[]> joinRows = new HashMap<>();
    private final double mostHeats;

    private DayRelaxation(OrderBook book) {
        this.book = book;
        plant = book.problem().plant();
        days = plant.horizonDays();
        mostHeats = mostHeatsInADay(book);
        demand = new DemandSide(program, book, true);
        book.ordered().forEach(pattern -> entries.put(pattern, cheapestEntry(pattern)));
        casterTime = Capacity.casterTime(
                program,
                book,
                plant.changeovers().base().minutes()
                        + entries.values().stream()
                                .mapToInt(Changeover::minutes)
                                .max()
                                .orElse(0));
        materials = plant.materials().stream()
                .map(material -> Capacity.material(program, book, material))
                .toList();
    }

    /** Empty if the program would have more than so many entries. */
    static Optional<LinearProgram> of(OrderBook book, long mostEntries) {
        if (6 * book.trancheCount() * book.timeline().dayCount() > mostEntries) {
            return Optional.empty();
        }
        return Recipes.all(book, CandidateWidths.named(book), recipe -> true, MOST_RECIPES)
                .flatMap(recipes -> new DayRelaxation(book).build(recipes, mostEntries));
    }

    static double mostHeatsInADay(OrderBook book) {
        Plant plant = book.problem().plant();

        int longestDay = IntStream.rangeClosed(1, plant.horizonDays())
                .map(day -> book.timeline().endOf(day) - book.timeline().endOf(day - 1))
                .max()
                .orElseThrow();
        return plant.casters().stream()
                .mapToDouble(caster -> plant.mostHeats()
                        + (double) longestDay
                                / caster.rates().stream()
                                        .mapToInt(Caster.Rate::minutesPerHeat)
                                        .reduce(caster.minutesPerHeat(), Math::min))
                .sum();
    }

    private Optional<LinearProgram> build(List<Recipe> recipes, long mostEntries) {
        changeovers();
        if (mostEntries >= ENTRIES_FOR_WHOLE_HEATS) {
            book.ordered().forEach(this::wholeHeats);
        }
        Map<List<LotKind.PatternYield>, LotKind> kinds = new LinkedHashMap<>();
        for (Recipe recipe : recipes) {
            LotKind.cornersOf(book, recipe).forEach(kind -> kinds.merge(kind.yields(), kind, LotKind::bestOfBoth));
        }
        for (LotKind kind : kinds.values()) {
            addLots(kind);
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

    private void addLots(LotKind kind) {
        for (int day = 1; day <= days; day++) {
            int lots =
                    program.column(kind.cost() + kind.costPerDayHeld() * (days + 1 - day), mostHeats / kind.minHeats());
            casterTime.use(lots, day, kind.time());
            for (int material = 0; material < materials.size(); material++) {
                materials.get(material).use(lots, day, kind.uses().get(material));
            }
            for (LotKind.PatternYield patternYield : kind.yields()) {
                demand.addOutput(lots, patternYield.pattern(), day, patternYield.yielded(), patternYield.heats() > 0);
                subtract(entryRows.get(patternYield.pattern()), day, lots, patternYield.afterAChange() ? 1 : 0);
                subtract(flowRows.get(patternYield.pattern()), day, lots, -patternYield.leaves());
                subtract(heatRows.get(patternYield.pattern()), day, lots, patternYield.heats());
                subtract(
                        joinRows.get(patternYield.pattern()),
                        day,
                        lots,
                        Math.max(0, patternYield.yielded() - patternYield.heats()));
            }
        }
    }

    private void subtract(int @Nullable [] rows, int day, int column, double amount) {
        if (rows != null) {
            program.add(rows[day], column, -amount);
        }
    }

    /**
     * A set-up comes from a changeover from another pattern, from a change inside a lot, or from a caster that holds it.
     * And casters leave a pattern, or hold it into the next day, no more often than they come to it.
     */
    private void changeovers() {
        Problem problem = book.problem();
        long pinned = CasterStart.pinned(problem);
        double mostHeld = (double) plant.casters().size() + pinned;
        int[] held = IntStream.rangeClosed(0, days)
                .map(day -> program.atMost(mostHeld))
                .toArray();
        double longestUnit = plant.casters().stream()
                .mapToDouble(caster -> Capacity.timeUnit(plant, caster))
                .max()
                .orElseThrow();
        double dearestEntry = 0;
        for (Pattern pattern : book.ordered()) {
            Changeover entry = requireNonNull(entries.get(pattern));
            dearestEntry = Math.max(dearestEntry, entry.cost());
            // A pinned sequence brings a caster to its last pattern, which counts from the start.
            long given = plant.casters().stream()
                            .filter(caster ->
                                    pattern.equals(CasterStart.of(book, caster).pattern()))
                            .count()
                    + problem.fixed().stream()
                            .filter(fixed -> !fixed.start().isBefore(problem.now())
                                    && fixed.lastPattern().equals(pattern))
                            .count();
            int[] setUps = new int[days + 1];
            int[] flows = new int[days + 1];
            for (int day = 1; day <= days; day++) {
                setUps[day] = program.atMost(0);
                flows[day] = program.atMost(0);
                program.add(setUps[day], demand.setUp(pattern, day), 1);
                int holding = program.column(0, day == 1 ? (double) given : mostHeld);
                int entering = program.column(entry.cost(), mostHeats);
                casterTime.use(entering, day, entry.minutes() / longestUnit);
                for (int comes : new int[] {holding, entering}) {
                    program.add(setUps[day], comes, -1);
                    program.add(flows[day], comes, -1);
                }
                program.add(held[day], holding, 1);
                if (day > 1) {
                    program.add(flows[day - 1], holding, 1);
                }
            }
            entryRows.put(pattern, setUps);
            flowRows.put(pattern, flows);
        }
        program.addConstant(pinned * plant.changeovers().base().cost()
                - TonnageBound.freeChangeovers(book)
                        * (plant.changeovers().base().cost() + dearestEntry));
    }

    /** The least minutes, and the least cost, that a changeover from any other pattern adds to the base. */
    private Changeover cheapestEntry(Pattern pattern) {
        Changeovers table = plant.changeovers();
        return Stream.concat(
                        plant.grades().stream()
                                .filter(grade -> !grade.id().equals(pattern.grade()))
                                .map(grade -> table.gradePart(grade.id(), pattern.grade())),
                        Stream.concat(
                                        CandidateWidths.named(book).stream(),
                                        WidthBreakpoints.onCasters(book.problem()).stream())
                                .filter(width -> width != pattern.widthMm())
                                .flatMap(width -> widthParts(width, pattern.widthMm())))
                .reduce((one, other) ->
                        new Changeover(Math.min(one.minutes(), other.minutes()), Math.min(one.cost(), other.cost())))
                .orElse(Changeover.NONE);
    }

    /** A width that the problem does not name may lie near or far. */
    private Stream<Changeover> widthParts(int from, int to) {
        Changeovers table = plant.changeovers();
        return from == Recipe.ANY_OTHER_WIDTH
                ? Stream.concat(
                        Stream.of(table.width()),
                        Stream.ofNullable(table.widthJump()).map(Changeovers.WidthJump::part))
                : Stream.of(table.widthPart(from, to));
    }
}
