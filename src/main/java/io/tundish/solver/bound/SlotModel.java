package io.tundish.solver.bound;

import static java.util.Objects.requireNonNull;

import io.tundish.model.Caster;
import io.tundish.model.Changeover;
import io.tundish.model.Grade;
import io.tundish.model.Pattern;
import io.tundish.model.Plant;
import io.tundish.model.Problem;
import io.tundish.model.Segment;
import io.tundish.model.Sequence;
import io.tundish.solver.ortools.LinearProgram;
import io.tundish.solver.problem.CasterStart;
import io.tundish.solver.problem.LineBuilder;
import io.tundish.solver.problem.MaterialUnits;
import io.tundish.solver.problem.OrderBook;
import io.tundish.solver.problem.ProvisionalIds;
import io.tundish.solver.problem.Timeline;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The bound for plants whose sequences have one segment: a mixed-integer program in which each caster is a path of
 * changeovers through the days. A day has as many slots as lots can end in it, so no plan is lost. Times and
 * changeovers are exact; outages are left out and materials eased, so a solution need not be a valid plan.
 */
final class SlotModel {
    /** A choice for one slot: to cast so many heats of a pattern. */
    private record Arc(int column, Caster caster, int day, int slot, Segment lot) {}

    private final LinearProgram program = new LinearProgram();
    private final OrderBook book;
    private final Problem problem;
    private final Plant plant;
    private final Timeline timeline;
    private final DemandSide demand;
    private final List<int[]> materials;
    private final List<Segment> lots;
    private final List<Arc> arcs = new ArrayList<>();
    private final Map<Pattern, int[]> countRows = new HashMap<>();
    private final Map<Pattern, int[]> entryRows = new HashMap<>();
    private final Map<Pattern, int[]> reachRows = new HashMap<>();

    SlotModel(OrderBook book) {
        this.book = book;
        lots = lots(book);
        problem = book.problem();
        plant = problem.plant();
        timeline = book.timeline();
        double mostHeats = Capacity.mostHeatsInADay(book);
        demand = new DemandSide(program, book, true);
        materials = plant.materials().stream()
                .map(material -> Capacity.material(book, material).rowsIn(program))
                .toList();
        lots.stream().map(Segment::pattern).distinct().forEach(pattern -> countLots(pattern, mostHeats));
        plant.casters().forEach(this::path);
    }

    /** The size of the model; endless if the book is not plain, or the plant allows a second segment or has pinned sequences. */
    static double arcs(OrderBook book) {
        Plant plant = book.problem().plant();
        boolean oneSegment = plant.maxSegments() == 1
                || (plant.widthChange() == null && plant.mixes().isEmpty());
        if (!book.isPlain() || !oneSegment || CasterStart.pinned(book.problem()) > 0) {
            return Double.POSITIVE_INFINITY;
        }
        List<Segment> lots = lots(book);
        long slots = plant.casters().stream()
                .mapToLong(caster -> IntStream.rangeClosed(1, plant.horizonDays())
                        .map(day -> mostLots(book, lots, caster, day, day))
                        .sum())
                .sum();
        return (double) slots
                * lots.size()
                * (lots.stream().map(Segment::pattern).distinct().count() + 1);
    }

    private static List<Segment> lots(OrderBook book) {
        Plant plant = book.problem().plant();
        return book.ordered().stream()
                .filter(book::leads)
                .flatMap(pattern -> IntStream.rangeClosed(
                                plant.gradeOf(pattern).minHeats(),
                                plant.gradeOf(pattern).maxHeats())
                        .mapToObj(heats -> new Segment(pattern, heats)))
                .toList();
    }

    /** How many lots can end on a caster from one day to another. */
    private static int mostLots(OrderBook book, List<Segment> lots, Caster caster, int firstDay, int lastDay) {
        Timeline timeline = book.timeline();
        long shortest = lots.stream()
                .mapToLong(lot -> caster.minutes(List.of(lot)))
                .min()
                .orElse(Timeline.FAR);
        long firstEnd = Math.max(shortest, timeline.endOf(firstDay - 1) + 1L);
        long spare = timeline.endOf(lastDay) - firstEnd;
        return spare < 0
                ? 0
                : (int) (1
                        + spare
                                / (shortest
                                        + book.problem()
                                                .plant()
                                                .changeovers()
                                                .base()
                                                .minutes()));
    }

    /** The number of lots up to each day is what the solver does best to branch on. */
    private void countLots(Pattern pattern, double mostHeats) {
        int[] rows = new int[plant.horizonDays() + 1];
        int[] through = new int[rows.length];
        for (int day = 1; day < rows.length; day++) {
            rows[day] = program.exactly(0);
            through[day] = program.countColumn(Math.ceil(day * mostHeats));
            program.add(rows[day], through[day], -1);
            if (day > 1) {
                program.add(rows[day], through[day - 1], 1);
            }
        }
        countRows.put(pattern, rows);
        demand.wholeLots(pattern, multiple(pattern), through);
        countEntries(pattern);
    }

    /** Without these rows, a sliver of a caster could sit on each pattern and never change over. */
    private void countEntries(Pattern pattern) {
        int[] entries = new int[plant.horizonDays() + 1];
        int[] reach = new int[entries.length];
        int[] reached = new int[entries.length];
        long held = plant.casters().stream()
                .filter(caster -> pattern.equals(CasterStart.of(book, caster).pattern()))
                .count();
        for (int day = 1; day < entries.length; day++) {
            entries[day] = program.atMost(0);
            program.add(entries[day], demand.setUp(pattern, day), 1);
            reached[day] = program.column(0, 1);
            reach[day] = program.atMost(day == 1 ? (double) held : 0);
            program.add(reach[day], reached[day], 1);
            if (day > 1) {
                program.add(reach[day], reached[day - 1], -1);
            }
        }
        entryRows.put(pattern, entries);
        reachRows.put(pattern, reach);
        demand.onlyOnceReached(pattern, reached);
    }

    private int multiple(Pattern pattern) {
        Grade grade = plant.gradeOf(pattern);
        return grade.minHeats() == grade.maxHeats() ? grade.minHeats() : 1;
    }

    private void path(Caster caster) {
        CasterStart start = CasterStart.of(book, caster);
        Pattern first = start.pattern();
        int free = start.free();
        if (free >= timeline.horizon()) {
            return;
        }
        // A changeover that began before now costs no time that counts, so the clock may start that much earlier.
        int origin = Math.max(free, -longestChangeover(first));
        // Each state's row holds what flows in, less what flows out.
        Map<Optional<Pattern>, Integer> states = new LinkedHashMap<>();
        states.put(Optional.ofNullable(first), program.exactly(-1));
        int lastEnd = program.column(0, 0);
        int[] counts = new int[plant.horizonDays() + 1];
        for (int day = 1; day <= plant.horizonDays(); day++) {
            counts[day] = program.countColumn(mostLots(book, lots, caster, 1, day));
            int count = program.exactly(0);
            program.add(count, counts[day], -1);
            if (day > 1) {
                program.add(count, counts[day - 1], 1);
            }
            for (int earlier = Math.max(1, day - 8); earlier < day; earlier++) {
                int window = program.atMost(mostLots(book, lots, caster, earlier + 1, day));
                program.add(window, counts[day], 1);
                program.add(window, counts[earlier], -1);
            }
            int usedBefore = -1;
            for (int slot = 0; slot < mostLots(book, lots, caster, day, day) && timeline.endOf(day) > origin; slot++) {
                int end = program.column(0, timeline.endOf(day) - origin);
                int after = program.atMost(0);
                program.add(after, lastEnd, 1);
                program.add(after, end, -1);
                int used = program.wholeColumn(0, 1);
                int usedRow = program.exactly(0);
                program.add(usedRow, used, -1);
                program.add(count, used, 1);
                if (slot == 0) {
                    int inDay = program.atMost(0);
                    program.add(inDay, used, timeline.endOf(day - 1) + 1.0 - origin);
                    program.add(inDay, end, -1);
                } else {
                    int inOrder = program.atMost(0);
                    program.add(inOrder, used, 1);
                    program.add(inOrder, usedBefore, -1);
                }
                states = slot(caster, day, slot, states, after, usedRow);
                lastEnd = end;
                usedBefore = used;
            }
        }
        states.values().forEach(row -> program.add(row, program.column(0, 1), -1));
    }

    private int longestChangeover(@Nullable Pattern from) {
        return lots.stream()
                .mapToInt(lot -> changeover(from, lot).minutes())
                .max()
                .orElse(0);
    }

    private Map<Optional<Pattern>, Integer> slot(
            Caster caster, int day, int slot, Map<Optional<Pattern>, Integer> states, int after, int used) {
        Map<Optional<Pattern>, Integer> next = new LinkedHashMap<>();
        states.forEach((held, row) -> {
            int idle = program.column(0, 1);
            program.add(row, idle, -1);
            program.add(next.computeIfAbsent(held, any -> program.exactly(0)), idle, 1);
        });
        for (Segment lot : lots) {
            Pattern pattern = lot.pattern();
            if (!plant.casts(caster, pattern.widthMm())) {
                continue;
            }
            int cast = program.wholeColumn(lot.heats() * demand.leftoverCost(pattern, day), 1);
            int ways = program.exactly(0);
            program.add(ways, cast, -1);
            program.add(used, cast, 1);
            program.add(after, cast, (double) caster.minutes(List.of(lot)));
            program.add(next.computeIfAbsent(Optional.of(pattern), any -> program.exactly(0)), cast, 1);
            program.add(requireNonNull(countRows.get(pattern))[day], cast, (double) lot.heats() / multiple(pattern));
            demand.addOutput(cast, pattern, day, lot.heats());
            for (int material = 0; material < materials.size(); material++) {
                program.add(
                        materials.get(material)[day],
                        cast,
                        lot.heats()
                                * MaterialUnits.perHeat(plant, plant.materials().get(material), pattern));
            }
            arcs.add(new Arc(cast, caster, day, slot, lot));
            states.forEach((held, row) -> {
                Changeover changeover = changeover(held.orElse(null), lot);
                int way = program.column(changeover.cost(), 1);
                program.add(row, way, -1);
                program.add(ways, way, 1);
                program.add(after, way, changeover.minutes());
                boolean changes = !held.equals(Optional.of(pattern));
                program.add(requireNonNull(entryRows.get(pattern))[day], way, changes || slot == 0 ? -1 : 0);
                program.add(requireNonNull(reachRows.get(pattern))[day], way, changes ? -1 : 0);
            });
        }
        return next;
    }

    private Changeover changeover(@Nullable Pattern from, Segment lot) {
        return from == null ? Changeover.NONE : plant.changeovers().between(from, lot.pattern());
    }

    LinearProgram program() {
        return program;
    }

    /** The schedule of a solution, which may break rule 5 or 6. */
    List<Sequence> scheduleOf(List<Double> values) {
        Map<Caster, LineBuilder> lines = new HashMap<>();
        List<Sequence> sequences = new ArrayList<>();
        for (Arc arc : arcs) {
            if (values.get(arc.column()) > 0.5) {
                sequences.add(lines.computeIfAbsent(arc.caster(), caster -> new LineBuilder(book, caster))
                        .next(arc.lot(), arc.day(), false));
            }
        }
        return ProvisionalIds.withFixed(problem, sequences);
    }

    /** The columns of a valid plan. */
    Map<Integer, Double> columnsOf(List<Sequence> sequences) {
        Map<Integer, Double> columns = new LinkedHashMap<>();
        Map<String, Map<Integer, List<Segment>>> byCasterAndDay = sequences.stream()
                .filter(sequence -> !problem.fixed().contains(sequence))
                .sorted(Comparator.comparing(Sequence::start))
                .collect(Collectors.groupingBy(
                        Sequence::caster,
                        Collectors.groupingBy(
                                sequence -> timeline.days().castDay(sequence.end()),
                                Collectors.mapping(
                                        sequence -> sequence.segments().get(0), Collectors.toList()))));
        for (Arc arc : arcs) {
            List<Segment> cast =
                    byCasterAndDay.getOrDefault(arc.caster().id(), Map.of()).getOrDefault(arc.day(), List.of());
            columns.put(
                    arc.column(),
                    arc.slot() < cast.size() && cast.get(arc.slot()).equals(arc.lot()) ? 1.0 : 0.0);
        }
        return columns;
    }
}
