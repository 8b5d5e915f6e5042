package io.tundish.solver.paper;

import io.tundish.model.Caster;
import io.tundish.model.Changeover;
import io.tundish.model.Pattern;
import io.tundish.model.Plant;
import io.tundish.model.Problem;
import io.tundish.model.Segment;
import io.tundish.model.Sequence;
import io.tundish.solver.UnsupportedProblemException;
import io.tundish.solver.bound.DemandSide;
import io.tundish.solver.ortools.LinearProgram;
import io.tundish.solver.ortools.Mip;
import io.tundish.solver.problem.Budget;
import io.tundish.solver.problem.CasterStart;
import io.tundish.solver.problem.LineBuilder;
import io.tundish.solver.problem.OrderBook;
import io.tundish.solver.problem.ProvisionalIds;
import io.tundish.solver.problem.Timeline;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The paper's mixed-integer model (2 to 12): a tour through candidate lots on each caster and day. A lot and its
 * changeover lie inside one day. Stock and backlog (3) and the groups (9, 10) are those of {@link DemandSide}, which
 * also knows priorities. Each lot is cast at most once, where the printed (5) would count a carried set-up again.
 */
public final class TourModel {
    private static final long MOST_ARCS = 300_000;

    /** The x of the paper. {@code from} is an index among the lots, or their number for the caster's state at the start. */
    private record Step(Caster caster, int day, int from, int to) {}

    private record Arc(int column, Step step) {}

    private final LinearProgram program = new LinearProgram();
    private final OrderBook book;
    private final Plant plant;
    private final Timeline timeline;
    private final List<Segment> lots;
    private final DemandSide demand;
    private final int[] castOnce;
    private final List<Arc> arcs = new ArrayList<>();

    /** {@code book} is of a problem in {@link FixedLots}. */
    public TourModel(OrderBook book) {
        this.book = book;
        plant = book.problem().plant();
        timeline = book.timeline();
        refuseWhatItCannotExpress();
        lots = book.ordered().stream()
                .filter(book::leads)
                .flatMap(pattern -> Collections.nCopies(
                        (int) book.candidateLots(pattern),
                        new Segment(pattern, plant.gradeOf(pattern).maxHeats()))
                        .stream())
                .toList();
        demand = new DemandSide(program, book, false);
        castOnce = lots.stream().mapToInt(lot -> program.atMost(1)).toArray();
        plant.casters().forEach(this::tours);
    }

    private void refuseWhatItCannotExpress() {
        Problem problem = book.problem();
        List<String> features = new ArrayList<>();
        if (problem.casterOutages().stream()
                .anyMatch(
                        outage -> timeline.endOf(outage) > 0 && timeline.minute(outage.from()) < timeline.horizon())) {
            features.add("outages");
        }
        if (plant.grades().stream()
                .anyMatch(grade -> grade.uses().values().stream().anyMatch(share -> share > 0))) {
            features.add("materials");
        }
        if (CasterStart.pinned(problem) > 0) {
            features.add("pinned sequences");
        }
        List<Pattern> patterns = book.ordered().stream().filter(book::leads).toList();
        patterns.stream()
                .filter(pattern -> plant.casters().stream()
                        .allMatch(caster -> (long) caster.heatMinutes(pattern)
                                        * plant.gradeOf(pattern).maxHeats()
                                > Duration.ofDays(1).toMinutes()))
                .findFirst()
                .ifPresent(
                        pattern -> features.add("a lot that lasts longer than a day, as one of " + pattern + " does"));
        double count = patterns.stream().mapToDouble(book::candidateLots).sum();
        if (count * count * plant.casters().size() * plant.horizonDays() > MOST_ARCS) {
            features.add("more than " + MOST_ARCS + " changeover variables");
        }
        if (!features.isEmpty()) {
            throw new UnsupportedProblemException(String.join("; ", features));
        }
    }

    private void tours(Caster caster) {

        int count = lots.size();
        // (6): set up at dawn or changed to = changed from or set up at the next dawn. (7) follows, as one unit flows.
        int[] flow = IntStream.rangeClosed(0, count)
                .map(lot -> program.exactly(lot == count ? -1 : 0))
                .toArray();
        for (int day = 1; day <= plant.horizonDays(); day++) {
            int minutes = program.atMost(minutesOf(caster, day)); // (4)
            int[] rank = IntStream.rangeClosed(0, count)
                    .map(lot -> program.column(0, count))
                    .toArray();
            for (int to = 0; to < count; to++) {
                for (int from = 0;
                        from <= count
                                && plant.casts(caster, lots.get(to).pattern().widthMm());
                        from++) {
                    if (from != to) {
                        Segment lot = lots.get(to);
                        Changeover changeover = changeover(caster, from, to);
                        int x = program.wholeColumn(
                                changeover.cost() + lot.heats() * demand.leftoverCost(lot.pattern(), day), 1); // (2)
                        program.add(flow[from], x, -1);
                        program.add(flow[to], x, 1);
                        program.add(minutes, x, (double) (changeover.minutes() + caster.minutes(List.of(lot))));
                        program.add(castOnce[to], x, 1);
                        demand.addOutput(x, lot.pattern(), day, lot.heats()); // (5)
                        noSubtour(x, rank[from], rank[to]);
                        arcs.add(new Arc(x, new Step(caster, day, from, to)));
                    }
                }
            }
            for (int lot = 0; lot <= count; lot++) {
                int atNextDawn = program.wholeColumn(0, 1);
                program.add(flow[lot], atNextDawn, -1);
                if (day < plant.horizonDays()) {
                    flow[lot] = program.exactly(0);
                    program.add(flow[lot], atNextDawn, 1);
                }
            }
        }
    }

    /** (8), after Miller, Tucker and Zemlin. */
    private void noSubtour(int x, int rankFrom, int rankTo) {
        int row = program.atMost(lots.size());
        program.add(row, rankFrom, 1);
        program.add(row, rankTo, -1);
        program.add(row, x, lots.size() + 1.0);
    }

    /**
     * The best schedule found, from a start. Its bound holds for this model only, so none is given. OR-Tools must be loaded.
     */
    public List<Sequence> solve(List<Sequence> start, Budget budget) {
        Set<Step> hinted = stepsNear(start);
        Map<Integer, Double> hint = new LinkedHashMap<>();
        arcs.forEach(arc -> hint.put(arc.column(), hinted.contains(arc.step()) ? 1.0 : 0.0));
        List<Double> values = Mip.solve(program, hint, false, budget).values();
        List<Step> taken = values.isEmpty()
                ? List.copyOf(hinted)
                : arcs.stream()
                        .filter(arc -> values.get(arc.column()) > 0.5)
                        .map(Arc::step)
                        .toList();
        List<Sequence> sequences = new ArrayList<>();
        for (Caster caster : plant.casters()) {
            Map<Integer, Step> onwards = taken.stream()
                    .filter(step -> step.caster().equals(caster))
                    .collect(Collectors.toMap(Step::from, step -> step));
            LineBuilder line = new LineBuilder(book, caster);
            for (Step step = onwards.get(lots.size()); step != null; step = onwards.get(step.to())) {
                sequences.add(line.next(lots.get(step.to()), step.day(), true));
            }
        }
        return ProvisionalIds.withFixed(book.problem(), sequences);
    }

    /** Tours like a schedule, less each lot that finds no room on its start day or the next. */
    private Set<Step> stepsNear(List<Sequence> schedule) {
        Set<Step> steps = new LinkedHashSet<>();
        BitSet used = new BitSet();
        for (Caster caster : plant.casters()) {
            int from = lots.size();
            int day = 1;
            long left = minutesOf(caster, day);
            for (Sequence sequence : schedule.stream()
                    .filter(each -> each.caster().equals(caster.id())
                            && !book.problem().fixed().contains(each))
                    .sorted(Comparator.comparing(Sequence::start))
                    .toList()) {
                int to = IntStream.range(0, lots.size())
                        .filter(lot -> !used.get(lot) && sequence.segments().equals(List.of(lots.get(lot))))
                        .findFirst()
                        .orElse(-1);
                if (to < 0) {
                    continue;
                }
                long minutes = changeover(caster, from, to).minutes() + caster.minutes(sequence.segments());
                int wanted = timeline.days().startDay(sequence.start());
                while (day < plant.horizonDays() && (day < wanted || (day == wanted && minutes > left))) {
                    left = minutesOf(caster, ++day);
                }
                if (minutes <= left) {
                    steps.add(new Step(caster, day, from, to));
                    used.set(to);
                    left -= minutes;
                    from = to;
                }
            }
        }
        return steps;
    }

    private int minutesOf(Caster caster, int day) {
        return Math.max(
                0,
                timeline.endOf(day)
                        - Math.max(Math.max(0, CasterStart.of(book, caster).free()), timeline.endOf(day - 1)));
    }

    private Changeover changeover(Caster caster, int from, int to) {
        Pattern next = lots.get(to).pattern();
        return from == lots.size()
                ? CasterStart.of(book, caster).changeoverTo(plant, next)
                : plant.changeovers().between(lots.get(from).pattern(), next);
    }
}
