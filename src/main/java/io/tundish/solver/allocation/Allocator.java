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
import java.util.Map;
import java.util.stream.Collectors;

/** Allocates the orders to a schedule. */
public final class Allocator {
    /**
     * A schedule with its allocations.
     *
     * @param exact whether no allocation of this schedule is cheaper, but for rounding to kilograms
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
        return allocate(sequences, List.of(), budget);
    }

    /** The same, keeping as many tonnes of these allocations as costs nothing. They need not fit the schedule. */
    public Allocated allocate(List<Sequence> sequences, List<Allocation> last, Budget budget) {
        List<Pool> pools = Pool.of(book, sequences);
        Map<String, List<Allocation>> byOrder = last.stream().collect(Collectors.groupingBy(Allocation::order));
        List<Earlier> earlier =
                pools.stream().map(pool -> new Earlier(pool, byOrder)).toList();
        new Dispenser(book, pools).giveEarliestDueFirst();
        boolean exact = earliestDueFirstIsExact;
        if ((!exact || !last.isEmpty()) && !budget.over() && Natives.await(budget)) {
            try (AllocationProgram program = new AllocationProgram(book, pools, earlier)) {
                exact |= program.solve(budget);
            }
        }
        budget.spend(expectedSeconds(book));
        List<Allocation> allocations = new ArrayList<>();
        for (int index = 0; index < pools.size(); index++) {
            Splitter.addAllocations(pools.get(index), earlier.get(index), allocations);
        }
        allocations.sort(Comparator.comparing(Allocation::order));
        return new Allocated(new Plan(sequences, allocations), exact);
    }
}
