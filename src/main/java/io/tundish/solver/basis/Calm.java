package io.tundish.solver.basis;

import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.solver.StabilityCost;
import java.time.Instant;
import java.util.List;

/**
 * What it costs to depart from a published schedule.
 *
 * @deprecated Use {@link StabilityCost}.
 */
@Deprecated
public record Calm(List<Sequence> published, Instant notBefore, double changeCost, double halfPriceMinutes) {
    public static final Calm NONE = of(StabilityCost.NONE);
    public static final double SHIFT = StabilityCost.SHIFT;
    public static final double NEW = StabilityCost.NEW;

    public Calm {
        published = List.copyOf(published);
    }

    public Calm(List<Sequence> published, Instant notBefore, double changeCost) {
        this(published, notBefore, changeCost, StabilityCost.NONE.halfPriceMinutes());
    }

    public static Calm of(StabilityCost cost) {
        return new Calm(cost.published(), cost.notBefore(), cost.changeCost(), cost.halfPriceMinutes());
    }

    public StabilityCost asStabilityCost() {
        return new StabilityCost(published, notBefore, changeCost, halfPriceMinutes);
    }

    public double weight(long minutes) {
        return asStabilityCost().weight(minutes);
    }

    public double price(Problem problem, List<Sequence> schedule) {
        return asStabilityCost().price(problem, schedule);
    }
}
