package io.tundish.solver.allocation;

import static java.util.Objects.requireNonNull;

import io.tundish.model.Allocation;
import io.tundish.model.Plan;
import io.tundish.model.Sequence;
import io.tundish.solver.basis.Budget;
import io.tundish.solver.basis.GroupPrices;
import io.tundish.solver.basis.Natives;
import io.tundish.solver.basis.OrderBook;
import io.tundish.solver.basis.Tranche;
import io.tundish.solver.flow.OrderFlow;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/** Allocates the orders to a schedule. */
public final class Allocator {
    /**
     * A schedule with its allocations.
     *
     * @param exact whether no allocation of this schedule is cheaper, but for rounding to kilograms
     */
    public record Allocated(Plan plan, boolean exact) {}

    private static final double SECONDS_PER_TRANCHE_DAY = 2e-6;
    private static final double SLOWER_UNLESS_PLAIN = 2;

    private final OrderBook book;
    private final boolean earliestDueFirstIsExact;

    public Allocator(OrderBook book) {
        this.book = book;
        earliestDueFirstIsExact = book.isPlain()
                && book.ordered().stream()
                        .map(book::tranches)
                        .allMatch(tranches -> tranches.stream()
                                .allMatch(tranche -> tranche.group() == Tranche.NO_GROUP
                                        && tranche.priority() == tranches.get(0).priority()));
    }

    /** About how long an exact allocation takes. */
    public static double expectedSeconds(OrderBook book) {
        return (book.isPlain() ? 1 : SLOWER_UNLESS_PLAIN)
                * SECONDS_PER_TRANCHE_DAY
                * (1 + book.trancheCount())
                * book.timeline().dayCount();
    }

    /** The exact allocation, or earliest due first if the budget ends before that is found. Both keep the rules. */
    public Allocated allocate(List<Sequence> sequences, Budget budget) {
        return allocate(sequences, List.of(), budget);
    }

    /** The same, keeping as many tonnes of these allocations as costs nothing. They need not fit the schedule. */
    public Allocated allocate(List<Sequence> sequences, List<Allocation> last, Budget budget) {
        Map<Batch.Place, Batch> byPlace = Batch.of(book, sequences);
        Collection<Batch> batches = byPlace.values();
        Earlier earlier = new Earlier(book, batches, last);
        Dispenser dispenser = new Dispenser(book, batches);
        boolean exact = earliestDueFirstIsExact;
        if (!exact && !(book.isPlain() && budget.over())) {
            OrderFlow flow = new OrderFlow(book, GroupPrices.none(book.problem().plant()));
            batches.forEach(batch -> flow.supply(batch.place.steel(), batch.place.day(), batch.kg));
            flow.forEachGift((steel, day, tranche, kg) -> {
                Batch batch = requireNonNull(byPlace.get(new Batch.Place(steel, day)));
                dispenser.give(batch, batch.matchOf(tranche), kg);
            });
            exact = book.tranches().stream().allMatch(tranche -> tranche.group() == Tranche.NO_GROUP);
        }
        dispenser.giveEarliestDueFirst();
        if ((!exact || !last.isEmpty()) && !budget.over() && Natives.await(budget)) {
            try (AllocationProgram program = new AllocationProgram(book, batches, earlier)) {
                exact |= program.solve(budget);
            }
        }
        budget.spend(expectedSeconds(book));
        return new Allocated(new Plan(sequences, Splitter.allocations(book, batches, earlier)), exact);
    }
}
