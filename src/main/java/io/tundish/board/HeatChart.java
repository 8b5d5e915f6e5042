package io.tundish.board;

import io.tundish.files.Words;
import io.tundish.model.heats.HeatProblem;
import io.tundish.model.heats.TimedHeat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;

/** The Gantt chart of a heat problem's answer, as SVG: a row for each station, in the order of the heats' way through the shop. */
final class HeatChart {
    private static final int ROW = 28;
    private static final int BAR = 22;
    private static final int AXIS = 22;
    private static final int CHARACTER = 7;
    private static final int USUAL_WIDTH = 1150;
    private static final int MOST_WIDTH = 30_000;
    /** The chart grows until a step of mean length is so wide. */
    private static final int STEP_WIDTH = 30;

    private static final int TICK_WIDTH = 70;
    /** The golden angle, which keeps any number of hues apart. */
    private static final double HUE_STEP = 137.5;

    private final HeatProblem problem;
    private final Function<HeatProblem.GivenHeat, TimedHeat> answer;
    private final List<String> rows;
    private final long first;
    private final long last;
    private final int left;
    private final double perMinute;
    private final StringBuilder svg = new StringBuilder();

    HeatChart(HeatProblem problem, long last, Function<HeatProblem.GivenHeat, TimedHeat> answer) {
        this.problem = problem;
        this.answer = answer;
        this.last = last;
        rows = rows(problem);
        List<TimedHeat.Step> steps = problem.heats().stream()
                .flatMap(heat -> answer.apply(heat).steps().stream())
                .toList();
        first = steps.stream().mapToInt(TimedHeat.Step::start).min().orElse(0);
        left = CHARACTER * (2 + rows.stream().mapToInt(String::length).max().orElse(0));
        double minutes = Math.max(1, last - first);
        double meanStep = steps.stream()
                .mapToInt(step -> step.end() - step.start())
                .average()
                .orElse(1);
        perMinute = Math.min(MOST_WIDTH / minutes, Math.max(USUAL_WIDTH / minutes, STEP_WIDTH / meanStep));
    }

    /** Casters last, and the others by the most steps that any heat has before them. */
    private static List<String> rows(HeatProblem problem) {
        Map<String, Integer> depth = new LinkedHashMap<>();
        for (HeatProblem.GivenHeat heat : problem.heats()) {
            for (int step = 0; step < heat.steps().size(); step++) {
                int here = step + 1 == heat.steps().size() ? Integer.MAX_VALUE : step;
                heat.steps().get(step).minutes().keySet().forEach(station -> depth.merge(station, here, Math::max));
            }
        }
        return depth.entrySet().stream()
                .sorted(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .toList();
    }

    String svg() {
        int height = AXIS + ROW * rows.size();
        svg.append(Words.format(
                "<svg width=\"%.0f\" height=\"%d\" role=\"img\" aria-label=\"The heats on each station\">\n",
                x(last) + 3 * CHARACTER, height));
        for (int row = 0; row < rows.size(); row++) {
            svg.append(Words.format(
                    "<rect class=\"row\" y=\"%d\" width=\"100%%\" height=\"1\"/><text x=\"4\" y=\"%d\">%s</text>\n",
                    AXIS + ROW * row, middle(rows.get(row)), escaped(rows.get(row))));
        }
        long tick = 1;
        for (int turn = 0; tick * perMinute < TICK_WIDTH; turn++) {
            tick = turn % 3 == 1 ? tick * 5 / 2 : tick * 2;
        }
        for (long minute = (first + tick - 1) / tick * tick; minute <= last; minute += tick) {
            svg.append(Words.format(
                    "<path class=\"tick\" d=\"M%1$.1f %2$dV%3$d\"/><text class=\"centred\" x=\"%1$.1f\" y=\"10\">%4$d</text>\n",
                    x(minute), AXIS, height, minute));
        }
        for (int index = 0; index < problem.sequences().size(); index++) {
            HeatProblem.GivenSequence sequence = problem.sequences().get(index);
            svg.append(Words.format("<g fill=\"hsl(%.0f 55%% 78%%)\">\n", (210 + HUE_STEP * index) % 360));
            sequence.heats().forEach(heat -> heat(sequence.id(), answer.apply(heat)));
            svg.append("</g>\n");
        }
        return svg.append("</svg>").toString();
    }

    private void heat(String sequence, TimedHeat heat) {
        StringJoiner way = new StringJoiner("L", "<path class=\"way\" d=\"M", "\"/>");
        svg.append("<g class=\"heat\">");
        for (TimedHeat.Step step : heat.steps()) {
            double width = x(step.end()) - x(step.start());
            int y = middle(step.station());
            svg.append(Words.format(
                    "<rect x=\"%.1f\" y=\"%d\" width=\"%.1f\" height=\"%d\"><title>%s of %s: %s</title></rect>",
                    x(step.start()), y - BAR / 2, width, BAR, escaped(heat.id()), escaped(sequence), inWords(step)));
            if (CHARACTER * heat.id().length() <= width) {
                svg.append(Words.format(
                        "<text class=\"centred\" x=\"%.1f\" y=\"%d\">%s</text>",
                        x(step.start()) + width / 2, y, escaped(heat.id())));
            }
            way.add(Words.format("%.1f %dm%.1f 0", x(step.start()), y, width));
        }
        svg.append(way).append("</g>\n");
    }

    private double x(long minute) {
        return left + perMinute * (minute - first);
    }

    private int middle(String station) {
        return AXIS + ROW * rows.indexOf(station) + ROW / 2;
    }

    /** As HTML. */
    static String inWords(TimedHeat.Step step) {
        return escaped(step.station()) + " " + step.start() + "&ndash;" + step.end();
    }

    /** For an element's text, not for an attribute. */
    static String escaped(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }
}
