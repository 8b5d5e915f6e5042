package io.tundish.solver.search;

import io.tundish.model.Sequence;
import io.tundish.model.Tonnes;
import io.tundish.solver.basis.Budget;
import io.tundish.solver.basis.GroupPrices;
import io.tundish.solver.basis.Part;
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
    private static final double HARD_MARGIN = 2;

    /** The last share of a run, in which the temperature falls to nothing. */
    private static final double QUENCH = 0.1;

    private static final double LAST_TOLL_PACE = 0.2;

    /** A published sequence that has melted seldom forms again, so it never feels more heat than this. */
    private static final double ANCHOR_HEAT = 0.05;

    private static final double LATELY = 0.1;
    private static final double FAIR_GAIN = 0.02;

    private final Shop shop;
    private final Schedule schedule;
    private final OutputCost output;
    private final boolean anyOrders;

    private final Dice dice;
    private final Placer placer;
    private final Moves moves;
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

    public Annealer(Shop shop, GroupPrices prices, long seed, Set<Part> without) {
        this.prices = prices;
        anyOrders = shop.book.trancheCount() > 0;
        softDays = shop.longLotMinutes() < Deadlines.MOST_OVERRUN_MINUTES && !without.contains(Part.SOFT_DAYS);
        hardMaterials = without.contains(Part.SOFT_MATERIALS);
        this.shop = shop;
        output = shop.outputCost(prices, without);
        schedule = new Schedule(shop, output);
        dice = new Dice(seed);
        lotCost = lotCost();
        placer = new Placer(schedule, dice, lotCost);
        moves = new Moves(schedule, placer, dice, without);
        keepAsBest();
    }

    /** The scale of the search's costs: a mean changeover, and a day's wait for a short lot. */
    private double lotCost() {
        double sum = 0;
        List<PatternInfo> sample = shop.book.ordered().stream()
                .limit(PATTERNS_SAMPLED)
                .map(shop.patterns::of)
                .toList();
        for (PatternInfo from : sample) {
            sum += from.grade.earlyCost() * from.grade.minHeats() * Tonnes.of((double) shop.plant.heatKg());
            for (PatternInfo to : sample) {
                sum += shop.changeovers.cost(from, to) / sample.size();
            }
        }
        return sum > 0 ? sum / sample.size() : 1;
    }

    /** See {@link Sequences#load}. */
    public void load(List<Sequence> sequences, boolean toTheMinute) {
        schedule.deadlines.suspend();
        Sequences.load(schedule, sequences, toTheMinute);
        output.refresh();
        keepAsBest();
    }

    /** Adds lots for what is short. */
    public void fill(Budget budget) {
        if (output instanceof CurveCost curves) {
            Construction.fill(schedule, curves.output, placer, budget);
        } else if (output instanceof FlowCost cost) {
            GreedyLots.fill(schedule, cost.flow, placer, dice, budget);
        }
        keepAsBest();
    }

    /** Tries so many moves, and keeps only those that gain a fair amount and keep every rule. Most lots stay as they are. */
    public void descend(long count, Budget budget) {
        placer.temperature = 0;

        for (long i = 0; i < count && anyOrders && (i % 1024 != 0 || !budget.over()); i++) {
            if (moves.propose()
                    && schedule.estimate() + placer.leastToLand() < -FAIR_GAIN * lotCost
                    && placer.land()
                    && schedule.reestimate() < 0
                    && gainsFairly()) {
                schedule.commit();
            } else {
                schedule.rollback();
            }
        }
        keepAsBest();
    }

    private boolean gainsFairly() {
        double price = schedule.settle();
        return price < Schedule.BROKEN
                && schedule.morePenalty(true) < Schedule.BROKEN
                && schedule.gains(price, -FAIR_GAIN * lotCost);
    }

    public int lots() {
        return schedule.roster.count();
    }

    /** Moves the groups' tolls a step, and prices by them. The best schedule's price is then void, so the next valid one replaces it. */
    public void stepTolls(double pace) {
        GroupPrices stepped = output.stepTolls(pace * StrictMath.pow(LAST_TOLL_PACE, done));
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
        if (softDays && !schedule.deadlines.inForce()) {
            schedule.deadlines.enforce();
        }
        if (!hardMaterials) {
            schedule.materials.adjust(stiffness, fine);
        }
        schedule.deadlines.adjust(stiffness, fine);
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
            double most = temperature * dice.exponential();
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
                // The flow's early answer is a proof, where that of the shares is a guess.
                if (price < Schedule.BROKEN
                        && price + output.refine((shop.listing.inUse ? hoped : most) - price) < most) {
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
        bestCount = schedule.roster.count();
        if (best.length < bestCount) {
            best = Stream.generate(() -> new Lot(schedule.chains.none, false))
                    .limit(2L * bestCount)
                    .toArray(Lot[]::new);
        }
        for (int slot = 0; slot < bestCount; slot++) {
            best[slot].copyFrom(schedule.roster.get(slot));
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
        return Sequences.of(schedule);
    }

    public List<Sequence> best() {
        return Sequences.of(shop, Arrays.asList(best).subList(0, bestCount));
    }
}
