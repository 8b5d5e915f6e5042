package io.tundish.solver.heats.search;

import io.tundish.solver.heats.DueCurve;
import io.tundish.solver.heats.Horizon;
import io.tundish.solver.heats.QuickBound;
import io.tundish.solver.heats.ShopProblem;
import io.tundish.solver.heats.WholePrices;
import io.tundish.solver.problem.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Raises the bound on a heat problem's cost, up to a proof. It always works on the branch with the lowest bound: it improves
 * that branch's rents, trims its windows, and splits it. Several threads may run it at once.
 */
public final class BranchAndBound {
    /** A larger problem would not get its first bound in time. Counted as minutes of the horizon times slots. */
    private static final long MOST_CELLS = 4_000_000;
    /** Of the rents that open branches hold. Past it the search ends, with the bound that it has. */
    private static final long MOST_SAVED = 60_000_000;
    /** Each has tables of its own. */
    private static final int MOST_WORKERS = 8;
    /** The known cost is scaled to about this. */
    private static final double SCALED_COST = 1e9;

    private static final double LARGEST_SCALED_SUM = 1e15;

    /** A round solves the relaxation and moves the rents once. */
    private static final int ROOT_ROUNDS = 300;

    private static final int ROUNDS = 40;
    private static final int ROUNDS_PER_TRIM = 5;
    /** The stride is halved after so many rounds without a higher bound. */
    private static final int PATIENCE = 5;

    private static final double FIRST_STRIDE = 0.2;
    /** The rents aim this far past the cutoff, or the bound would only creep up to it. */
    private static final double OVERSHOOT = 0.01;

    private static final double SECONDS_PER_CELL = 1.2e-8;
    private static final long CELLS_PER_NODE = 20;
    private static final long PAUSE_NANOS = 1_000_000;

    private record Branch(TimeWindows windows, StationRents.Saved rents, long bound, boolean root) {}

    private final FlatShop shop;
    private final SharedBest best;
    private final WholePrices prices;
    /** The scaled cost of one of the prices' units. */
    private final long scale;

    private final int minutes;
    private final PriorityQueue<Branch> open = new PriorityQueue<>(Comparator.comparingLong(Branch::bound));
    private final List<Branch> inWork = new ArrayList<>();
    private long saved;

    private BranchAndBound(FlatShop shop, SharedBest best, TimeWindows root, int minutes) {
        this.shop = shop;
        this.best = best;
        this.minutes = minutes;
        prices = WholePrices.of(shop.problem, Horizon.of(shop.problem).last());
        double dearest = (double) shop.nodes
                * Horizon.of(shop.problem).last()
                * (prices.waiting() + prices.early() + prices.late() + prices.makespan());
        scale = (long) Math.max(1, Math.min(LARGEST_SCALED_SUM / dearest, SCALED_COST * prices.unit() / best.cost()));
        add(new Branch(root, new StationRents(shop, 0).save(), 0, true));
    }

    /** Empty if the problem's horizon is too long to go through minute by minute. It must suit {@link HeatAnnealing}. */
    public static Optional<BranchAndBound> of(ShopProblem problem, SharedBest best) {
        FlatShop shop = new FlatShop(problem);
        TimeWindows root = new TimeWindows(shop, Horizon.of(problem).last());
        double[] floors = problem.sequences().stream()
                .mapToDouble(sequence -> QuickBound.dueCost(problem, sequence))
                .toArray();
        double room = best.cost() + best.slack() - Arrays.stream(floors).sum();
        int minutes = 0;
        for (int sequence = 0; sequence < shop.sequences; sequence++) {
            for (int slot = shop.firstSlot[shop.steps + sequence];
                    slot < shop.firstSlot[shop.steps + sequence + 1];
                    slot++) {
                DueCurve curve = shop.curves[sequence][shop.slotStation[slot]];
                // The cost is convex, so the starts that are too late are all those past some minute.
                int cheapest = curve.cheapest(0, root.last[slot]);
                for (int stride = Integer.highestOneBit(root.last[slot]); stride > 0; stride /= 2) {
                    int start = root.last[slot] - stride + 1;
                    boolean tooLate = start > cheapest
                            && curve.at(start) + problem.prices().makespan() * start > floors[sequence] + room;
                    root.last[slot] -= tooLate ? stride : 0;
                }
                minutes = Math.max(minutes, root.last[slot] + shop.slotMinutes[slot]);
            }
        }
        for (int slot = 0; slot < shop.firstSlot[shop.steps]; slot++) {
            root.last[slot] = minutes - shop.slotMinutes[slot];
        }
        return (long) minutes * shop.slotStation.length > MOST_CELLS
                ? Optional.empty()
                : Optional.of(new BranchAndBound(shop, best, root, minutes));
    }

    /** Works until the budget is over, or no branch is left, or too many are. It may be run again. */
    public void run(Budget budget) {
        Worker worker = null;
        while (!budget.over() && !isFinished()) {
            Branch branch = take();
            if (branch == null) {
                LockSupport.parkNanos(PAUSE_NANOS);
                budget.spend(PAUSE_NANOS / 1e9);
            } else {
                worker = worker == null ? new Worker(budget) : worker;
                replace(branch, worker.explore(branch));
            }
        }
    }

    private synchronized boolean isFinished() {
        return saved > MOST_SAVED || (open.isEmpty() && inWork.isEmpty());
    }

    private synchronized @Nullable Branch take() {
        Branch branch = inWork.size() < MOST_WORKERS ? open.poll() : null;
        if (branch != null) {

            inWork.add(branch);
            saved -= branch.rents().size();
        }
        return branch;
    }

    private void add(Branch branch) {
        open.add(branch);
        saved += branch.rents().size();
    }

    private synchronized void replace(Branch done, List<Branch> parts) {
        inWork.remove(done);
        parts.forEach(this::add);
        long lowest = Stream.concat(inWork.stream(), Stream.ofNullable(open.peek()))
                .mapToLong(Branch::bound)
                .reduce(cutoff() + 1, Math::min);
        // Every cost is a whole number of units.
        best.raiseBound(-Math.floorDiv(-lowest, scale) * prices.unit());
    }

    /** The highest scaled cost that is still of interest: one unit under the best timing's. */
    private long cutoff() {

        return ((long) Math.ceil((best.cost() - best.slack() / 2) / prices.unit()) - 1) * scale;
    }

    /** One thread's tables. */
    private final class Worker {
        private final Budget budget;
        private final StationRents rents = new StationRents(shop, minutes);
        private final RelaxedShop relaxed = new RelaxedShop(shop, rents, prices.times(scale), minutes);
        /** Keeps the sum of all rents far under {@link RelaxedShop#NONE}. */
        private final long mostRent = RelaxedShop.NONE / 8 / minutes / shop.nodes / shop.stations;

        private final Branching branching = new Branching(shop);

        private final BackwardPass pass = new BackwardPass(shop);
        private final FlatTiming timing = new FlatTiming(shop);

        Worker(Budget budget) {
            this.budget = budget;
        }

        /** A relaxed timing is seldom valid, but its stations and turns often lead to a good one. */
        private void observeTiming() {
            relaxed.copyTo(timing);
            if (rents.observe(relaxed.slots, relaxed.starts)) {
                best.offer(timing.timing());
            }
            double known = best.cost();
            pass.keepingTurns(timing, known);
            if (timing.excess == 0 && timing.cost < known) {
                best.offer(timing.timing());
            }
        }

        /** The parts of a branch that may still hold a cheaper timing. */
        List<Branch> explore(Branch branch) {
            TimeWindows windows = branch.windows();

            rents.restore(branch.rents());
            branching.clear();
            StationRents.Saved bestRents = branch.rents();
            long highest = Long.MIN_VALUE;
            double stride = FIRST_STRIDE;
            int rounds = branch.root() ? ROOT_ROUNDS : ROUNDS;
            int patience = PATIENCE * (branch.root() ? 4 : 1);
            long cells = windows.size() + rents.cover(windows);
            for (int round = 0, stalled = 0; round < rounds && (round == 0 || !budget.over()); round++) {
                budget.spend(SECONDS_PER_CELL * (cells + CELLS_PER_NODE * shop.nodes));
                long bound = relaxed.solve(windows);
                long cutoff = cutoff();
                if (Math.max(bound, branch.bound()) > cutoff) {
                    return List.of();
                }
                branching.observe(relaxed);
                observeTiming();
                if (bound > highest) {
                    highest = bound;
                    bestRents = rents.save();
                    stalled = 0;
                } else if (++stalled % patience == 0) {
                    stride /= 2;
                }
                if (round % ROUNDS_PER_TRIM == 0) {
                    relaxed.trim(windows, cutoff - bound);
                    cells = windows.size() + rents.cover(windows);
                }
                rents.step(stride * (cutoff * (1 + OVERSHOOT) + scale - bound), (float)
                        Math.min(cutoff + scale, mostRent));
            }
            long bound = Math.max(highest, branch.bound());
            StationRents.Saved kept = bestRents;
            List<TimeWindows> parts = branching.split(windows);
            if (parts.isEmpty() && relaxed.solve(windows) < RelaxedShop.NONE) {
                observeTiming();
            }
            return parts.stream()
                    .map(part -> new Branch(part, kept, bound, false))
                    .toList();
        }
    }
}
