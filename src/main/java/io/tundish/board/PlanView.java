package io.tundish.board;

import io.tundish.model.Fulfilment;
import io.tundish.published.PlanVersion;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A plan as the board shows it. */
public record PlanView(Board board, List<OrderRow> orders) {

    /** {@code gap} is null where no bound is known. */
    public static PlanView of(PlanVersion version, @Nullable Double gap) {
        Collection<Fulfilment> orders =
                Fulfilment.of(version.problem(), version.plan()).values();
        return new PlanView(Board.of(version, orders, gap), OrderRow.of(version.problem(), version.plan(), orders));
    }
}
