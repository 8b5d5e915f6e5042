package io.tundish.solver.cp;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearExpr;
import io.tundish.model.Caster;
import io.tundish.model.Outage;
import io.tundish.model.Pattern;
import io.tundish.model.Plan;
import io.tundish.model.Plant;
import io.tundish.model.Problem;
import io.tundish.model.Segment;
import io.tundish.model.Sequence;
import io.tundish.solver.problem.CasterStart;
import io.tundish.solver.problem.OrderBook;
import io.tundish.solver.problem.Recipe;
import io.tundish.solver.problem.Timeline;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A window over the whole horizon for a few patterns: the lots that cast them get their heats chosen again, with the
 * exact allocation. Every lot keeps its caster, its order and its days, and may slide within them to make room. This
 * mends what the local search cannot see, since it only estimates priorities and group limits.
 */
final class HeatsWindow {
    private record Timed(Sequence sequence, IntVar start, List<IntVar> heats) {}

    private final CpModel model;
    private final OrderBook book;
    private final Problem problem;
    private final Plant plant;
    private final Timeline timeline;
    private final List<Timed> lots = new ArrayList<>();

    HeatsWindow(CpModel model, Objective objective, OrderBook book, Plan plan, int size, SplittableRandom random) {
        this.model = model;
        this.book = book;
        problem = book.problem();
        plant = problem.plant();
        timeline = book.timeline();
        List<Sequence> movable = plan.sequences().stream()
                .filter(sequence -> !problem.fixed().contains(sequence))
                .sorted(Comparator.comparing(Sequence::start))
                .toList();
        Set<Sequence> freed = pick(movable, size, random);
        List<LotYield> yields = new ArrayList<>();
        Set<Pattern> patterns = new LinkedHashSet<>();
        for (Sequence sequence : movable) {
            Timed lot = timed(sequence, freed.contains(sequence));
            lots.add(lot);
            if (freed.contains(sequence)) {
                Recipe recipe = new Recipe(plant, sequence.patterns());
                BoolVar always = model.newBoolVar("");
                model.addEquality(always, 1);
                model.addLinearConstraint(
                        LinearExpr.sum(lot.heats().toArray(IntVar[]::new)), recipe.minHeats(), recipe.maxHeats());
                yields.add(new LotYield(
                        recipe,
                        plant.casterOf(sequence),
                        timeline.days().castDay(sequence.end()),
                        always,
                        lot.heats()));
                patterns.addAll(recipe.output(1).keySet());
            }
        }
        plant.casters().forEach(this::line);
        plant.materials()
                .forEach(material -> MaterialConstraints.add(
                        model,
                        book,
                        material,
                        problem.fixed(),
                        lots.stream()
                                .map(lot -> new MaterialConstraints.Use(
                                        lot.sequence().patterns(),
                                        timeline.days().startDay(lot.sequence().start()),
                                        lot.heats()))
                                .toList()));
        AllocationConstraints.add(model, book, objective, Scope.around(plan, freed, List.of(), patterns), yields);
    }

    /** Whole patterns, one after another, until there are so many lots. The next is often one that shares a lot. */
    private static Set<Sequence> pick(List<Sequence> movable, int size, SplittableRandom random) {
        Set<Sequence> freed = new LinkedHashSet<>();
        for (int tries = 0; freed.size() < Math.min(size, movable.size()) && tries < 4 * size; tries++) {
            List<Sequence> from = freed.isEmpty() || random.nextBoolean() ? movable : List.copyOf(freed);
            List<Pattern> cast = from.get(random.nextInt(from.size())).patterns();
            Pattern pattern = cast.get(random.nextInt(cast.size()));
            movable.stream()
                    .filter(sequence -> sequence.patterns().contains(pattern))
                    .forEach(freed::add);
        }
        return freed;
    }

    private Timed timed(Sequence sequence, boolean free) {
        int startDay = timeline.days().startDay(sequence.start());
        IntVar start = model.newIntVar(Math.max(0, timeline.endOf(startDay - 1)), timeline.endOf(startDay) - 1, "");
        model.addHint(start, timeline.minute(sequence.start()));
        List<IntVar> heats = new ArrayList<>();
        for (Segment segment : sequence.segments()) {
            int reach = free ? 2 : 0;
            heats.add(model.newIntVar(Math.max(1, segment.heats() - reach), segment.heats() + reach, ""));
            model.addHint(heats.get(heats.size() - 1), segment.heats());
        }
        return new Timed(sequence, start, heats);
    }

    /** Rules 3 to 5, with each lot on the side of every neighbour and outage that it is on now. */
    private void line(Caster caster) {
        CasterStart first = CasterStart.of(book, caster);
        Timed last = null;
        for (Timed lot : lots) {
            Sequence sequence = lot.sequence();
            if (!sequence.caster().equals(caster.id())) {
                continue;
            }
            LinearExpr end = end(lot, caster);
            int day = timeline.days().castDay(sequence.end());
            model.addLinearConstraint(end, timeline.endOf(day - 1) + 1L, timeline.endOf(day));
            if (last == null) {
                model.addGreaterOrEqual(
                        lot.start(),
                        (long) first.free()
                                + first.changeoverTo(plant, sequence.firstPattern())
                                        .minutes());
            } else {
                model.addGreaterOrEqual(
                        LinearExpr.affine(lot.start(), 1, -gap(last.sequence(), sequence)), end(last, caster));
            }
            for (Outage outage : problem.casterOutages()) {
                if (sequence.patterns().stream().anyMatch(pattern -> outage.matches(caster.id(), pattern))) {
                    keepSide(lot, end, timeline.minute(outage.from()), timeline.endOf(outage));
                }
            }
            for (Sequence fixed : problem.fixed()) {
                if (fixed.caster().equals(caster.id())) {
                    // A lot that has less than this gap has another between, and may keep the gap that it has.
                    int from = Math.max(
                            timeline.minute(fixed.start()) - gap(sequence, fixed),
                            Math.min(timeline.minute(fixed.start()), timeline.minute(sequence.end())));
                    keepSide(
                            lot,
                            end,
                            from,
                            Math.min(
                                    timeline.minute(fixed.end()) + gap(fixed, sequence),
                                    timeline.minute(sequence.start())));
                }
            }
            last = lot;
        }
    }

    private void keepSide(Timed lot, LinearExpr end, int from, int to) {
        if (timeline.minute(lot.sequence().end()) <= from) {
            model.addLessOrEqual(end, from);
        } else {
            model.addGreaterOrEqual(lot.start(), to);
        }
    }

    private int gap(Sequence last, Sequence next) {
        return plant.changeovers()
                .between(last.lastPattern(), next.firstPattern())
                .minutes();
    }

    private static LinearExpr end(Timed lot, Caster caster) {
        long[] rates = lot.sequence().patterns().stream()
                .mapToLong(caster::heatMinutes)
                .toArray();
        return LinearExpr.newBuilder()
                .add(lot.start())
                .addWeightedSum(lot.heats().toArray(IntVar[]::new), rates)
                .build();
    }

    /** The sequences of a solution, but for the fixed ones. */
    List<Sequence> read(CpSolver solver) {
        return lots.stream()
                .map(lot -> {
                    Sequence old = lot.sequence();
                    List<Segment> segments = IntStream.range(0, lot.heats().size())
                            .mapToObj(i -> new Segment(old.segments().get(i).pattern(), (int)
                                    solver.value(lot.heats().get(i))))
                            .toList();
                    long start = solver.value(lot.start());
                    long minutes = plant.caster(old.caster()).orElseThrow().minutes(segments);
                    return new Sequence(
                            "", old.caster(), timeline.instant(start), timeline.instant(start + minutes), segments);
                })
                .toList();
    }
}
