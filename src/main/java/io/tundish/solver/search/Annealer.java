package io.tundish.solver.search;

import io.tundish.model.Sequence;
import io.tundish.model.Tonnes;
import io.tundish.solver.SearchPart;
import io.tundish.solver.problem.Budget;
import io.tundish.solver.problem.GroupPrices;
import io.tundish.solver.search.cost.CurveCost;
import io.tundish.solver.search.cost.FlowCost;
import io.tundish.solver.search.cost.OutputCosts;
import io.tundish.solver.search.data.FastRandom;
import io.tundish.solver.search.data.PatternInfo;
import io.tundish.solver.search.data.SearchData;
import io.tundish.solver.search.moves.MoveSelector;
import io.tundish.solver.search.schedule.DayEndLimits;
import io.tundish.solver.search.schedule.Lot;
import io.tundish.solver.search.schedule.LotPlacer;
import io.tundish.solver.search.schedule.OutputCost;
import io.tundish.solver.search.schedule.Schedule;
import io.tundish.solver.search.schedule.SequenceConverter;
import io.tundish.solver.search.schedule.SoftLimits;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Simulated annealing on one thread's schedule. It may pass the {@link SoftLimits} on materials and on the days' ends,
 * and it remembers the best schedule that keeps every rule.
 */
public final class Annealer {
    private static final double LEAST_GAIN = 1e-6;
    private static final int PATTERNS_SAMPLED = 50;
    // These are shares of a lot's cost, at a run's start and at its end.
    private static final double FIRST_HEAT = 0.25;
    private static final double LAST_HEAT = 0.04;
    private static final double FIRST_STIFFNESS = 0.03;
    private static final double LAST_STIFFNESS = 0.1;
    private static final double FIRST_FINE = 0.003;
    private static final double LAST_FINE = 2;
    /** An edit is settled if its estimate misses by less than this share, since the estimate can err either way. */
    private static final double MARGIN = 0.25;
    /** With hard day ends the estimate errs more: it cannot see the lots that move up into an earlier day. */
    static final double HARD_MARGIN = 2;

    /** The last share of a run, in which the temperature falls to nothing. */
    private static final double QUENCH = 0.1;

    private static final double LAST_STEP_SIZE = 0.2;

    /** A published sequence that has melted seldom forms again, so it never feels more heat than this. */
    private static final double ANCHOR_HEAT = 0.05;

    private static final double LATELY = 0.1;

    private final SearchData data;
    private final Schedule schedule;
    private final OutputCost output;
    private final boolean anyOrders;

    private final FastRandom random;
    private final LotPlacer placer;
    private final MoveSelector moves;
    private final Descent descent;
    private final double lotCost;
    private final boolean softDays;
    private final boolean hardMaterials;

    private GroupPrices prices;
    private long movesTried;
    private Lot[] best = new Lot[0];
    private int bestCount;
    private double bestCost;
    private double done;
    private double doneWhenWithin;

    public Annealer(SearchData data, GroupPrices prices, long seed, Set<SearchPart> without) {
        this.prices = prices;
        anyOrders = data.book.trancheCount() > 0;
        softDays = data.longLotMinutes() < DayEndLimits.MOST_OVERRUN_MINUTES && !without.contains(SearchPart.SOFT_DAYS);
        hardMaterials = without.contains(SearchPart.SOFT_MATERIALS);
        this.data = data;
        output = OutputCosts.of(data, prices, without);
        schedule = new Schedule(data, output);
        random = new FastRandom(seed);
        lotCost = lotCost();
        placer = new LotPlacer(schedule, random, lotCost);
        moves = new MoveSelector(schedule, placer, random, without);
        descent = new Descent(schedule, moves, placer, random, lotCost);
        keepAsBest();
    }

    /** The scale of the search's costs: a mean changeover, and a day's wait for a short lot. */
    private double lotCost() {
        double sum = 0;
        List<PatternInfo> sample = data.book.ordered().stream()
                .limit(PATTERNS_SAMPLED)
                .map(data.patterns::of)
                .toList();
        for (PatternInfo from : sample) {
            sum += from.grade.earlyCost() * from.grade.minHeats() * Tonnes.of((double) data.plant.heatKg());
            for (PatternInfo to : sample) {
                sum += data.changeovers.cost(from, to) / sample.size();
            }
        }
        return sum > 0 ? sum / sample.size() : 1;
    }

    /** See {@link SequenceConverter#load}. */
    public void load(List<Sequence> sequences, boolean toTheMinute) {
        schedule.dayEnds.suspend();
        schedule.meltShop.mend();
        SequenceConverter.load(schedule, sequences, toTheMinute);
        output.refresh();
        keepAsBest();
    }

    /** Adds lots for what is short. */
    public void fill(Budget budget) {
        if (output instanceof CurveCost curves) {
            PlainConstruction.fill(schedule, curves.output, placer, budget);
        } else if (output instanceof FlowCost cost) {
            GreedyConstruction.fill(schedule, cost.flow, placer, random, budget);
        }
        keepAsBest();
    }

    /** Tries so many moves, and keeps only those that gain a fair amount and keep every rule. Most lots stay as they are. */
    public void descend(long count, Budget budget) {
        descent.makeEachOf(anyOrders ? count : 0, budget);
        keepAsBest();
    }

    /** Tries so many moves that keep every rule, and makes the one that gains most. False if none gains a fair amount. */
    public boolean makeBestOf(int count) {
        boolean made = descent.makeBestOf(count);
        keepAsBest();
        return made;
    }

    /** Has the next moves begin at what is late or has changed; false if nothing is. */
    public boolean narrow() {
        return anyOrders && schedule.focus.narrow();
    }

    public int lots() {
        return schedule.movable.count();
    }

    /** Moves the groups' multipliers a step, and prices by them. The best schedule's price is then void, so the next valid one replaces it. */
    public void stepMultipliers(double stepSize) {
        GroupPrices stepped = output.stepMultipliers(stepSize * StrictMath.pow(LAST_STEP_SIZE, done));
        if (stepped.isSameAs(prices)) {
            return;
        }
        prices = stepped;
        output.reprice(prices);
        bestCost = Double.MAX_VALUE;
        if (withinLimits()) {
            keepAsBest();
        }
    }

    public GroupPrices prices() {
        return prices;
    }

    /** About how long a typical core would have taken for the moves and the prices so far. */
    public double workSeconds() {
        return output.workSeconds(movesTried);
    }

    /**
     * Tries so many moves.
     *
     * @param done how far the run is, from 0 to 1
     * @param heat the temperature, as a multiple of the usual one
     */
    public void run(int count, double done, double heat) {
        double temperature = heat * onTheWay(FIRST_HEAT, LAST_HEAT, done) * Math.min(1, (1 - done) / QUENCH);
        double stiffness = onTheWay(FIRST_STIFFNESS, LAST_STIFFNESS, done);
        double fine = onTheWay(FIRST_FINE, LAST_FINE, done);
        placer.temperature = temperature;

        this.done = done;
        doneWhenWithin = Math.min(doneWhenWithin, done);
        if (softDays && !schedule.dayEnds.inForce()) {
            schedule.dayEnds.enforce();
        }
        if (!hardMaterials) {
            schedule.materials.adjust(stiffness, fine);
        }
        schedule.dayEnds.adjust(stiffness, fine);
        // A cool run builds on its start, so it must not forget the melt shop either.
        schedule.meltShop.adjust(1 - Math.min(1, heat) * (1 - done));
        for (int i = 0; i < count && anyOrders; i++) {
            step(temperature);
        }
        movesTried += count;
        output.look();
    }

    private double onTheWay(double first, double last, double done) {
        return lotCost * first * StrictMath.pow(last / first, done);
    }

    private void step(double temperature) {
        if (moves.propose()) {
            double most = temperature * random.exponential();
            double hoped = most + (softDays ? MARGIN : HARD_MARGIN) * lotCost;
            if (schedule.estimate() + placer.leastToLand() < hoped
                    && placer.land()
                    && schedule.reestimate() < hoped
                    && !schedule.edit.changesNothing()) {
                double price = schedule.settle();
                price += price < Schedule.BROKEN
                        ? schedule.morePenalty(hardMaterials)
                                + Math.max(0, temperature / (ANCHOR_HEAT * lotCost) - 1) * schedule.changePrice()
                        : 0;
                price += price < Schedule.BROKEN ? schedule.meltShop.more(hoped - price) : 0;
                // The flow's early answer is a proof, where that of the shares is a guess.
                if (price < Schedule.BROKEN
                        && price + output.refine((data.patternIndex.inUse ? hoped : most) - price) < most) {
                    schedule.commit();
                    if (withinLimits()) {
                        doneWhenWithin = done;
                        if (schedule.cost() < bestCost - LEAST_GAIN) {
                            keepAsBest();
                        }
                    }
                    return;
                }
            }
        }
        schedule.rollback();
    }

    private void keepAsBest() {
        bestCount = schedule.movable.count();
        if (best.length < bestCount) {
            best = Stream.generate(() -> new Lot(schedule.chains.none, false))
                    .limit(2L * bestCount)
                    .toArray(Lot[]::new);
        }
        for (int slot = 0; slot < bestCount; slot++) {
            best[slot].copyFrom(schedule.movable.get(slot));
        }
        bestCost = schedule.cost();
    }

    /** Whether the current schedule keeps the soft limits. It always keeps the other rules. */
    public boolean withinLimits() {
        return schedule.isValid();
    }

    /** Whether the search has been inside its limits of late, so that its best is no relic of a hotter time. */
    public boolean hasFreshBest() {
        return withinLimits() || done - doneWhenWithin < LATELY;
    }

    public List<Sequence> current() {
        return SequenceConverter.of(schedule);
    }

    public List<Sequence> best() {
        return SequenceConverter.of(data, Arrays.asList(best).subList(0, bestCount));
    }
}
