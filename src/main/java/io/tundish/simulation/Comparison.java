package io.tundish.simulation;

import static java.util.Objects.requireNonNull;

import io.tundish.bench.Mean;
import io.tundish.files.Table;
import io.tundish.files.Words;
import io.tundish.model.CostPart;
import io.tundish.model.Tonnes;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The policies' outcomes side by side: for several seeds, each figure's mean and standard error. */
public final class Comparison {
    private final List<PolicyRuns> played;
    private final Table table;

    private Comparison(List<PolicyRuns> played) {
        this.played = played;
        table = new Table(Stream.concat(
                        Stream.of(""), played.stream().map(PolicyRuns::policy).map(Words::of))
                .toList());
    }

    /** A Markdown table with a column for each policy. */
    public static String table(List<PolicyRuns> played) {
        Comparison rows = new Comparison(played);
        Outcome first = played.get(0).outcomes().get(0);
        rows.compared("Cost incurred", one -> one.cost().total());
        for (CostPart part : CostPart.values()) {
            if (played.stream()
                    .anyMatch(runs -> runs.mean(one -> one.cost().part(part)).value() != 0)) {
                rows.count("of which " + part.label(), one -> one.cost().part(part));
            }
        }
        rows.compared("Sequences changed within 24 h", Outcome::nearChanges);
        rows.percentiles("Dates moved by a rush order of one heat", Outcome::datesMovedByRushOrders);
        if (first.shop() != null) {
            rows.count(
                    "Sequences broken for want of steel",
                    one -> requireNonNull(one.shop()).breaks().size());
            rows.count("Steps of heats moved", one -> requireNonNull(one.shop()).movedSteps());
        }
        rows.tonnes("On time", Outcome.Balance::onTime);
        rows.tonnes("Late", Outcome.Balance::late);
        rows.tonnes("Of another grade or width", Outcome.Balance::substituted);
        rows.count("Versions", Outcome::versions);
        rows.percentiles("Valid plan after an event (ms)", Outcome::answerMillis);
        rows.percentiles("Improving solve (ms)", Outcome::solveMillis);
        rows.tonnes("Ordered", Outcome.Balance::ordered);
        rows.tonnes("= cast for orders", Outcome.Balance::castForOrders);
        rows.tonnes("+ from stock", Outcome.Balance::fromStock);
        rows.tonnes("+ open", Outcome.Balance::open);
        rows.tonnes("+ closed or cancelled", Outcome.Balance::closedOrCancelled);
        rows.tonnes("Cast", Outcome.Balance::cast);
        rows.tonnes("Stock at the start", Outcome.Balance::firstStock);
        rows.tonnes("Stock at the end", Outcome.Balance::stock);
        rows.always("Tonnes balance", one -> one.balance().holds());
        rows.always(
                "Every version is valid, and keeps the freeze",
                one -> one.faults().isEmpty());
        if (!first.heapMegabytes().isEmpty()) {
            rows.add(
                    "Heap after each day (MB)",
                    runs -> runs.outcomes().get(0).heapMegabytes().stream()
                            .map(size -> Words.format("%.1f", size))
                            .collect(Collectors.joining(" ")));
        }
        return rows.table.toString();
    }

    private void add(String name, Function<PolicyRuns, String> cell) {
        table.row(Stream.concat(Stream.of(name), played.stream().map(cell)).toList());
    }

    private void count(String name, ToDoubleFunction<Outcome> figure) {
        add(name, runs -> runs.mean(figure).text("%,.0f"));
    }

    private void tonnes(String name, ToLongFunction<Outcome.Balance> kg) {
        add(
                name + " (t)",
                runs -> runs.mean(one -> Tonnes.of((double) kg.applyAsLong(one.balance())))
                        .text(runs.outcomes().size() == 1 ? "%,.3f" : "%,.0f"));
    }

    private void always(String name, Predicate<Outcome> holds) {
        add(name, runs -> runs.outcomes().stream().allMatch(holds) ? "yes" : "NO");
    }

    /** A seed gives each policy the same events, so the policies are compared seed by seed. */
    private void compared(String name, ToDoubleFunction<Outcome> figure) {
        count(name, figure);
        PolicyRuns first = played.get(0);
        add(
                Words.of(first.policy()) + " against this",
                other ->
                        other.equals(first) || other.outcomes().stream().anyMatch(one -> figure.applyAsDouble(one) == 0)
                                ? ""
                                : Mean.of(IntStream.range(0, first.outcomes().size())
                                                        .mapToDouble(seed -> 100
                                                                * (figure.applyAsDouble(first.outcomes()
                                                                                        .get(seed))
                                                                                / figure.applyAsDouble(other.outcomes()
                                                                                        .get(seed))
                                                                        - 1)))
                                                .text("%+.1f")
                                        + " %");
    }

    private void percentiles(String name, Function<Outcome, List<? extends Number>> figures) {
        add(name + ": median, 95th percentile", runs -> {
            double[] rising = runs.outcomes().stream()
                    .map(figures)
                    .flatMap(List::stream)
                    .mapToDouble(Number::doubleValue)
                    .sorted()
                    .toArray();
            return rising.length == 0
                    ? ""
                    : Words.format(
                            "%.0f, %.0f", rising[rising.length / 2], rising[(int) Math.ceil(0.95 * rising.length) - 1]);
        });
    }
}
