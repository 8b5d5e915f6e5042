package io.tundish.board;

import io.tundish.model.Cost;
import io.tundish.model.Fulfilment;
import io.tundish.model.Judge;
import io.tundish.model.KeyFigures;
import io.tundish.replan.Version;
import java.util.Collection;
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
        int mixes) {

    static Figures of(Version version, Collection<Fulfilment> orders, @Nullable Double gap) {
        Cost cost = Judge.judge(version.problem(), version.plan()).cost();
        KeyFigures key = KeyFigures.of(version.problem(), version.plan());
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
                key.mixes());
    }
}
