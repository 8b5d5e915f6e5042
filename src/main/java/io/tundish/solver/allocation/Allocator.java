package io.tundish.solver.allocation;

import io.tundish.model.Plan;
import io.tundish.model.Sequence;
import io.tundish.solver.KeptAllocations;
import io.tundish.solver.ortools.NativeLibraries;
import io.tundish.solver.problem.Budget;
import io.tundish.solver.problem.GradeSets;
import io.tundish.solver.problem.GroupPrices;
import io.tundish.solver.problem.OrderBook;
import io.tundish.solver.problem.Tranche;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Allocates the orders to a schedule. */
public final class Allocator {
    /**
     * A schedule with its allocations.
     *
     * @param exact whether no allocation of this schedule is cheaper, but for rounding to kilograms
     */
    public record Allocated(Plan plan, boolean exact) {}

    private static final double SECONDS_PER_TRANCHE_DAY = 2e-6;

    /** Unless the book is plain, the time grows faster than the tranches: about as their power of 1.5. */
    private static final double SECONDS_PER_TRANCHE_POWER = 1.6e-6;

    /** The linear program takes some seconds with so many, and minutes with three times as many. */
    private static final int MOST_TRANCHES_AT_ONCE = 10_000;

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
        return SECONDS_PER_TRANCHE_DAY
                        * (1 + book.trancheCount())
                        * book.timeline().dayCount()
                + (book.isPlain() ? 0 : SECONDS_PER_TRANCHE_POWER * StrictMath.pow((double) book.trancheCount(), 1.5));
    }

    /** The exact allocation, or a rougher one if the budget ends before that is found. Both keep the rules. */
    public Allocated allocate(List<Sequence> sequences, Budget budget) {
        return allocate(sequences, KeptAllocations.NONE, budget);
    }

    /** The same, but near to earlier allocations. */
    public Allocated allocate(List<Sequence> sequences, KeptAllocations last, Budget budget) {
        return allocate(sequences, last, GroupPrices.ofShortfall(book.problem().plant()), budget);
    }

    /** The same, which is quicker with a good guess at the groups' prices. */
    public Allocated allocate(List<Sequence> sequences, KeptAllocations last, GroupPrices guess, Budget budget) {
        Map<Batch.Place, Batch> byPlace = Batch.of(book, sequences);
        Collection<Batch> batches = byPlace.values();
        PreviousAllocation previous = new PreviousAllocation(book, batches, last);
        AllocationBuilder builder = new AllocationBuilder(book);
        boolean exact = earliestDueFirstIsExact;
        FlowStart start = null;
        if (!exact && !(book.isPlain() && budget.over())) {
            start = new FlowStart(book, byPlace, guess, budget);
            start.give(byPlace, builder);
            exact = start.isExact();
        }
        builder.giveEarliestDueFirst(batches);
        if ((!exact || !last.allocations().isEmpty()) && !budget.over() && NativeLibraries.await(budget)) {
            exact |= improve(batches, previous, builder, start, budget);
        }
        budget.spend(expectedSeconds(book));
        return new Allocated(new Plan(sequences, TrancheSplitter.allocations(book, batches, previous)), exact);
    }

    /** By linear programs. Whether the result is known to be the cheapest. */
    private boolean improve(
            Collection<Batch> batches,
            PreviousAllocation previous,
            AllocationBuilder builder,
            @Nullable FlowStart start,
            Budget budget) {
        List<GroupPrices> prices = new ArrayList<>();
        boolean cheapest = start != null && start.isExact();
        for (List<Batch> block : blocks(batches, cheapest)) {
            if (cheapest && previous.restoreIfAsCheap(block, builder)) {
                continue;
            }
            try (AllocationProgram program = new AllocationProgram(book, block, previous, builder)) {
                if (!program.solve(start, budget)) {
                    return false;
                }
                prices.add(program.groupPrices());
            }
        }
        // Optima at the same prices for the groups are together an optimum of the whole.
        return prices.stream().allMatch(each -> each.isSameAs(prices.get(0)));
    }

    /**
     * One block of all, or one for each set of grades that compete for orders. That is quicker, and is done for a very
     * large book, and where the allocation is the cheapest already and is only to be brought nearer to an earlier one.
     */
    private Collection<List<Batch>> blocks(Collection<Batch> batches, boolean cheapest) {
        if (book.isPlain() || (!cheapest && book.trancheCount() <= MOST_TRANCHES_AT_ONCE)) {
            return List.of(List.copyOf(batches));
        }
        GradeSets sets = GradeSets.byServes(book.problem().plant());
        return batches.stream()
                .collect(Collectors.groupingBy(
                        batch -> sets.of(batch.place.steel().pattern().grade()), TreeMap::new, Collectors.toList()))
                .values();
    }
}
