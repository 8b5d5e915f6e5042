package io.tundish.solver.methods;

import io.tundish.model.Judge;
import io.tundish.model.Plan;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.model.Solution;
import io.tundish.solver.KeptAllocations;
import io.tundish.solver.SolverDefect;
import io.tundish.solver.StabilityCost;
import io.tundish.solver.allocation.Allocator;
import io.tundish.solver.bound.Bounds;
import io.tundish.solver.ortools.NativeLibraries;
import io.tundish.solver.problem.Budget;
import io.tundish.solver.problem.GroupPrices;
import io.tundish.solver.problem.OrderBook;
import io.tundish.solver.problem.ProvisionalIds;
import io.tundish.solver.shop.HeatPolish;
import io.tundish.solver.shop.Overload;
import io.tundish.solver.shop.ShopFitter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The best judged plan of a solve and the best bound, which all its threads share. The prices of change and of overload count for the plan. */
public final class Incumbent {
    private static final double LEAST_GAIN = 1e-6;

    /** The allocation of a book that is not plain may use all its time, so what follows it is held back. */
    private static final double JUDGING_SECONDS_PER_ORDER = 5e-5;

    private static final double POLISH_CLOSING_SECONDS = 0.05;

    private final Problem problem;
    private final Allocator allocator;
    private final Consumer<Solution> progress;
    private final StabilityCost stability;
    private final double judgingSeconds;
    private double surcharge;
    private volatile Solution best;
    private volatile double offerSeconds;

    /** Begins with a schedule and its quick allocation, so that there is a valid plan whatever happens next. */
    public Incumbent(OrderBook book, List<Sequence> first, StabilityCost stability, Consumer<Solution> progress) {
        this.stability = stability;
        judgingSeconds = book.isPlain()
                ? 0
                : JUDGING_SECONDS_PER_ORDER * book.problem().orders().size();
        Plan fitted = ShopFitter.fit(book.problem(), first, stability);
        this.problem = book.problem();
        surcharge = surchargeOf(fitted.sequences());
        this.allocator = new Allocator(book);
        this.progress = progress;
        best = Solution.judged(
                        problem,
                        allocator
                                .allocate(fitted.sequences(), Budget.of(0))
                                .plan()
                                .withHeats(fitted.heats()))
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

    /** Fits a valid schedule to the melt shop, allocates it, and keeps it if it is the best so far. */
    public void offer(List<Sequence> schedule, Budget budget) {
        offer(schedule, GroupPrices.ofShortfall(problem.plant()), budget);
    }

    /** The same, with a guess at the groups' prices. */
    void offer(List<Sequence> schedule, GroupPrices guess, Budget budget) {
        boolean loaded = !NativeLibraries.loading(budget);
        double began = budget.now();
        Plan fitted = ShopFitter.fit(problem, schedule, stability);

        keepIfBetter(Solution.judged(
                problem,
                allocator
                        .allocate(fitted.sequences(), KeptAllocations.NONE, guess, budget.less(judgingSeconds))
                        .plan()
                        .withHeats(fitted.heats())));
        if (loaded) {
            offerSeconds = budget.now() - began;
        }
    }

    /** Takes what an exact method found: perhaps a valid schedule, and a proven bound. */
    void offer(Optional<List<Sequence>> schedule, double bound, Budget budget) {
        schedule.ifPresent(sequences -> offer(sequences, budget));
        raiseBound(bound);
    }

    /** Offers a change to the sequences of an earlier best plan. If another thread has changed other sequences meanwhile, both changes count. */
    void offerChange(List<Sequence> before, List<Sequence> after, Budget budget) {
        List<Sequence> removed = movable(before);
        removed.removeAll(movable(after));
        List<Sequence> added = movable(after);
        added.removeAll(movable(before));
        List<Sequence> latest = movable(best.plan().sequences());
        boolean merges = latest.containsAll(removed);
        latest.removeAll(removed);
        latest.addAll(added);
        Stream.of(merges ? latest : movable(after), movable(after))
                .map(made -> ProvisionalIds.withFixed(problem, made))
                .filter(schedule -> Judge.judgeSchedule(problem, schedule).isEmpty())
                .findFirst()
                .ifPresent(schedule -> offer(schedule, budget));
    }

    /** By start, and without ids. */
    List<Sequence> movable(List<Sequence> schedule) {
        Set<Sequence> fixed = Set.copyOf(problem.fixed());
        return schedule.stream()
                .filter(sequence -> !fixed.contains(sequence))
                .map(sequence -> sequence.withId(""))
                .sorted(Comparator.comparing(Sequence::start))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    /** Has CP-SAT time the best plan's heats again. */
    void polishHeats(long seed, Budget budget) {
        Solution known = best;
        if (known.cost().waiting() + known.cost().unfed() > 0) {
            keepIfBetter(Solution.judged(
                    problem,
                    HeatPolish.cheaper(
                            problem,
                            known.plan(),
                            stability,
                            seed,
                            budget.less(judgingSeconds + POLISH_CLOSING_SECONDS))));
        }
    }

    private double surchargeOf(List<Sequence> schedule) {
        return stability.price(problem, schedule) + Overload.price(problem, schedule);
    }

    private synchronized void keepIfBetter(Solution solution) {
        double price = surchargeOf(solution.plan().sequences());
        if (solution.cost().total() + price < best.cost().total() + surcharge - LEAST_GAIN) {
            surcharge = price;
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
