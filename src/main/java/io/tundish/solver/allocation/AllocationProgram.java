package io.tundish.solver.allocation;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import io.tundish.model.Group;
import io.tundish.model.PlantDays;
import io.tundish.model.Tonnes;
import io.tundish.solver.basis.Budget;
import io.tundish.solver.basis.GroupPrices;
import io.tundish.solver.basis.OrderBook;
import io.tundish.solver.basis.Tranche;
import io.tundish.solver.basis.Watchdog;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/**
 * The allocation as a linear program in tonnes, on GLOP. Most pairs of source and tranche are never worth using, so it
 * starts from those near a given allocation, and adds the pairs that its dual values call for until none is left.
 * A pair that had steel in an earlier allocation has a second column, up to that weight and a trifle cheaper.
 */
final class AllocationProgram implements AutoCloseable {
    private static final double WORTH_ADDING = 1e-6;

    private record Gift(int pool, int source, int tranche, MPVariable tonnes) {}

    private final OrderBook book;
    private final List<Pool> pools;
    private final List<Earlier> earlier;
    private final MPSolver solver =
            new MPSolver("allocation", MPSolver.OptimizationProblemType.GLOP_LINEAR_PROGRAMMING);
    private final MPConstraint[][] sourceRows;
    private final MPConstraint[][] trancheRows;
    private final MPConstraint[][] groupRows;
    private final boolean[][][] present;
    private final List<Gift> gifts = new ArrayList<>();

    AllocationProgram(OrderBook book, List<Pool> pools, List<Earlier> earlier) {
        this.book = book;
        this.earlier = earlier;
        this.pools = pools;
        sourceRows = pools.stream()
                .map(pool -> rows(pool.sources.stream().mapToLong(Pool.Source::kg)))
                .toArray(MPConstraint[][]::new);
        trancheRows = pools.stream()
                .map(pool -> rows(pool.tranches.stream().mapToLong(Tranche::kg)))
                .toArray(MPConstraint[][]::new);
        groupRows = book.problem().plant().groups().stream()
                .map(this::groupLimitsAndShortfall)
                .toArray(MPConstraint[][]::new);
        present = pools.stream()
                .map(pool -> new boolean[pool.sources.size()][pool.tranches.size()])
                .toArray(boolean[][][]::new);
        solver.objective().setMinimization();
    }

    private MPConstraint[] rows(LongStream limitsKg) {
        return limitsKg.mapToObj(kg -> solver.makeConstraint(-MPSolver.infinity(), Tonnes.of((double) kg)))
                .toArray(MPConstraint[]::new);
    }

    /** A row for each day that adds the day's gifts to a running total, which rule 9 bounds. */
    private MPConstraint[] groupLimitsAndShortfall(Group group) {
        PlantDays days = book.timeline().days();
        long[] limitKg = group.limitKgThrough(days);
        MPConstraint[] rows = new MPConstraint[days.count() + 2];
        for (int day = 1; day <= days.count(); day++) {
            rows[day] = solver.makeConstraint(0, 0);
        }
        MPConstraint shortfall = solver.makeConstraint(
                Tonnes.of((double) group.targetKgThrough(days)[days.count()]), MPSolver.infinity());
        rows[days.count() + 1] = shortfall;
        for (int day = 1; day <= days.count(); day++) {
            MPVariable through = solver.makeNumVar(-MPSolver.infinity(), Tonnes.of((double) limitKg[day]), "");
            rows[day].setCoefficient(through, -1);
            rows[day + 1].setCoefficient(through, 1);
        }
        MPVariable missing = solver.makeNumVar(0, MPSolver.infinity(), "");
        shortfall.setCoefficient(missing, 1);
        solver.objective().setCoefficient(missing, group.shortfallCost());
        return rows;
    }

    /** Replaces the pools' allocation with the cheapest; false, and nothing changes, if the budget ends first. */
    boolean solve(Budget budget) {
        addPairsNearThoseGiven();
        // Without presolve, GLOP goes on from its last basis when columns are added.
        solver.setSolverSpecificParametersAsString("use_preprocessing:false");
        while (!budget.over()) {
            if (Watchdog.watch(budget, solver::interruptSolve, solver::solve) != MPSolver.ResultStatus.OPTIMAL) {
                break;
            }
            GroupPrices prices = GroupPrices.of(
                    groupRows.length, book.timeline().dayCount(), (group, day) -> -groupRows[group][day].dualValue());
            List<Runnable> additions = pairsWorthAdding(prices);
            if (additions.isEmpty()) {
                giveInWholeKilograms();
                return true;
            }
            additions.forEach(Runnable::run);
        }
        return false;
    }

    private void addPairsNearThoseGiven() {
        for (int index = 0; index < pools.size(); index++) {
            Pool pool = pools.get(index);
            int last = pool.sources.size() - 1;
            for (int tranche = 0; tranche < pool.tranches.size() && last >= 0; tranche++) {
                int first = last;
                int through = 0;
                for (int source = 0; source <= last; source++) {
                    long hadKg = earlier.get(index).kg[source][tranche];
                    if (hadKg > 0) {
                        addGift(index, source, tranche, Tonnes.of((double) hadKg), earlier.get(index).bonus);
                    }
                    if (pool.givenKg[source][tranche] > 0) {
                        first = Math.min(first, source);
                        through = source;
                    }
                }
                for (int source = Math.max(0, first - 1);
                        source <= Math.min(last, Math.max(first, through) + 1);
                        source++) {
                    add(index, source, tranche);
                }
            }
        }
    }

    /** The best missing pair of each tranche. They are added afterwards, since a change to the model clears its duals. */
    private List<Runnable> pairsWorthAdding(GroupPrices prices) {
        List<Runnable> additions = new ArrayList<>();
        for (int index = 0; index < pools.size(); index++) {
            Pool pool = pools.get(index);
            double[] sourceDuals = Arrays.stream(sourceRows[index])
                    .mapToDouble(MPConstraint::dualValue)
                    .toArray();
            for (int tranche = 0; tranche < pool.tranches.size(); tranche++) {
                double trancheDual = trancheRows[index][tranche].dualValue();
                for (int source = 0; source < sourceDuals.length; source++) {
                    double price = prices.price(
                            pool.group(source, tranche),
                            pool.sources.get(source).day());
                    double gain = pool.saving(source, tranche) - price + sourceDuals[source] + trancheDual;
                    if (gain > WORTH_ADDING && !present[index][source][tranche]) {
                        int[] pair = {index, source, tranche};
                        additions.add(() -> add(pair[0], pair[1], pair[2]));
                    }
                }
            }
        }
        return additions;
    }

    private void add(int index, int source, int tranche) {
        present[index][source][tranche] = true;
        addGift(index, source, tranche, MPSolver.infinity(), 0);
    }

    private void addGift(int index, int source, int tranche, double mostTonnes, double bonus) {
        Pool pool = pools.get(index);
        MPVariable tonnes = solver.makeNumVar(0, mostTonnes, "");
        solver.objective().setCoefficient(tonnes, -pool.saving(source, tranche) - bonus);
        sourceRows[index][source].setCoefficient(tonnes, 1);
        trancheRows[index][tranche].setCoefficient(tonnes, 1);
        int group = pool.group(source, tranche);
        if (group != Tranche.NO_GROUP) {
            groupRows[group][pool.sources.get(source).day()].setCoefficient(tonnes, 1);
        }
        gifts.add(new Gift(index, source, tranche, tonnes));
    }

    /** A vertex is nearly always whole in kilograms. Where it is not, it is rounded down and the crumbs are given out. */
    private void giveInWholeKilograms() {
        Dispenser dispenser = new Dispenser(book, pools);
        for (Gift gift : gifts) {
            dispenser.give(gift.pool(), gift.source(), gift.tranche(), (long)
                    (gift.tonnes().solutionValue() * Tonnes.KG + 1e-3));
        }
        dispenser.giveEarliestDueFirst();
    }

    @Override
    public void close() {
        solver.delete();
    }
}
