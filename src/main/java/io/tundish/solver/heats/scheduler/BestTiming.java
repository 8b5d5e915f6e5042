package io.tundish.solver.heats.scheduler;

import io.tundish.solver.SolverDefect;
import io.tundish.solver.heats.ShopCost;
import io.tundish.solver.heats.ShopProblem;
import io.tundish.solver.heats.ShopTiming;
import io.tundish.solver.heats.search.SharedBest;
import java.util.function.DoubleConsumer;

/** The best timing and bound so far, which the threads share. */
final class BestTiming implements SharedBest {
    private final ShopProblem problem;
    private final DoubleConsumer progress;
    private volatile BoundedTiming best;

    BestTiming(ShopProblem problem, ShopTiming start, DoubleConsumer progress) {
        this.problem = problem;
        this.progress = progress;
        best = new BoundedTiming(start, ShopCost.of(problem, start), 0);
        progress.accept(best.cost());
    }

    BoundedTiming get() {
        return best;
    }

    boolean proven() {
        return best.proven();
    }

    @Override
    public double cost() {
        return best.cost();
    }

    @Override
    public double slack() {
        return best.slack();
    }

    @Override
    public synchronized boolean offer(ShopTiming timing) {
        double cost = ShopCost.of(problem, timing);
        boolean cheaper = cost < best.cost();
        if (cheaper) {
            set(new BoundedTiming(timing, cost, best.lowerBound()));
            progress.accept(best.cost());
        }
        return cheaper;
    }

    @Override
    public synchronized void raiseBound(double bound) {
        if (bound > best.lowerBound()) {
            set(new BoundedTiming(best.timing(), best.cost(), bound));
        }
    }

    private void set(BoundedTiming next) {
        boolean disproved = next.lowerBound() > next.cost() + next.slack();
        if (disproved) {
            SolverDefect.DISPROVED_BOUND.report(
                    "a timing costs " + next.cost() + ", under its bound of " + next.lowerBound());
        }
        best = new BoundedTiming(next.timing(), next.cost(), disproved ? 0 : Math.min(next.cost(), next.lowerBound()));
    }
}
