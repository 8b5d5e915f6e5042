package io.tundish.solver.allocation;

import static java.util.Objects.requireNonNull;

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
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The allocation as a linear program in tonnes, on GLOP. Most pairs of source and tranche are never worth using, so it
 * starts from those near a given allocation, and adds the pairs that its dual values call for until none is left.
 * A pair that had steel in an earlier allocation has a second column, up to that weight and a trifle cheaper.
 */
final class AllocationProgram implements AutoCloseable {
    private static final double WORTH_ADDING = 1e-6;

    private record Gift(Batch batch, int match, MPVariable tonnes) {}

    private record Pair(Batch batch, int match) {}

    private final OrderBook book;
    private final Collection<Batch> batches;
    private final MPSolver solver =
            new MPSolver("allocation", MPSolver.OptimizationProblemType.GLOP_LINEAR_PROGRAMMING);
    private final Map<Batch, MPConstraint> batchRows = new HashMap<>();
    private final MPConstraint[] trancheRows;
    private final MPConstraint[][] groupRows;
    private final Set<Pair> present = new HashSet<>();
    private final List<Gift> gifts = new ArrayList<>();

    AllocationProgram(OrderBook book, Collection<Batch> batches, Earlier earlier) {
        this.book = book;
        this.batches = batches;
        batches.forEach(batch -> batchRows.put(batch, row(batch.kg)));
        trancheRows = book.tranches().stream().map(tranche -> row(tranche.kg())).toArray(MPConstraint[]::new);
        groupRows = book.problem().plant().groups().stream()
                .map(this::groupLimitsAndShortfall)
                .toArray(MPConstraint[][]::new);
        solver.objective().setMinimization();
        earlier.links.forEach(
                link -> addGift(link.batch(), link.match(), Tonnes.of((double) link.kg()), earlier.bonus));
    }

    private MPConstraint row(long limitKg) {
        return solver.makeConstraint(-MPSolver.infinity(), Tonnes.of((double) limitKg));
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

    /** Replaces the batches' allocation with the cheapest; false, and nothing changes, if the budget ends first. */
    boolean solve(Budget budget) {
        for (Batch batch : batches) {
            for (int match = 0; match < batch.givenKg.length; match++) {
                if (batch.givenKg[match] > 0) {
                    add(new Pair(batch, match));
                }
            }
        }
        // Without presolve, GLOP goes on from its last basis when columns are added.
        solver.setSolverSpecificParametersAsString("use_preprocessing:false");
        while (!budget.over()) {
            if (Watchdog.watch(budget, solver::interruptSolve, solver::solve) != MPSolver.ResultStatus.OPTIMAL) {
                break;
            }
            List<Pair> additions = pairsWorthAdding();
            if (additions.isEmpty()) {
                giveInWholeKilograms();
                return true;
            }
            additions.forEach(this::add);
        }
        return false;
    }

    private List<Pair> pairsWorthAdding() {
        GroupPrices prices = GroupPrices.of(
                groupRows.length, book.timeline().dayCount(), (group, day) -> -groupRows[group][day].dualValue());
        double[] trancheDuals =
                Arrays.stream(trancheRows).mapToDouble(MPConstraint::dualValue).toArray();
        List<Pair> additions = new ArrayList<>();
        for (Batch batch : batches) {
            double batchDual = requireNonNull(batchRows.get(batch)).dualValue();
            for (int match = 0; match < batch.givenKg.length; match++) {
                double gain = batch.saving(match)
                        - prices.price(batch.group(match), batch.day())
                        + batchDual
                        + trancheDuals[batch.tranche(match).index()];
                if (gain > WORTH_ADDING && !present.contains(new Pair(batch, match))) {
                    additions.add(new Pair(batch, match));
                }
            }
        }
        return additions;
    }

    private void add(Pair pair) {
        present.add(pair);
        addGift(pair.batch(), pair.match(), MPSolver.infinity(), 0);
    }

    private void addGift(Batch batch, int match, double mostTonnes, double bonus) {
        MPVariable tonnes = solver.makeNumVar(0, mostTonnes, "");
        solver.objective().setCoefficient(tonnes, -batch.saving(match) - bonus);
        requireNonNull(batchRows.get(batch)).setCoefficient(tonnes, 1);
        trancheRows[batch.tranche(match).index()].setCoefficient(tonnes, 1);
        int group = batch.group(match);
        if (group != Tranche.NO_GROUP) {
            groupRows[group][batch.day()].setCoefficient(tonnes, 1);
        }
        gifts.add(new Gift(batch, match, tonnes));
    }

    /** A vertex is nearly always whole in kilograms. Where it is not, it is rounded down and the crumbs are given out. */
    private void giveInWholeKilograms() {
        Dispenser dispenser = new Dispenser(book, batches);
        for (Gift gift : gifts) {
            dispenser.give(gift.batch(), gift.match(), (long) (gift.tonnes().solutionValue() * Tonnes.KG + 1e-3));
        }
        dispenser.giveEarliestDueFirst();
    }

    @Override
    public void close() {
        solver.delete();
    }
}
