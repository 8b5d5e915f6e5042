package io.tundish.solver.search;

import io.tundish.solver.problem.Budget;
import io.tundish.solver.search.data.FastRandom;
import io.tundish.solver.search.moves.MoveSelector;
import io.tundish.solver.search.schedule.LotPlacer;
import io.tundish.solver.search.schedule.Schedule;
import java.util.OptionalLong;

/** Makes only moves that keep every rule and gain a fair amount, so most lots stay as they are. */
final class Descent {
    /** As a share of a lot's cost. */
    private static final double FAIR_GAIN = 0.02;

    private final Schedule schedule;
    private final MoveSelector moves;
    private final LotPlacer placer;
    private final FastRandom random;
    private final double lotCost;

    Descent(Schedule schedule, MoveSelector moves, LotPlacer placer, FastRandom random, double lotCost) {
        this.schedule = schedule;
        this.moves = moves;
        this.placer = placer;
        this.random = random;
        this.lotCost = lotCost;
    }

    void makeEachOf(long count, Budget budget) {
        placer.temperature = 0;
        for (long i = 0; i < count && (i % 1024 != 0 || !budget.over()); i++) {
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
    }

    private boolean gainsFairly() {
        double price = schedule.settle();
        return price < Schedule.BROKEN
                && schedule.morePenalty(true) < Schedule.BROKEN
                && schedule.gains(price, -FAIR_GAIN * lotCost);
    }

    boolean makeBestOf(int count) {
        placer.temperature = 0;
        double least = -FAIR_GAIN * lotCost;
        OptionalLong draws = OptionalLong.empty();
        for (int i = 0; i < count; i++) {
            long state = random.state();
            double price = priceOfAMove(least);
            schedule.rollback();
            if (price < least) {
                least = price;
                draws = OptionalLong.of(state);
            }
        }
        return draws.isPresent() && makeAgain(draws.getAsLong());
    }

    /** The same draws make the same move. */
    private boolean makeAgain(long draws) {
        long next = random.state();
        random.resume(draws);
        boolean gains = priceOfAMove(0) < 0;
        random.resume(next);
        if (gains) {
            schedule.commit();
        } else {
            schedule.rollback();
        }
        return gains;
    }

    /** Of a random move, which is left pending. It is infinite if it looks to be well above {@code most}. */
    private double priceOfAMove(double most) {
        double hoped = most + Annealer.HARD_MARGIN * lotCost;
        if (!moves.propose()
                || schedule.estimate() + placer.leastToLand() >= hoped
                || !placer.land()
                || schedule.reestimate() >= hoped) {
            return Schedule.BROKEN;
        }
        double price = schedule.settle();
        price += price < Schedule.BROKEN ? schedule.morePenalty(true) : 0;
        price += price < Schedule.BROKEN ? schedule.meltShop.more(hoped - price) : 0;
        return price < Schedule.BROKEN ? price + schedule.output.refine(hoped - price) : price;
    }
}
