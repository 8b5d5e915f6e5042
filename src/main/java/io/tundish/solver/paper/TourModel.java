package io.tundish.solver.paper;

import io.tundish.model.Caster;
import io.tundish.model.Changeover;
import io.tundish.model.Pattern;
import io.tundish.model.Plant;
import io.tundish.model.Problem;
import io.tundish.model.Segment;
import io.tundish.model.Sequence;
import io.tundish.solver.basis.Budget;
import io.tundish.solver.basis.CasterStart;
import io.tundish.solver.basis.LineBuilder;
import io.tundish.solver.basis.Mip;
import io.tundish.solver.basis.OrderBook;
import io.tundish.solver.basis.Program;
import io.tundish.solver.basis.SequenceIds;
import io.tundish.solver.basis.Timeline;
import io.tundish.solver.basis.UnsupportedProblemException;
import io.tundish.solver.bound.DemandSide;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
    private record Arc(int column, Caster caster, int day, int from, int to) {}

    private final Program program = new Program();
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
        if (problem.outages().stream()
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
        CasterStart start = CasterStart.of(book, caster);
        int count = lots.size();
        // (6): set up at dawn or changed to = changed from or set up at the next dawn. (7) follows, as one unit flows.
        int[] flow = IntStream.rangeClosed(0, count)
                .map(lot -> program.exactly(lot == count ? -1 : 0))
                .toArray();
        for (int day = 1; day <= plant.horizonDays(); day++) {
            int minutes = program.atMost(Math.max(
                    0, timeline.endOf(day) - Math.max(Math.max(0, start.free()), timeline.endOf(day - 1)))); // (4)
            int[] rank = IntStream.rangeClosed(0, count)
                    .map(lot -> program.column(0, count))
                    .toArray();
            for (int to = 0; to < count; to++) {
                for (int from = 0;
                        from <= count && caster.takes(lots.get(to).pattern().widthMm());
                        from++) {
                    if (from != to) {
                        Segment lot = lots.get(to);
                        Changeover changeover = from == count
                                ? start.changeoverTo(plant, lot.pattern())
                                : plant.changeovers().between(lots.get(from).pattern(), lot.pattern());
                        int x = program.wholeColumn(
                                changeover.cost() + lot.heats() * demand.leftoverCost(lot.pattern(), day), 1); // (2)
                        program.add(flow[from], x, -1);
                        program.add(flow[to], x, 1);
                        program.add(minutes, x, (double) (changeover.minutes() + caster.minutes(List.of(lot))));
                        program.add(castOnce[to], x, 1);
                        demand.addOutput(x, lot.pattern(), day, lot.heats(), true); // (5)
                        noSubtour(x, rank[from], rank[to]);
                        arcs.add(new Arc(x, caster, day, from, to));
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

    /** The best schedule found. Its bound holds for this model only, so none is given. OR-Tools must be loaded. */
    public Optional<List<Sequence>> solve(Budget budget) {
        List<Double> values = Mip.solve(program, Map.of(), budget).values();
        if (values.isEmpty()) {
            return Optional.empty();
        }
        List<Sequence> sequences = new ArrayList<>();
        for (Caster caster : plant.casters()) {
            Map<Integer, Arc> onwards = arcs.stream()
                    .filter(arc -> arc.caster().equals(caster) && values.get(arc.column()) > 0.5)
                    .collect(Collectors.toMap(Arc::from, arc -> arc));
            LineBuilder line = new LineBuilder(book, caster);
            for (Arc arc = onwards.get(lots.size()); arc != null; arc = onwards.get(arc.to())) {
                sequences.add(line.next(lots.get(arc.to()), arc.day(), true));
            }
        }
        return Optional.of(SequenceIds.withFixed(book.problem(), sequences));
    }
}
