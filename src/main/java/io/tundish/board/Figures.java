package io.tundish.board;

import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import com.fasterxml.jackson.databind.util.StdConverter;
import io.tundish.model.Cost;
import io.tundish.model.CostPart;
import io.tundish.model.Fulfilment;
import io.tundish.model.KeyFigures;
import io.tundish.model.TonnagePart;
import io.tundish.model.Tonnes;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A plan's cost and key figures.
 *
 * @param gap the share of the cost that no bound proves; null for a plan that was only tried
 */
public record Figures(
        double cost,
        @JsonSerialize(converter = ByLabel.class) Cost costParts,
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

    /** A cost's parts are named as in a plan file, and Java forbids a component named {@code wait}. */
    public static final class ByLabel extends StdConverter<Cost, Map<String, Double>> {
        @Override
        public Map<String, Double> convert(Cost cost) {
            Map<String, Double> parts = new LinkedHashMap<>();
            Stream.of(CostPart.values()).forEach(part -> parts.put(part.label(), cost.part(part)));
            return parts;
        }
    }

    static Figures of(Cost cost, KeyFigures key, Collection<Fulfilment> orders, @Nullable Double gap) {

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
