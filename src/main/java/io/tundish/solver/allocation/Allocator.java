package io.tundish.solver.allocation;

import io.tundish.model.Allocation;
import io.tundish.model.Plan;
import io.tundish.model.Sequence;
import io.tundish.solver.basis.Budget;
import io.tundish.solver.basis.Natives;
import io.tundish.solver.basis.OrderBook;
import io.tundish.solver.basis.Tranche;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Allocates the orders to a schedule. */
public final class Allocator {
    /**
     * A schedule with its allocations.
     *
     * @param exact whether no allocation of this schedule is cheaper, but for rounding to kilograms
     *
     */
    public record Allocated(Plan plan, boolean exact) {}

    private static final double SECONDS_PER_TRANCHE_DAY = 2e-6;

    private final OrderBook book;
    private final boolean earliestDueFirstIsExact;

    public Allocator(OrderBook book) {
        this.book = book;
        earliestDueFirstIsExact = book.ordered().stream()
                .map(book::tranches)
                .allMatch(tranches -> tranches.stream()
                        .allMatch(tranche -> tranche.group() == Tranche.NO_GROUP
                                && tranche.priority() == tranches.get(0).priority()));
    }

    /** About how long an exact allocation takes. */
    public static double expectedSeconds(OrderBook book) {
        return SECONDS_PER_TRANCHE_DAY
                * (1 + book.trancheCount())
                * book.timeline().dayCount();
    }

    /** The exact allocation, or earliest due first if the budget ends before that is found. Both keep the rules. */
    public Allocated allocate(List<Sequence> sequences, Budget budget) {
        List<Pool> pools = Pool.of(book, sequences);
        new Dispenser(book, pools).giveEarliestDueFirst();
        boolean exact = earliestDueFirstIsExact;
        if (!exact && !budget.over() && Natives.await(budget)) {
            try (AllocationProgram program = new AllocationProgram(book, pools)) {
                exact = program.solve(budget);
            }
        }
        budget.spend(expectedSeconds(book));
        List<Allocation> allocations = new ArrayList<>();
        pools.forEach(pool -> pool.addAllocations(allocations));
        allocations.sort(Comparator.comparing(Allocation::order));
        return new Allocated(new Plan(sequences, allocations), exact);
    }
}
