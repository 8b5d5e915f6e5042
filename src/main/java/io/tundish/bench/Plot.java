package io.tundish.bench;

import io.tundish.files.Words;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Cost against time for each method, as SVG. Both axes are logarithmic. */
final class Plot {
    /** A run's cost, as a multiple of the best on its case. */
    record Point(double seconds, double ratio) {}

    private static final int WIDTH = 420;
    private static final int HEIGHT = 300;
    private static final int LEFT = 55;
    private static final int RIGHT = 75;
    private static final int TOP = 35;
    private static final int BOTTOM = 45;
    private static final List<String> COLOURS = List.of("#0b6bcb", "#c2410c", "#15803d", "#7e22ce");
    private static final List<String> DASHES = List.of("none", "7 3", "2 3", "9 3 2 3");

    private final StringBuilder panels = new StringBuilder();
    private int count;

    /** Adds a panel with a line for each method that has points. */
    void panel(String title, Map<String, List<Point>> lines) {
        List<Point> all = lines.values().stream().flatMap(List::stream).toList();
        double firstSecond = all.stream().mapToDouble(Point::seconds).min().orElse(1) / 1.3;
        double lastSecond = all.stream().mapToDouble(Point::seconds).max().orElse(1) * 1.3;
        double top = Math.max(1.02, all.stream().mapToDouble(Point::ratio).max().orElse(1));
        ToDoubleFunction<Double> x = seconds ->
                LEFT + (WIDTH - LEFT - RIGHT) * Math.log(seconds / firstSecond) / Math.log(lastSecond / firstSecond);
        ToDoubleFunction<Double> y =
                ratio -> HEIGHT - BOTTOM - 10 - (HEIGHT - TOP - BOTTOM - 20) * Math.log(ratio) / Math.log(top);
        panels.append(Words.format("<g transform='translate(%d)'>\n", WIDTH * count++));
        text(WIDTH / 2.0, 20, "middle", "#111", title);
        text(WIDTH / 2.0, HEIGHT - 8, "middle", "#444", "seconds allowed");
        for (int tick = 0; tick <= 4; tick++) {
            double ratio = Math.pow(top, tick / 4.0);
            panels.append(Words.format(
                    "<path d='M%d %.1fH%d' stroke='#ddd'/>\n", LEFT, y.applyAsDouble(ratio), WIDTH - RIGHT));
            text(LEFT - 6, y.applyAsDouble(ratio) + 4, "end", "#444", Words.format("%.2f ×", ratio));
        }
        all.stream()
                .map(Point::seconds)
                .distinct()
                .forEach(seconds -> text(
                        x.applyAsDouble(seconds),
                        HEIGHT - BOTTOM + 16,
                        "middle",
                        "#444",
                        Words.format("%.1f", seconds)));
        int index = 0;
        for (Map.Entry<String, List<Point>> line : lines.entrySet()) {
            String colour = COLOURS.get(index % COLOURS.size());
            String stroke = Words.format(
                    "fill='none' stroke='%s' stroke-width='2' stroke-dasharray='%s'",
                    colour, DASHES.get(index % DASHES.size()));
            if (!line.getValue().isEmpty()) {
                String points = line.getValue().stream()
                        .map(point -> Words.format(
                                "%.1f,%.1f", x.applyAsDouble(point.seconds()), y.applyAsDouble(point.ratio())))
                        .collect(Collectors.joining(" "));
                panels.append(Words.format(
                        "<polyline points='%s' %s/>\n<path d='M%d %dh22' %2$s/>\n",
                        points, stroke, WIDTH - RIGHT + 6, TOP + 12 + 18 * index));
                text(WIDTH - RIGHT + 32, TOP + 16 + 18 * index, "start", colour, line.getKey());
            }
            index++;
        }
        panels.append("</g>\n");
    }

    private void text(double x, double y, String anchor, String colour, String words) {
        panels.append(Words.format(
                "<text x='%.1f' y='%.1f' text-anchor='%s' fill='%s'>%s</text>\n", x, y, anchor, colour, words));
    }

    String svg() {
        return Words.format("""
                <svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' font-family='sans-serif' font-size='12'>
                <title>Cost against time, as a multiple of the best plan</title>
                <rect width='100%%' height='100%%' fill='white'/>
                %s</svg>
                """, WIDTH * count, HEIGHT, panels);
    }
}
