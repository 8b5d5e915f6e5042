package io.tundish.solver.bound;

import io.tundish.model.Judge;
import io.tundish.model.Plan;
import io.tundish.model.Sequence;
import io.tundish.solver.ortools.Mip;
import io.tundish.solver.problem.Budget;
import io.tundish.solver.problem.OrderBook;
import java.util.List;
import java.util.Optional;

/** The ways in to the lower bounds. Each holds for every valid plan, however early it is cut off. */
public final class Bounds {
    private static final long MOST_ARCS = 60_000;
    private static final double ARCS_PER_SECOND = 1500;
    /** A bound, and a valid schedule if one was found on the way. */
    public record Outcome(double bound, Optional<List<Sequence>> schedule) {}

    private Bounds() {}

    /** A weak bound at once. */
    public static double byTonnage(OrderBook book) {
        return TonnageBound.of(book);
    }

    /** The bound by lots, for a problem of any size; zero if the budget is too short for it. */
    public static double byLot(OrderBook book, Budget budget) {
        return LotRelaxation.bound(book, budget);
    }

    /** Whether {@link #bySlot} applies: the book is plain, sequences have one segment, none is pinned, and the problem is not large for the budget. */
    public static boolean fitsSlots(OrderBook book, Budget budget) {
        return SlotModel.arcs(book) <= Math.min(MOST_ARCS, ARCS_PER_SECOND * budget.secondsLeft());
    }

    /** The bound of a mixed-integer program, which can prove an optimum. OR-Tools must be loaded. */
    public static Outcome bySlot(OrderBook book, Plan known, Budget budget) {
        SlotModel model = new SlotModel(book);
        Mip.Result result = Mip.solve(model.program(), model.columnsOf(known.sequences()), true, budget);
        Optional<List<Sequence>> schedule = Optional.of(result.values())
                .filter(values -> !values.isEmpty())
                .map(model::scheduleOf)
                .filter(sequences ->
                        Judge.judgeSchedule(book.problem(), sequences).isEmpty());
        return new Outcome(Math.max(0, result.bound()), schedule);
    }
}
