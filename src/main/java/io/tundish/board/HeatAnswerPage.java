package io.tundish.board;

import static java.util.Objects.requireNonNull;

import io.tundish.files.Words;
import io.tundish.model.heats.HeatCost;
import io.tundish.model.heats.HeatProblem;
import io.tundish.model.heats.HeatSolution;
import io.tundish.model.heats.TimedHeat;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One HTML file with the answer to a heat problem: its cost, a chart with a row for each station, and its heats. It has no script. */
public final class HeatAnswerPage {
    private HeatAnswerPage() {}

    public static String html(String title, HeatProblem problem, HeatSolution solution) {
        Map<String, TimedHeat> timed = solution.heats().stream().collect(Collectors.toMap(TimedHeat::id, heat -> heat));
        Function<HeatProblem.GivenHeat, TimedHeat> answer = heat -> requireNonNull(timed.get(heat.id()));
        return Words.format(
                """
                <!doctype html>
                <html lang="en">
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
                <title>%1$s - Tundish</title>
                <style>%2$s</style>
                <h1>%1$s</h1>
                <p>%3$d heats in %4$d sequences. %5$s</p>
                <table aria-label="Cost"><tr><th>Cost<th class="number">Minutes<th class="number">Price<th class="number">Amount
                %6$s<tr><th>total<td><td><th class="number">%7$,.2f</table>
                <h2>Stations, by the minute</h2>
                <p>Each sequence has a colour. Point at a heat to see its way through the shop.</p>
                <div class="chart" tabindex="0">%8$s</div>
                <h2>Heats</h2>
                <table aria-label="Heats"><tr><th>Sequence<th>Heat<th>Steps<th class="number">Wait<th class="number">Due<th class="number">Early<th class="number">Late
                %9$s</table>
                </html>
                """,
                HeatChart.escaped(title),
                Assets.read("/board/heats.css"),
                solution.heats().size(),
                problem.sequences().size(),
                solution.optimal()
                        ? "Proven optimal."
                        : Words.format(
                                "No answer costs less than %,.0f (gap %.1f %%).",
                                Math.floor(solution.lowerBound()), 100 * solution.gap()),
                solution.cost().parts().stream().map(HeatAnswerPage::costRow).collect(Collectors.joining()),
                solution.cost().total(),
                new HeatChart(problem, solution.cost().makespanMinutes(), answer).svg(),
                problem.sequences().stream()
                        .flatMap(sequence -> sequence.heats().stream()
                                .map(heat -> heatRow(problem, sequence.id(), heat.dueMinute(), answer.apply(heat))))
                        .collect(Collectors.joining()));
    }

    private static String costRow(HeatCost.Part part) {
        return Words.format(
                "<tr><td>%s<td class=\"number\">%,d<td class=\"number\">%s<td class=\"number\">%,.2f\n",
                part.name(),
                part.minutes(),
                BigDecimal.valueOf(part.price()).stripTrailingZeros().toPlainString(),
                part.amount());
    }

    private static String heatRow(HeatProblem problem, String sequence, @Nullable Integer due, TimedHeat heat) {
        List<TimedHeat.Step> steps = heat.steps();
        int waited = IntStream.range(1, steps.size())
                .map(step -> steps.get(step).start() - steps.get(step - 1).end() - problem.transferMinutes())
                .sum();
        int late = due == null ? 0 : heat.casting().end() - due;
        return "<tr><td>" + HeatChart.escaped(sequence) + "<td>" + HeatChart.escaped(heat.id()) + "<td>"
                + steps.stream().map(HeatChart::inWords).collect(Collectors.joining(", "))
                + Stream.of(ifAny(waited), Objects.toString(due, ""), ifAny(-late), ifAny(late))
                        .map(cell -> "<td class=\"number\">" + cell)
                        .collect(Collectors.joining())
                + "\n";
    }

    private static String ifAny(int minutes) {
        return minutes > 0 ? String.valueOf(minutes) : "";
    }
}
