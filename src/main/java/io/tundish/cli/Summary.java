package io.tundish.cli;

import io.tundish.files.Words;
import io.tundish.model.Cost;
import io.tundish.model.KeyFigures;
import io.tundish.model.Tonnes;
import java.util.List;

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

    private static String amount(String part, double amount) {
        return Words.format("  %-10s %,15.2f", part, amount);
    }
}
