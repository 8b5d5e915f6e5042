package io.tundish.advice;

import io.tundish.board.Board;
import io.tundish.board.MeltShopView.ComingBreak;
import io.tundish.board.PlanDifference;
import io.tundish.board.PlanView;
import io.tundish.facts.Fact;
import io.tundish.published.PlanVersion;
import io.tundish.published.SequenceRemark;
import io.tundish.replan.Sandbox;
import io.tundish.replan.version.AnnouncedBreaks;
import io.tundish.solver.SolveOptions;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A plan that was only tried, against the current one.
 *
 * @param planVersion the version that it was tried on
 * @param forced why running or frozen sequences would change
 * @param conflicts the rules that pins would break
 * @param breaks the sequences that the melt shop could not feed to their ends, also pins after the timed window
 * @param waiting why some of the tried facts would be in no plan
 */
public record Trial(
        long planVersion,
        Board board,
        PlanDifference difference,
        List<SequenceRemark> forced,
        List<SequenceRemark> conflicts,
        List<ComingBreak> breaks,
        List<String> waiting) {

    /** What these facts would do: at once, or with {@code effort} after an improving solve. */
    public static Trial of(Sandbox plant, List<Fact> facts, @Nullable SolveOptions effort) {
        Sandbox changed = plant.with(facts);
        PlanVersion before = plant.answer();
        PlanVersion after = changed.answer();
        if (effort != null) {
            before = FedPlans.throughout(plant, before);
            after = changed.adopted(
                    changed.problem(),
                    OrderParts.allocatedLike(
                            before, changed.problem(), changed.improved(FedPlans.throughout(changed, after), effort)));
        }
        return of(changed, before, after, changed.waiting(facts));
    }

    static Trial of(Sandbox plant, PlanVersion before, PlanVersion after, List<String> waiting) {
        PlanView view = PlanView.of(after, null);
        return new Trial(
                plant.published().number(),
                view.board(),
                PlanDifference.between(PlanView.of(before, null), view),
                plant.forced(),
                AnnouncedBreaks.otherConflicts(after),
                FedPlans.breaks(plant, after),
                waiting);
    }

    double addedCost() {
        return difference.after().cost() - difference.before().cost();
    }
}
