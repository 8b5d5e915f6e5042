package io.tundish.cli;

import io.tundish.model.Cost;
import io.tundish.model.KeyFigures;
import io.tundish.model.Tonnes;
import java.util.List;
import java.util.Locale;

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
                format("shortage      %,12.0f t x days", figures.shortageTonneDays()),
                format("stock         %,12.0f t x days", figures.stockTonneDays()),
                format("width changes %,12d", figures.widthChanges()),
                format("mixes         %,12d", figures.mixes()),
                format("on time       %12.1f %%", 100 * figures.onTimeShare()),
                format("sequences     %,12d", figures.sequences()),
                format("cast          %,12.0f t", Tonnes.of((double) figures.castKg())));
        StringBuilder table = new StringBuilder(format("%-31s%s%n", "Cost", "Key figures"));
        for (int row = 0; row < left.size(); row++) {
            table.append(format("%-31s  %s%n", left.get(row), right.get(row)));
        }
        table.append(amount("total", cost.total())).append(format("%nCaster use"));
        for (int i = 0; i < figures.casterUse().size(); i++) {
            KeyFigures.CasterUse use = figures.casterUse().get(i);
            table.append(i % CASTERS_PER_LINE == 0 ? format("%n") : " ")
                    .append(format("  %s %.0f %%", use.caster(), 100 * use.share()));
        }
        return table.toString();
    }

    static String format(String form, Object... values) {
        return String.format(Locale.ROOT, form, values);
    }

    private static String amount(String part, double amount) {
        return format("  %-10s %,15.2f", part, amount);
    }
}
