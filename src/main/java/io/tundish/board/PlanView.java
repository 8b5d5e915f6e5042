package io.tundish.board;

import io.tundish.model.Cost;
import io.tundish.model.Fulfilment;
import io.tundish.model.Judge;
import io.tundish.model.KeyFigures;
import io.tundish.published.JudgedVersion;
import io.tundish.published.PlanVersion;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A plan as the board shows it. */
public record PlanView(Board board, List<OrderRow> orders) {

    /** {@code gap} is null where no bound is known. */
    public static PlanView of(PlanVersion version, @Nullable Double gap) {
        return of(
                version,
                Judge.judge(version.problem(), version.plan()).cost(),
                KeyFigures.of(version.problem(), version.plan()),
                gap);
    }

    /** With no gap. */
    public static PlanView of(JudgedVersion judged) {
        return of(judged.version(), judged.solution().cost(), judged.solution().keyFigures(), null);
    }

    private static PlanView of(PlanVersion version, Cost cost, KeyFigures key, @Nullable Double gap) {
        Collection<Fulfilment> orders =
                Fulfilment.of(version.problem(), version.plan()).values();
        return new PlanView(
                Board.of(version, Figures.of(cost, key, orders, gap), key.tonnage(), orders),
                OrderRow.of(version.problem(), version.plan(), orders));
    }
}
