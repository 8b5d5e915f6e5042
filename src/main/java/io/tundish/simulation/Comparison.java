package io.tundish.simulation;

import static java.util.Objects.requireNonNull;

import io.tundish.files.Table;
import io.tundish.files.Words;
import io.tundish.model.Tonnes;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The outcomes of a simulation side by side. */
public final class Comparison {

    private final List<Outcome> outcomes;
    private final Table table;

    private Comparison(List<Policy> policies, List<Outcome> outcomes) {
        this.outcomes = outcomes;
        table = new Table(
                Stream.concat(Stream.of(""), policies.stream().map(Words::of)).toList());
    }

    /** A Markdown table with a column for each policy. */
    public static String table(List<Policy> policies, List<Outcome> outcomes) {
        Comparison rows = new Comparison(policies, outcomes);
        Outcome first = outcomes.get(0);
        String name = Words.of(policies.get(0));
        rows.add("Cost incurred", one -> Words.format("%,.0f", one.cost()));
        rows.add(name + " against this", one -> one.equals(first) ? "" : change(first.cost(), one.cost()));
        rows.add("Sequences changed within 24 h", one -> Words.format("%,d", one.nearChanges()));
        rows.add(
                name + " against this", one -> one.equals(first) ? "" : change(first.nearChanges(), one.nearChanges()));
        if (first.shop() != null) {
            rows.add(
                    "Sequences broken for want of steel",
                    one -> Words.format(
                            "%,d", requireNonNull(one.shop()).breaks().size()));
            rows.add(
                    "Steps of heats moved",
                    one -> Words.format("%,d", requireNonNull(one.shop()).movedSteps()));
        }
        rows.tonnes("On time", Outcome.Balance::onTime);
        rows.tonnes("Late", Outcome.Balance::late);
        rows.tonnes("Of another grade or width", Outcome.Balance::substituted);
        rows.add("Versions", one -> Words.format("%,d", one.versions()));
        rows.add("Valid plan after an event (ms): median, 95th percentile", one -> percentiles(one.answerMillis()));
        rows.add("Improving solve (ms): median, 95th percentile", one -> percentiles(one.solveMillis()));
        rows.tonnes("Ordered", Outcome.Balance::ordered);
        rows.tonnes("= cast for orders", Outcome.Balance::castForOrders);
        rows.tonnes("+ from stock", Outcome.Balance::fromStock);
        rows.tonnes("+ open", Outcome.Balance::open);
        rows.tonnes("+ closed or cancelled", Outcome.Balance::closedOrCancelled);
        rows.tonnes("Cast", Outcome.Balance::cast);
        rows.tonnes("Stock at the start", Outcome.Balance::firstStock);
        rows.tonnes("Stock at the end", Outcome.Balance::stock);
        rows.add("Tonnes balance", one -> one.balance().holds() ? "yes" : "NO");
        rows.add(
                "Every version is valid, and keeps the freeze",
                one -> one.faults().isEmpty() ? "yes" : "NO");
        if (!first.heapMegabytes().isEmpty()) {
            rows.add(
                    "Heap after each day (MB)",
                    one -> one.heapMegabytes().stream()
                            .map(size -> Words.format("%.1f", size))
                            .collect(Collectors.joining(" ")));
        }
        return rows.table.toString();
    }

    private void add(String name, Function<Outcome, String> cell) {
        table.row(Stream.concat(Stream.of(name), outcomes.stream().map(cell)).toList());
    }

    private void tonnes(String name, ToLongFunction<Outcome.Balance> kg) {
        add(name + " (t)", one -> Words.format("%,.3f", Tonnes.of((double) kg.applyAsLong(one.balance()))));
    }

    private static String change(double value, double against) {
        return against == 0 ? "" : Words.format("%+.1f %%", 100 * (value / against - 1));
    }

    private static String percentiles(List<Double> rising) {
        return rising.isEmpty()
                ? ""
                : Words.format(
                        "%.0f, %.0f",
                        rising.get(rising.size() / 2), rising.get((int) Math.ceil(0.95 * rising.size()) - 1));
    }
}
