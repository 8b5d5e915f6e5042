package io.tundish.solver.bound;

import io.tundish.model.CostPart;
import io.tundish.model.Grade;
import io.tundish.model.Plant;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.model.Steel;
import io.tundish.model.Tonnes;
import io.tundish.solver.problem.Budget;
import io.tundish.solver.problem.CasterStart;
import io.tundish.solver.problem.Match;
import io.tundish.solver.problem.OrderBook;
import io.tundish.solver.problem.Tranche;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The plant-sized bound: a Lagrangian relaxation in which each lot stands alone, with whole heats and its own orders. All that ties lots
 * together has a price. Any prices give a bound, so nothing rests on how far they have come. To find good ones, each lot is cast the more
 * often the more it gains, ever more sharply, and each price follows its row's excess.
 */
final class LotRelaxation {
    /** The softness, as a share of a lot's cost, and the step, as a share of that: at a run's start and at its end. */
    private static final double FIRST_SOFTNESS = 0.3;

    private static final double LAST_SOFTNESS = 0.003;
    private static final double FIRST_STEP = 0.22;
    private static final double LAST_STEP = 0.04;
    /** Fewer steps than the least say nothing, and more than the most add little. Beyond the usual number, finer widths gain more. */
    private static final int LEAST_STEPS = 80;

    private static final int USUAL_STEPS = 200;
    private static final int MOST_STEPS = 4000;
    private static final int LEAST_RANGES = 12;
    private static final int MOST_RANGES = 200;
    /** Far more than the rounding errors of the sums, as a share of their size. */
    private static final double ROUNDING = 1e-12;

    /** Stock, on day 0, or the steel of a fixed sequence. */
    private record GivenSteel(int day, double tonnes, Takers takers, List<Tranche> tranches) {}

    private final OrderBook book;
    private final Plant plant;
    private final RowPrices rows;
    private final List<CasterPool> pools;
    private final List<GivenSteel> givenSteel = new ArrayList<>();
    private final double lotCost;
    private double constant;

    LotRelaxation(OrderBook book, int mostRanges) {
        this.book = book;
        Problem problem = book.problem();
        plant = problem.plant();
        LeastChangeovers changeovers = new LeastChangeovers(plant);
        double lotTonnes = Tonnes.of((double) plant.heatKg() * plant.mostHeats());
        lotCost = Math.max(
                1e-3,
                plant.changeovers().base().cost()
                        + plant.changeovers().grade().cost()
                        + lotTonnes
                                * plant.grades().stream()
                                        .mapToDouble(Grade::earlyCost)
                                        .average()
                                        .orElseThrow());
        rows = new RowPrices(book, lotCost / lotTonnes);
        List<WidthRanges.Range> ranges = WidthRanges.of(book, mostRanges);
        pools = plant.casters().stream()
                .collect(Collectors.groupingBy(
                        caster -> book.isPlain() ? Optional.empty() : Optional.ofNullable(caster.thicknessMm()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .stream()
                .map(casters -> new CasterPool(book, new LotGraph(book, casters, ranges), rows, changeovers))
                .toList();
        constant = (CasterStart.pinned(problem) - TonnageBound.freeChangeovers(book))
                * plant.changeovers().base().cost();
        book.stockKg().forEach((steel, kg) -> add(steel, 0, kg));
        for (Sequence fixed : problem.fixed()) {
            constant += CostPart.totalOfSequence(plant, fixed.patterns());
            plant.steelOf(fixed)
                    .forEach((steel, kg) -> add(steel, book.timeline().days().castDay(fixed.end()), kg));
        }
    }

    private void add(Steel steel, int day, long kg) {
        double leftover = book.leftoverCost(plant.gradeOf(steel.pattern()), Math.max(1, day));
        List<Match> matches = book.matches(steel);
        constant += Tonnes.of((double) kg) * leftover;
        givenSteel.add(new GivenSteel(
                day,
                Tonnes.of((double) kg),
                new Takers(IntStream.range(0, matches.size())
                        .mapToObj(id -> new Takers.Taker(
                                id,
                                Tonnes.of((double) matches.get(id).tranche().kg()),
                                matches.get(id).price() - leftover))
                        .toList()),
                matches.stream().map(Match::tranche).toList()));
    }

    /** Zero, with the budget untouched, if that is too short. */
    static double bound(OrderBook book, Budget budget) {
        double leastSeconds = CasterPool.SECONDS_PER_OFFER
                * book.tranches().size()
                * book.timeline().dayCount();
        if (budget.secondsLeft() < LEAST_STEPS * leastSeconds) {
            return 0;
        }
        LotRelaxation coarse = new LotRelaxation(book, LEAST_RANGES);
        double steps = budget.secondsLeft() / coarse.secondsPerStep();
        if (steps < LEAST_STEPS) {
            return 0;
        }
        int ranges = (int) Math.min(MOST_RANGES, LEAST_RANGES * steps / USUAL_STEPS);
        return (ranges > LEAST_RANGES ? new LotRelaxation(book, ranges) : coarse).run(budget);
    }

    double secondsPerStep() {
        return book.timeline().dayCount()
                * pools.stream().mapToDouble(CasterPool::secondsPerDay).sum();
    }

    double run(Budget budget) {
        double seconds = budget.secondsLeft();
        double stepSeconds = secondsPerStep();
        double best = 0;

        for (int steps = 0; steps < MOST_STEPS && !budget.over(); steps++) {
            double done = Math.max((double) steps / MOST_STEPS, 1 - budget.secondsLeft() / seconds);
            double softness = lotCost * FIRST_SOFTNESS * StrictMath.pow(LAST_SOFTNESS / FIRST_SOFTNESS, done);
            double bound = boundAndMove(softness, softness * FIRST_STEP * StrictMath.pow(LAST_STEP / FIRST_STEP, done));
            best = bound > best ? bound : best;
            budget.spend(stepSeconds);
        }
        return best;
    }

    private double boundAndMove(double softness, double step) {
        double base = constant + rows.base();
        double bound = base - ROUNDING * Math.abs(base);
        for (GivenSteel steel : givenSteel) {
            bound -= giveOut(steel);
        }
        for (CasterPool pool : pools) {
            bound -= pool.respond(softness, step);
        }
        rows.adjust(step);
        return bound;
    }

    private double giveOut(GivenSteel steel) {
        double[] gains = steel.tranches().stream()
                .mapToDouble(tranche -> rows.gain(tranche, steel.day()))
                .toArray();
        double[] given = new double[gains.length];
        steel.takers().rank(gains, steel.tonnes());
        steel.takers().give(steel.tonnes(), 1, given);
        for (int id = 0; id < given.length; id++) {
            rows.give(steel.tranches().get(id), steel.day(), given[id]);
        }
        return steel.takers().gain(steel.tonnes());
    }
}
