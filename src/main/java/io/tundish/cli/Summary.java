package io.tundish.cli;

import io.tundish.files.Words;
import io.tundish.model.Cost;
import io.tundish.model.KeyFigures;
import io.tundish.model.Tonnes;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;

/** The short table of a plan: cost parts on the left, key figures on the right. */
final class Summary {
    private static final int CASTERS_PER_LINE = 6;

    private Summary() {}

    static String table(Cost cost, KeyFigures figures) {
        List<String> left = List.of(
                amount("changeover", cost.changeover()),
                amount("transition", cost.transition()),
                amount("early", cost.early()),
                amount("late", cost.late()),
                amount("surplus", cost.surplus()),
                amount("unmet", cost.unmet()),
                amount("shortfall", cost.shortfall()));
        List<String> right = List.of(
                Words.format("shortage      %,12.0f t x days", figures.shortageTonneDays()),
                Words.format("stock         %,12.0f t x days", figures.stockTonneDays()),
                Words.format("width changes %,12d", figures.widthChanges()),
                Words.format("mixes         %,12d", figures.mixes()),
                Words.format("on time       %12.1f %%", 100 * figures.onTimeShare()),
                Words.format("sequences     %,12d", figures.sequences()),
                Words.format("cast          %,12.0f t", Tonnes.of((double) figures.castKg())));
        StringBuilder table = new StringBuilder(Words.format("%-31s%s%n", "Cost", "Key figures"));
        for (int row = 0; row < left.size(); row++) {
            table.append(Words.format("%-31s  %s%n", left.get(row), right.get(row)));
        }
        table.append(amount("total", cost.total())).append(Words.format("%nCaster use"));
        for (int i = 0; i < figures.casterUse().size(); i++) {
            KeyFigures.CasterUse use = figures.casterUse().get(i);
            table.append(i % CASTERS_PER_LINE == 0 ? Words.format("%n") : " ")
                    .append(Words.format("  %s %.0f %%", use.caster(), 100 * use.share()));
        }
        return table.toString();
    }

    /** Two plans' figures, and how the second differs from the first. */
    static String sideBySide(Judged first, Judged second) {
        String row = "%-20s  %" + Math.max(12, first.name().length()) + "s  %"
                + Math.max(12, second.name().length()) + "s  %9s%n";
        StringBuilder table = new StringBuilder(Words.format(row, "", first.name(), second.name(), "change"));
        BiConsumer<String, ToDoubleFunction<Judged>> add = (name, figure) -> {
            double one = figure.applyAsDouble(first);
            double other = figure.applyAsDouble(second);
            table.append(Words.format(
                    row,
                    name,
                    Words.format("%,.0f", one),
                    Words.format("%,.0f", other),
                    one == 0 ? "" : Words.format("%+.1f %%", 100 * (other / one - 1))));
        };
        add.accept("shortage (t x days)", plan -> plan.figures().shortageTonneDays());
        add.accept("stock (t x days)", plan -> plan.figures().stockTonneDays());
        add.accept("width changes", plan -> plan.figures().widthChanges());
        add.accept("mixes", plan -> plan.figures().mixes());
        add.accept("sequences", plan -> plan.figures().sequences());
        add.accept("on time (%)", plan -> 100 * plan.figures().onTimeShare());
        add.accept("cost", plan -> plan.cost().total());
        add.accept("  changeover", plan -> plan.cost().changeover());
        add.accept("  transition", plan -> plan.cost().transition());
        add.accept("  early", plan -> plan.cost().early());
        add.accept("  late", plan -> plan.cost().late());
        add.accept("  surplus", plan -> plan.cost().surplus());
        add.accept("  unmet", plan -> plan.cost().unmet());
        add.accept("  shortfall", plan -> plan.cost().shortfall());
        return table.toString();
    }

    private static String amount(String part, double amount) {
        return Words.format("  %-10s %,15.2f", part, amount);
    }
}
