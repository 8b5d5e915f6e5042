package io.tundish.solver.search;

import io.tundish.model.Grade;
import io.tundish.model.Sequence;
import io.tundish.model.Tonnes;
import io.tundish.solver.basis.Budget;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Simulated annealing on one thread's schedule. It may overdraw materials at a price, which rises while it stays
 * overdrawn, and it remembers the best schedule that keeps every rule.
 */
public final class Annealer {
    private static final double LEAST_GAIN = 1e-6;
    private static final int PATTERNS_SAMPLED = 50;
    /** The price of overdrawing a heat's material, as a share of a lot's cost. */
    private static final double LEAST_PENALTY = 0.3;

    private static final double MOST_PENALTY = 1e9;
    private static final double PENALTY_STEP = 0.05;
    /** The share of its time that the search should spend within the limits: little at first, and most at the end. */
    private static final double EARLY_WITHIN = 0.2;

    private static final double LATE_WITHIN = 0.9;
    private static final double LATE_FROM = 0.7;

    private final Shop shop;
    private final Schedule schedule;
    private final Dice dice;
    private final Placer placer;
    private final Moves moves;
    private final double lotCost;
    private double penalty = LEAST_PENALTY;

    private Lot[] best = new Lot[0];
    private int bestCount;
    private double bestCost;

    public Annealer(Shop shop, Curves curves, long seed) {
        this.shop = shop;
        schedule = new Schedule(shop, curves);
        dice = new Dice(seed);
        lotCost = lotCost();
        placer = new Placer(schedule, dice, lotCost);
        moves = new Moves(schedule, placer, dice);
        keepAsBest();
    }

    /** The scale of the search's costs: a mean changeover, and a day's wait for a short lot. */
    private double lotCost() {
        double sum = 0;
        int sample = Math.min(shop.ordered, PATTERNS_SAMPLED);
        for (int from = 0; from < sample; from++) {
            Grade grade = shop.plant.gradeOf(shop.patterns.get(from));
            sum += grade.earlyCost() * grade.minHeats() * Tonnes.of((double) shop.plant.heatKg());
            for (int to = 0; to < sample; to++) {
                sum += shop.changeovers.cost(schedule.chains.single(from), schedule.chains.single(to)) / sample;
            }
        }
        return sum > 0 ? sum / sample : 1;
    }

    /** See {@link Sequences#load}. */
    public void load(List<Sequence> sequences, boolean toTheMinute) {
        Sequences.load(schedule, sequences, toTheMinute);
        keepAsBest();
    }

    /** Adds lots for what is short. */
    public void fill(Budget budget) {
        new Construction(schedule, placer).fill(budget);
        keepAsBest();
    }

    /** Prices by other curves from now on. The best schedule's price is void, so the next valid one replaces it. */
    public void use(Curves curves) {
        schedule.use(curves);
        bestCost = Double.MAX_VALUE;
        if (withinLimits()) {
            keepAsBest();
        }
    }

    /**
     * Tries so many moves.
     *
     * @param heat the temperature, as a share of a lot's cost
     * @param done how far the run is, from 0 to 1
     */
    public void run(int count, double heat, double done) {
        double temperature = heat * lotCost;
        placer.temperature = temperature;
        int within = 0;
        for (int i = 0; i < count && shop.ordered > 0; i++) {
            step(temperature, penalty * lotCost);
            within += withinLimits() ? 1 : 0;
        }
        double wanted = EARLY_WITHIN + (LATE_WITHIN - EARLY_WITHIN) * Math.max(0, (done - LATE_FROM) / (1 - LATE_FROM));
        penalty = Math.max(
                LEAST_PENALTY,
                Math.min(MOST_PENALTY, penalty * Math.exp(PENALTY_STEP * (wanted - (double) within / count))));
    }

    private void step(double temperature, double excessCost) {
        if (moves.propose()) {
            double most = temperature * dice.exponential();
            double excess = schedule.materials.excess();
            if (schedule.estimate() < most + excessCost * Math.min(1, excess)) {
                double price = schedule.settle();
                if (price < most + excessCost * excess && price + excessCost * schedule.moreExcess() < most) {
                    schedule.commit();
                    if (schedule.cost() < bestCost - LEAST_GAIN && withinLimits()) {
                        keepAsBest();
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

    /** Whether the current schedule keeps rule 6. It always keeps the others. */
    public boolean withinLimits() {
        return schedule.materials.withinLimits();
    }

    public List<Sequence> current() {
        return Sequences.of(schedule);
    }

    public List<Sequence> best() {
        return Sequences.of(shop, Arrays.asList(best).subList(0, bestCount));
    }
}
