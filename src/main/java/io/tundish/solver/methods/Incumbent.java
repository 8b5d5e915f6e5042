package io.tundish.solver.methods;

import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.model.Solution;
import io.tundish.solver.SolverDefect;
import io.tundish.solver.StabilityCost;
import io.tundish.solver.allocation.Allocator;
import io.tundish.solver.bound.Bounds;
import io.tundish.solver.ortools.NativeLibraries;
import io.tundish.solver.problem.Budget;
import io.tundish.solver.problem.GroupPrices;
import io.tundish.solver.problem.OrderBook;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** The best judged plan of a solve and the best bound, which all its threads share. The price of change counts for the plan. */
public final class Incumbent {
    private static final double LEAST_GAIN = 1e-6;

    /** The allocation of a book that is not plain may use all its time, so what follows it is held back. */
    private static final double JUDGING_SECONDS_PER_ORDER = 5e-5;

    private final Problem problem;
    private final Allocator allocator;
    private final Consumer<Solution> progress;
    private final StabilityCost stability;
    private final double judgingSeconds;
    private double changePrice;
    private volatile Solution best;
    private volatile double offerSeconds;

    /** Begins with a schedule and its quick allocation, so that there is a valid plan whatever happens next. */
    public Incumbent(OrderBook book, List<Sequence> first, StabilityCost stability, Consumer<Solution> progress) {
        this.stability = stability;
        judgingSeconds = book.isPlain()
                ? 0
                : JUDGING_SECONDS_PER_ORDER * book.problem().orders().size();
        changePrice = stability.price(book.problem(), first);
        this.problem = book.problem();
        this.allocator = new Allocator(book);
        this.progress = progress;
        best = Solution.judged(problem, allocator.allocate(first, Budget.of(0)).plan())
                .withLowerBound(Bounds.byTonnage(book));
        offerSeconds = Allocator.expectedSeconds(book);
        progress.accept(best);
    }

    public Solution best() {
        return best;
    }

    StabilityCost stability() {
        return stability;
    }

    boolean proven() {
        return best.optimal();
    }

    /** How long the last offer took, and so how long the next one will. */
    double offerSeconds() {
        return offerSeconds;
    }

    /** What to hold back of so many seconds, for offering the result. */
    double closingSeconds(double of) {
        return Math.min(of / 2, 1.5 * offerSeconds + 0.02);
    }

    /** Whether there is time to find something and to offer it. */
    boolean hasTimeFor(Budget budget) {
        return budget.secondsLeft() > 2 * offerSeconds + 0.03;
    }

    Budget beforeOffer(Budget budget) {
        return budget.less(closingSeconds(budget.secondsLeft()));
    }

    /** Allocates a valid schedule, and keeps it if it is the best so far. */
    public void offer(List<Sequence> schedule, Budget budget) {
        offer(schedule, GroupPrices.ofShortfall(problem.plant()), budget);
    }

    /** The same, with a guess at the groups' prices. */
    void offer(List<Sequence> schedule, GroupPrices guess, Budget budget) {
        boolean loaded = !NativeLibraries.loading(budget);
        double began = budget.now();
        keepIfBetter(Solution.judged(
                problem,
                allocator
                        .allocate(schedule, List.of(), guess, budget.less(judgingSeconds))
                        .plan()));
        if (loaded) {
            offerSeconds = budget.now() - began;
        }
    }

    /** Takes what an exact method found: perhaps a valid schedule, and a proven bound. */
    void offer(Optional<List<Sequence>> schedule, double bound, Budget budget) {
        schedule.ifPresent(sequences -> offer(sequences, budget));
        raiseBound(bound);
    }

    private synchronized void keepIfBetter(Solution solution) {
        double price = stability.price(problem, solution.plan().sequences());
        if (solution.cost().total() + price < best.cost().total() + changePrice - LEAST_GAIN) {
            changePrice = price;
            best = bounded(solution, best.lowerBound());
            progress.accept(best);
        }
    }

    synchronized void raiseBound(double bound) {
        best = bounded(best, bound);
    }

    /** A bound that a valid plan disproves is a fault of the solver, but no reason to lose the plan. */
    private static Solution bounded(Solution solution, double bound) {
        try {
            return solution.withLowerBound(bound);
        } catch (IllegalStateException disproved) {
            SolverDefect.DISPROVED_BOUND.report(disproved.getMessage() + ", so the bound is dropped");
            return solution;
        }
    }
}
