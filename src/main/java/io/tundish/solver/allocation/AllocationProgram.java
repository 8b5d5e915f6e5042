package io.tundish.solver.allocation;

import static java.util.Objects.requireNonNull;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import io.tundish.model.Group;
import io.tundish.model.PlantDays;
import io.tundish.model.Tonnes;
import io.tundish.solver.ortools.Watchdog;
import io.tundish.solver.problem.Budget;
import io.tundish.solver.problem.GroupPrices;
import io.tundish.solver.problem.Match;
import io.tundish.solver.problem.OrderBook;
import io.tundish.solver.problem.Tranche;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The allocation as a linear program in tonnes, on GLOP. Most pairs of batch and tranche are never worth using, so it
 * starts from those of a given allocation, and adds the pairs that its dual values call for until none is left.
 * A pair that had steel in an earlier allocation has a second column, up to that weight and cheaper by its bonus.
 */
final class AllocationProgram implements AutoCloseable {
    private static final double WORTH_ADDING = 1e-6;

    /** A pair that is this near to the best at a first guess is there from the start, as a share of a day's lateness. */
    private static final double NEARLY = 0.1;

    private static final int ADDED_FOR_A_TRANCHE = 3;

    /**
     * Without presolve, GLOP goes on from its last basis when columns are added. On a program that is nearly a network,
     * Dantzig's rule takes a few more pivots than steepest edge, in half the time.
     */
    private static final String GLOP_PARAMETERS =
            "use_preprocessing:false feasibility_rule:DANTZIG optimization_rule:DANTZIG";

    /** The tonnes of a pair are {@code before} and {@code change} together. */
    private record Assignment(Batch batch, int match, double before, MPVariable change) {}

    private record Pair(Batch batch, int match) {}

    private record Offer(Pair pair, double gain) {}

    private final OrderBook book;
    private final Collection<Batch> batches;
    private final MPSolver solver =
            new MPSolver("allocation", MPSolver.OptimizationProblemType.GLOP_LINEAR_PROGRAMMING);
    private final Map<Batch, MPConstraint> batchRows = new HashMap<>();
    private final Map<Integer, MPConstraint> trancheRows = new HashMap<>();
    private final MPConstraint[][] groupRows;
    private final Set<Pair> present = new HashSet<>();
    private final List<Assignment> assignments = new ArrayList<>();
    private final AllocationBuilder builder;
    private GroupPrices groupPrices;

    /** {@code batches} are all that suit their tranches. What the builder has given of any others stays. */
    AllocationProgram(
            OrderBook book, Collection<Batch> batches, PreviousAllocation previous, AllocationBuilder builder) {
        this.book = book;
        this.batches = batches;
        this.builder = builder;
        List<Group> groups = book.problem().plant().groups();
        groupPrices = GroupPrices.none(book.problem().plant());
        batches.forEach(batch -> batchRows.put(batch, row(batch.kg)));
        // All rows are there from the start, since GLOP keeps its basis only while nothing but columns is added.
        batches.stream()
                .flatMap(batch -> batch.matches.stream())
                .map(Match::tranche)
                .forEach(tranche -> trancheRows.computeIfAbsent(tranche.index(), any -> row(tranche.kg())));
        long[][] othersKg = builder.groupKgThroughWithout(batches);
        groupRows = new MPConstraint[groups.size()][];
        Arrays.setAll(groupRows, group -> groupLimitsAndShortfall(groups.get(group), othersKg[group]));
        solver.objective().setMinimization();
        previous.links.stream()
                .filter(link -> batchRows.containsKey(link.batch()))
                .forEach(link -> addAssignment(
                        link.batch(), link.match(), Tonnes.of((double) link.kg()), 0, previous.bonus(link)));
    }

    private MPConstraint row(long limitKg) {
        return solver.makeConstraint(-MPSolver.infinity(), Tonnes.of((double) limitKg));
    }

    /** A row for each day that adds the day's assignments to a running total, which rule 9 bounds. */
    private MPConstraint[] groupLimitsAndShortfall(Group group, long[] othersKg) {
        PlantDays days = book.timeline().days();
        long[] limitKg = group.limitKgThrough(days);
        MPConstraint[] rows = new MPConstraint[days.count() + 2];
        for (int day = 1; day <= days.count(); day++) {
            rows[day] = solver.makeConstraint(0, 0);
        }
        MPConstraint shortfall = solver.makeConstraint(
                Tonnes.of((double) (group.targetKgThrough(days)[days.count()] - othersKg[days.count()])),
                MPSolver.infinity());
        rows[days.count() + 1] = shortfall;
        for (int day = 1; day <= days.count(); day++) {
            MPVariable through =
                    solver.makeNumVar(-MPSolver.infinity(), Tonnes.of((double) (limitKg[day] - othersKg[day])), "");
            rows[day].setCoefficient(through, -1);
            rows[day + 1].setCoefficient(through, 1);
        }
        MPVariable missing = solver.makeNumVar(0, MPSolver.infinity(), "");
        shortfall.setCoefficient(missing, 1);
        solver.objective().setCoefficient(missing, group.shortfallCost());
        return rows;
    }

    /**
     * Replaces the batches' allocation with the cheapest. False if the budget ends first, which leaves the best so far.
     *
     * @param start the prices at which the batches' allocation is about the cheapest, if they are known
     */
    boolean solve(@Nullable FlowStart start, Budget budget) {
        for (Batch batch : batches) {
            for (int match = 0; match < batch.givenKg.length; match++) {
                if (batch.givenKg[match] > 0) {
                    add(new Pair(batch, match));
                }
            }
        }
        solver.setSolverSpecificParametersAsString(GLOP_PARAMETERS);
        List<Pair> wanted = start == null || start.isExact()
                ? List.of()
                : pairsThatGain(
                        start::price,
                        start.groupPrices(),
                        tranche -> start.surplus(tranche)
                                - NEARLY * book.tranches().get(tranche).grade().lateCost());
        double[] solved = null;
        boolean exact = false;
        while (!exact && !budget.over()) {
            wanted.forEach(this::add);
            if (Watchdog.watch(budget, solver::interruptSolve, solver::solve) != MPSolver.ResultStatus.OPTIMAL) {
                break;
            }
            solved = assignments.stream()
                    .mapToDouble(assignment ->
                            assignment.before() + assignment.change().solutionValue())
                    .toArray();
            groupPrices = GroupPrices.of(
                    groupRows.length, book.timeline().dayCount(), (group, day) -> -groupRows[group][day].dualValue());
            double[] asked = new double[book.tranches().size()];
            trancheRows.forEach((tranche, row) -> asked[tranche] = -row.dualValue());
            wanted = pairsThatGain(
                    batch -> -requireNonNull(batchRows.get(batch)).dualValue(),
                    groupPrices,
                    tranche -> asked[tranche] + WORTH_ADDING);
            exact = wanted.isEmpty();
        }
        if (solved != null) {
            giveInWholeKilograms(solved);
        }
        return exact;
    }

    /** The groups' prices at the optimum. */
    GroupPrices groupPrices() {
        return groupPrices;
    }

    /** For each tranche, the few missing pairs that gain most at some prices, if that is more than it asks. */
    private List<Pair> pairsThatGain(
            ToDoubleFunction<Batch> batchPrices, GroupPrices prices, IntToDoubleFunction asked) {
        Map<Integer, List<Offer>> offers = new TreeMap<>();
        for (Batch batch : batches) {
            double price = batchPrices.applyAsDouble(batch);
            for (int match = 0; match < batch.givenKg.length; match++) {
                int tranche = batch.tranche(match).index();
                double gain = batch.saving(match) - prices.price(batch.group(match), batch.day()) - price;
                if (gain > asked.applyAsDouble(tranche) && !present.contains(new Pair(batch, match))) {
                    offers.computeIfAbsent(tranche, any -> new ArrayList<>())
                            .add(new Offer(new Pair(batch, match), gain));
                }
            }
        }
        return offers.values().stream()
                .flatMap(some -> some.stream()
                        .sorted(Comparator.comparingDouble(offer -> -offer.gain()))
                        .limit(ADDED_FOR_A_TRANCHE))
                .map(Offer::pair)
                .toList();
    }

    private void add(Pair pair) {
        present.add(pair);
        addAssignment(pair.batch(), pair.match(), 0, MPSolver.infinity(), 0);
    }

    /** The column is the change from what the pair had before, so that the simplex method starts at the earlier allocation. */
    private void addAssignment(Batch batch, int match, double before, double mostMore, double bonus) {
        MPVariable change = solver.makeNumVar(-before, mostMore, "");
        solver.objective().setCoefficient(change, -batch.saving(match) - bonus);
        enter(requireNonNull(batchRows.get(batch)), before, change);
        enter(requireNonNull(trancheRows.get(batch.tranche(match).index())), before, change);
        int group = batch.group(match);
        if (group != Tranche.NO_GROUP) {
            enter(groupRows[group][batch.day()], before, change);
        }
        assignments.add(new Assignment(batch, match, before, change));
    }

    private static void enter(MPConstraint row, double before, MPVariable change) {
        row.setCoefficient(change, 1);
        if (before > 0) {
            row.setBounds(row.lb() - before, row.ub() - before);
        }
    }

    /** A vertex is nearly always whole in kilograms. Where it is not, it is rounded down and the crumbs are given out. */
    private void giveInWholeKilograms(double[] tonnes) {
        batches.forEach(builder::takeBack);
        for (int index = 0; index < tonnes.length; index++) {
            builder.give(assignments.get(index).batch(), assignments.get(index).match(), (long)
                    (tonnes[index] * Tonnes.KG + 1e-3));
        }
        builder.giveEarliestDueFirst(batches);
    }

    @Override
    public void close() {
        solver.delete();
    }
}
