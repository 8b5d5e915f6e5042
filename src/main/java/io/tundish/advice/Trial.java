package io.tundish.advice;

import com.fasterxml.jackson.annotation.JsonIgnore;
import io.tundish.board.Board;
import io.tundish.board.MeltShopView.ComingBreak;
import io.tundish.board.OrderRow;
import io.tundish.board.PlanDifference;
import io.tundish.board.PlanView;
import io.tundish.facts.Fact;
import io.tundish.model.Plan;
import io.tundish.published.JudgedVersion;
import io.tundish.published.PlanVersion;
import io.tundish.published.SequenceRemark;
import io.tundish.replan.Sandbox;
import io.tundish.replan.version.AnnouncedBreaks;
import io.tundish.solver.SolveOptions;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A plan that was only tried, against the current one.
 *
 * @param id by which the route of the orders knows it
 * @param planVersion the version that it was tried on
 * @param forced why running or frozen sequences would change
 * @param conflicts the rules that pins would break
 * @param breaks the sequences that the melt shop could not feed to their ends, also pins after the timed window
 * @param waiting why some of the tried facts would be in no plan
 * @param orders its order table, which is too large to be sent with it
 */
public record Trial(
        String id,
        long planVersion,
        Board board,
        PlanDifference difference,
        List<SequenceRemark> forced,
        List<SequenceRemark> conflicts,
        List<ComingBreak> breaks,
        List<String> waiting,
        @JsonIgnore List<OrderRow> orders) {

    /** What these facts would do: at once, or with {@code effort} after an improving solve. */
    public static Trial of(Sandbox plant, List<Fact> facts, @Nullable SolveOptions effort) {
        return plant.around(plant.with(facts), List.of(), (part, changed) -> of(part, changed, facts, effort));
    }

    private static Trial of(Sandbox plant, Sandbox changed, List<Fact> facts, @Nullable SolveOptions effort) {
        PlanVersion before = effort == null ? plant.atOnce() : FedPlans.throughout(plant, plant.answer());
        PlanVersion after = effort == null
                ? changed.atOnce()
                : changed.adopted(
                        changed.problem(),
                        OrderParts.allocatedLike(before, changed.problem(), schedule(plant, before, changed, effort)));
        return of(plant, before, changed, after, changed.waiting(facts));
    }

    private static Plan schedule(Sandbox plant, PlanVersion before, Sandbox changed, SolveOptions effort) {
        return !LocalChanges.isSmall(before.plan()) && LocalChanges.freesNothing(plant.problem(), changed.problem())
                ? new LocalChanges(changed, before).scheduleFor(changed.problem(), effort)
                : changed.improved(FedPlans.throughout(changed, changed.atOnce()), effort);
    }

    /** Of two plans for the same part. */
    static Trial between(Sandbox plant, PlanVersion before, PlanVersion after) {
        return of(plant, before, plant, after, List.of());
    }

    private static Trial of(
            Sandbox plant, PlanVersion before, Sandbox changed, PlanVersion after, List<String> waiting) {
        JudgedVersion whole = changed.widened(after);
        PlanView view = PlanView.of(whole);
        return new Trial(
                UUID.randomUUID().toString(),
                plant.published().number(),
                view.board(),
                PlanDifference.inAPart(plant.widened(before), before, view),
                changed.forced(),
                AnnouncedBreaks.otherConflicts(whole.version()),
                FedPlans.breaks(changed.whole(), whole.version()),
                waiting,
                view.orders());
    }

    double addedCost() {
        return addedCost(difference.before().cost(), difference.after().cost());
    }

    /** To a thousandth, since the same cost summed in another order differs in its last bits. */
    static double addedCost(double before, double after) {
        return Math.round(1000 * (after - before)) / 1000.0;
    }
}
