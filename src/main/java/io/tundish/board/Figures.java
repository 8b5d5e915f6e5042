package io.tundish.board;

import io.tundish.model.Cost;
import io.tundish.model.Fulfilment;
import io.tundish.model.Judge;
import io.tundish.model.KeyFigures;
import io.tundish.model.TonnagePart;
import io.tundish.model.Tonnes;
import io.tundish.published.PlanVersion;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A plan's cost and key figures.
 *
 * @param gap the share of the cost that no bound proves; null for a plan that was only tried
 */
public record Figures(
        double cost,
        Cost costParts,
        @Nullable Double gap,
        double onTimeShare,
        int orders,
        int lateOrders,
        double shortageTonneDays,
        double stockTonneDays,
        int sequences,
        int widthChanges,
        int mixes,
        List<Total> totals) {

    /** One {@link TonnagePart}. */
    public record Total(String name, String label, String meaning, double tonnes) {}

    static Figures of(PlanVersion version, KeyFigures key, Collection<Fulfilment> orders, @Nullable Double gap) {
        Cost cost = Judge.judge(version.problem(), version.plan()).cost();
        return new Figures(
                cost.total(),
                cost,
                gap,
                key.onTimeShare(),
                orders.size(),
                (int) orders.stream().filter(Fulfilment::late).count(),
                key.shortageTonneDays(),
                key.stockTonneDays(),
                key.sequences(),
                key.widthChanges(),
                key.mixes(),
                Stream.of(TonnagePart.values())
                        .map(part -> new Total(part.field(), part.label(), part.meaning(), Tonnes.of((double)
                                key.tonnage().kg(part))))
                        .toList());
    }
}
