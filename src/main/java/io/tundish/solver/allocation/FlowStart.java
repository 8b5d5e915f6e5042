package io.tundish.solver.allocation;

import static java.util.Objects.requireNonNull;

import io.tundish.model.Group;
import io.tundish.model.PlantDays;
import io.tundish.solver.flow.OrderFlow;
import io.tundish.solver.problem.Budget;
import io.tundish.solver.problem.GroupPrices;
import io.tundish.solver.problem.OrderBook;
import io.tundish.solver.problem.Tranche;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * An allocation without the linear program, and the prices that go with it: the {@link OrderFlow} at a guess of the groups'
 * prices, cut to their limits. It is exact if the guess was right, as it is where no limit binds.
 */
final class FlowStart {
    /** A larger flow is quicker to find roughly first and then ever more finely, and is left rough if time runs out. */
    private static final int MOST_TRANCHES_AT_ONE_GO = 5_000;

    private static final double FIRST_ROUGHNESS = 0.6;
    private static final double FINER = 4;
    private static final double LEAST_ROUGHNESS = 0.05;

    private record Assignment(Batch batch, Tranche tranche, long kg) {}

    private final OrderFlow flow;
    private final GroupPrices prices;
    private final boolean exact;

    FlowStart(OrderBook book, Map<Batch.Place, Batch> batches, GroupPrices prices, Budget budget) {
        this.prices = prices;
        flow = new OrderFlow(book, prices);
        double roughness = book.trancheCount() > MOST_TRANCHES_AT_ONE_GO ? FIRST_ROUGHNESS : 0;
        flow.setRoughness(roughness, budget);
        batches.values().forEach(batch -> flow.supply(batch.place.steel(), batch.place.day(), batch.kg));
        Budget finishing = roughness == 0 ? Budget.ENDLESS : budget;
        while (roughness > 0 && !finishing.over()) {
            roughness = roughness > LEAST_ROUGHNESS ? roughness / FINER : 0;
            flow.setRoughness(roughness, finishing);
        }
        exact = !finishing.over() && pricesAreRight(book);
    }

    /** Whether each group is within its limits, and has its shortfall's price if it is short, or none if it is not. */
    private boolean pricesAreRight(OrderBook book) {
        PlantDays days = book.timeline().days();
        List<Group> groups = book.problem().plant().groups();
        long[][] givenKg = flow.groupKg();
        for (int index = 0; index < groups.size(); index++) {
            Group group = groups.get(index);
            long[] throughKg = givenKg[index];
            Arrays.parallelPrefix(throughKg, Long::sum);
            long[] limitKg = group.limitKgThrough(days);
            double right =
                    throughKg[days.count()] < group.targetKgThrough(days)[days.count()] ? -group.shortfallCost() : 0;
            for (int day = 1; day <= days.count(); day++) {
                if (throughKg[day] > limitKg[day] || prices.price(index, day) != right) {
                    return false;
                }
            }
        }
        return true;
    }

    /** The most urgent first, so that it is the others that a limit cuts. */
    void give(Map<Batch.Place, Batch> batches, AllocationBuilder builder) {
        List<Assignment> assignments = new ArrayList<>();
        flow.forEachAssignment((steel, day, tranche, kg) ->
                assignments.add(new Assignment(requireNonNull(batches.get(new Batch.Place(steel, day))), tranche, kg)));
        assignments.sort(
                Comparator.comparingInt(assignment -> assignment.tranche().index()));
        assignments.forEach(assignment ->
                builder.give(assignment.batch(), assignment.batch().matchOf(assignment.tranche()), assignment.kg()));
    }

    boolean isExact() {
        return exact;
    }

    GroupPrices groupPrices() {
        return prices;
    }

    /** Beyond what its steel costs if it is left over. */
    double price(Batch batch) {
        return flow.price(batch.place.steel(), batch.place.day()) + batch.leftoverCost;
    }

    double surplus(int tranche) {
        return flow.surplus(tranche);
    }
}
