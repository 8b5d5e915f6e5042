package io.tundish.cli.files;

import io.tundish.board.unplanned.Unplanned;
import io.tundish.files.Words;
import io.tundish.model.Cost;
import io.tundish.model.CostPart;
import io.tundish.model.KeyFigures;
import io.tundish.model.Solution;
import io.tundish.model.TonnagePart;
import io.tundish.model.Tonnes;
import io.tundish.model.heats.HeatCost;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The short table of a plan: cost parts on the left, key figures on the right, and the tonnes below. */
final class Summary {
    private static final int CASTERS_PER_LINE = 6;

    private Summary() {}

    static String table(Cost cost, KeyFigures figures) {
        List<String> left = Stream.of(CostPart.values())
                .filter(part -> isShown(part, cost))
                .map(part -> amount(part.label(), cost.part(part)))
                .toList();
        List<String> right = List.of(
                Words.format("shortage      %,12.0f t x days", figures.shortageTonneDays()),
                Words.format("stock         %,12.0f t x days", figures.stockTonneDays()),
                Words.format("width changes %,12d", figures.widthChanges()),
                Words.format("mixes         %,12d", figures.mixes()),
                Words.format("on time       %12.1f %%", 100 * figures.onTimeShare()),
                Words.format("sequences     %,12d", figures.sequences()),
                Words.format("cast          %,12.0f t", Tonnes.of((double) figures.castKg())));
        StringBuilder table = new StringBuilder(Words.format("%-33s%s%n", "Cost", "Key figures"));
        for (int row = 0; row < left.size(); row++) {
            table.append(row < right.size() ? Words.format("%-33s  %s", left.get(row), right.get(row)) : left.get(row))
                    .append(System.lineSeparator());
        }
        table.append(amount("total", cost.total())).append(Words.format("%nTonnes%n"));
        for (TonnagePart part : TonnagePart.values()) {
            table.append(Words.format("  %-18s %,9.0f    %s%n", part.label(), tonnes(figures, part), part.meaning()));
        }
        table.append("Caster use");
        for (int i = 0; i < figures.casterUse().size(); i++) {
            KeyFigures.CasterUse use = figures.casterUse().get(i);
            table.append(i % CASTERS_PER_LINE == 0 ? Words.format("%n") : " ")
                    .append(Words.format("  %s %.0f %%", use.caster(), 100 * use.share()));
        }
        return table.toString();
    }

    /** The same for the answer to a heat problem, with the minutes that each part pays for. */
    static String table(HeatCost cost) {
        return cost.parts().stream()
                .map(part -> amount(part.name(), part.amount()) + Words.format("   %,9d minutes%n", part.minutes()))
                .collect(Collectors.joining("", Words.format("Cost%n"), amount("total", cost.total())));
    }

    /** The last line of a solve. {@code result} is what it made, such as "plan". */
    static String standing(String result, boolean optimal, double bound, double gap) {
        String unproven = Solution.isTelling(gap)
                ? Words.format("Valid; no %s costs less than %,.0f (gap %.1f %%)", result, Math.floor(bound), 100 * gap)
                : "Valid; the best found, and its gap is not yet known";
        return Words.format(
                "%s, in %.1f s", optimal ? "Valid and proven optimal" : unproven, SolveFlags.elapsedSeconds());
    }

    /** The last line of a check. */
    static String standing(List<String> faults) {
        return faults.isEmpty() ? "valid" : "invalid: " + faults.size() + (faults.size() == 1 ? " fault" : " faults");
    }

    /** The lines that say why much is unplanned. */
    static List<String> causes(Unplanned unplanned) {
        List<String> lines = new ArrayList<>(List.of(unplanned.headline()));
        for (Unplanned.Cause cause : unplanned.causes()) {
            lines.add((lines.size() == 1 ? "  Main cause, " : "  Also, ") + cause.inWords());
        }
        return lines;
    }

    /** Two plans' figures, and how the second differs from the first. */
    static String sideBySide(JudgedPlan first, JudgedPlan second) {
        String row = "%-22s  %" + Math.max(12, first.name().length()) + "s  %"
                + Math.max(12, second.name().length()) + "s  %9s%n";
        StringBuilder table = new StringBuilder(Words.format(row, "", first.name(), second.name(), "change"));
        BiConsumer<String, ToDoubleFunction<JudgedPlan>> add = (name, figure) -> {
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
        for (CostPart part : CostPart.values()) {
            if (isShown(part, first.cost()) || isShown(part, second.cost())) {
                add.accept("  " + part.label(), plan -> plan.cost().part(part));
            }
        }
        table.append(Words.format("tonnes%n"));
        for (TonnagePart part : TonnagePart.values()) {
            add.accept("  " + part.label(), plan -> tonnes(plan.figures(), part));
        }
        return table.toString();
    }

    /** The melt shop's parts would only puzzle a plant that has none. */
    private static boolean isShown(CostPart part, Cost cost) {
        return (part != CostPart.WAIT && part != CostPart.UNFED) || cost.part(part) > 0;
    }

    private static double tonnes(KeyFigures figures, TonnagePart part) {
        return Tonnes.of((double) figures.tonnage().kg(part));
    }

    private static String amount(String part, double amount) {
        return Words.format("  %-12s %,15.2f", part, amount);
    }
}
