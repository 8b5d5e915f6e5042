package io.tundish.simulation;

import io.tundish.bench.Mean;
import io.tundish.bench.Plot;
import io.tundish.files.Table;
import io.tundish.files.Words;
import io.tundish.replan.snapshot.ChangePrices;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What fewer changes cost: {@link Policy#ROLLING} and {@link Policy#ONCE_A_DAY}, each at several prices of change. */
public record TradeOff(List<PolicyRuns> played) {
    /** Multiples of the plant's {@code changeCost}. */
    private static final List<Double> FACTORS = List.of(0.0, 0.25, 1.0, 4.0);

    public static TradeOff play(List<Simulation.Setup> setups, PolicyRuns.Listener listener) {
        double own = ChangePrices.changeCost(setups.get(0).start().plant());
        List<Double> prices =
                FACTORS.stream().map(factor -> factor * own).distinct().toList();
        return new TradeOff(Stream.of(Policy.ROLLING, Policy.ONCE_A_DAY)
                .flatMap(
                        policy -> prices.parallelStream()
                                .map(price -> PolicyRuns.play(setups, policy, price, listener))
                                .toList()
                                .stream())
                .toList());
    }

    /** In Markdown. */
    public String table() {
        Table table = new Table(List.of("Policy", "changeCost", "Cost incurred", "Sequences changed within 24 h"));
        played.forEach(runs -> table.row(List.of(
                Words.of(runs.policy()),
                price(runs),
                cost(runs).text("%,.0f"),
                changes(runs).text("%,.0f"))));
        return table.toString();
    }

    public String svg() {
        Map<String, List<Plot.Point>> lines = played.stream()
                .collect(Collectors.groupingBy(
                        runs -> Words.of(runs.policy()),
                        LinkedHashMap::new,
                        Collectors.mapping(
                                runs -> new Plot.Point(
                                        changes(runs).value(), cost(runs).value(), price(runs)),
                                Collectors.toList())));
        Plot plot = new Plot("Cost against near changes", "sequences changed within 24 h");
        plot.panel("Cost incurred, at each changeCost", axis(TradeOff::changes), axis(TradeOff::cost), lines);
        return plot.svg();
    }

    private Plot.Axis axis(Function<PolicyRuns, Mean> figure) {
        DoubleSummaryStatistics range =
                played.stream().map(figure).mapToDouble(Mean::value).summaryStatistics();
        return Plot.Axis.between(range.getMin(), range.getMax(), "%,.0f", false);
    }

    private static String price(PolicyRuns runs) {
        return new BigDecimal(runs.changeCost(), new MathContext(3))
                .stripTrailingZeros()
                .toPlainString();
    }

    private static Mean cost(PolicyRuns runs) {
        return runs.mean(outcome -> outcome.cost().total());
    }

    private static Mean changes(PolicyRuns runs) {
        return runs.mean(Outcome::nearChanges);
    }
}
