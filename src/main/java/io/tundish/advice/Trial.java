package io.tundish.advice;

import com.fasterxml.jackson.annotation.JsonIgnore;
import io.tundish.board.Board;
import io.tundish.board.MeltShopView.ComingBreak;
import io.tundish.board.OrderRow;
import io.tundish.board.PlanDifference;
import io.tundish.board.PlanView;
import io.tundish.facts.Fact;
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
        PlanVersion after = changed.atOnce();
        if (effort != null) {
            after = changed.adopted(
                    changed.problem(),
                    OrderParts.allocatedLike(
                            before, changed.problem(), changed.improved(FedPlans.throughout(changed, after), effort)));
        }
        return of(changed.whole(), plant.widened(before), changed.widened(after), changed.waiting(facts));
    }

    /** Of two plans for the same part. */
    static Trial between(Sandbox plant, PlanVersion before, PlanVersion after) {
        return of(plant.whole(), plant.widened(before), plant.widened(after), List.of());
    }

    private static Trial of(Sandbox plant, PlanVersion before, PlanVersion after, List<String> waiting) {
        PlanView view = PlanView.of(after, null);
        return new Trial(
                UUID.randomUUID().toString(),
                plant.published().number(),
                view.board(),
                PlanDifference.between(PlanView.of(before, null), view),
                plant.forced(),
                AnnouncedBreaks.otherConflicts(after),
                FedPlans.breaks(plant, after),
                waiting,
                view.orders());
    }

    double addedCost() {
        return difference.after().cost() - difference.before().cost();
    }
}
