package io.tundish.bench;

import io.tundish.files.Words;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** Line charts side by side, as SVG. */
public final class Plot {
    /** The label stands beside the point, and may be empty. */
    public record Point(double x, double y, String label) {}

    /** It reaches from the first tick to the last. The format is that of the ticks' numbers. */
    public record Axis(List<Double> ticks, String format, boolean logarithmic) {
        private static final double MARGIN = 0.06;

        /** Five ticks at even distances. */
        public static Axis between(double least, double most, String format, boolean logarithmic) {
            return new Axis(
                    DoubleStream.of(0, 0.25, 0.5, 0.75, 1)
                            .mapToObj(share -> logarithmic
                                    ? least * Math.pow(most / least, share)
                                    : least + share * (most - least))
                            .toList(),
                    format,
                    logarithmic);
        }

        private double share(double value) {
            double span = scaled(Collections.max(ticks)) - scaled(Collections.min(ticks));
            return span == 0
                    ? 0.5
                    : MARGIN + (1 - 2 * MARGIN) * (scaled(value) - scaled(Collections.min(ticks))) / span;
        }

        private double scaled(double value) {
            return logarithmic ? Math.log(value) : value;
        }
    }

    private static final int WIDTH = 470;
    private static final int HEIGHT = 300;
    private static final int LEFT = 70;
    private static final int RIGHT = 110;
    private static final int TOP = 35;
    private static final int BOTTOM = 45;
    private static final List<String> COLOURS = List.of("#0b6bcb", "#c2410c", "#15803d", "#7e22ce");
    private static final List<String> DASHES = List.of("none", "7 3", "2 3", "9 3 2 3");

    private final StringBuilder panels = new StringBuilder();
    private final String title;
    private final String across;
    private int count;

    /** {@code across} names the horizontal axis. All words go into the SVG as they are. */
    public Plot(String title, String across) {
        this.title = title;
        this.across = across;
    }

    /** Adds a panel with each of the lines that has points. */
    public void panel(String heading, Axis horizontal, Axis vertical, Map<String, List<Point>> lines) {
        DoubleUnaryOperator x = value -> LEFT + (WIDTH - LEFT - RIGHT) * horizontal.share(value);
        DoubleUnaryOperator y = value -> HEIGHT - BOTTOM - (HEIGHT - TOP - BOTTOM) * vertical.share(value);
        panels.append(Words.format("<g transform='translate(%d)'>\n", WIDTH * count++));
        text(WIDTH / 2.0, 20, "middle", "#111", heading);
        text(WIDTH / 2.0, HEIGHT - 8, "middle", "#444", across);
        for (double tick : vertical.ticks()) {
            panels.append(Words.format(
                    "<path d='M%d %.1fH%d' stroke='#ddd'/>\n", LEFT, y.applyAsDouble(tick), WIDTH - RIGHT));
            text(LEFT - 6, y.applyAsDouble(tick) + 4, "end", "#444", Words.format(vertical.format(), tick));
        }
        for (double tick : horizontal.ticks()) {
            text(
                    x.applyAsDouble(tick),
                    HEIGHT - BOTTOM + 16,
                    "middle",
                    "#444",
                    Words.format(horizontal.format(), tick));
        }
        int index = 0;
        for (Map.Entry<String, List<Point>> line : lines.entrySet()) {
            String colour = COLOURS.get(index % COLOURS.size());
            String stroke = Words.format(
                    "fill='none' stroke='%s' stroke-width='2' stroke-dasharray='%s'",
                    colour, DASHES.get(index % DASHES.size()));
            if (!line.getValue().isEmpty()) {
                String points = line.getValue().stream()
                        .map(point -> Words.format("%.1f,%.1f", x.applyAsDouble(point.x()), y.applyAsDouble(point.y())))
                        .collect(Collectors.joining(" "));
                panels.append(Words.format(
                        "<polyline points='%s' %s/>\n<path d='M%d %dh22' %2$s/>\n",
                        points, stroke, WIDTH - RIGHT + 6, TOP + 12 + 18 * index));
                text(WIDTH - RIGHT + 32, TOP + 16 + 18 * index, "start", colour, line.getKey());
                line.getValue().stream()
                        .filter(point -> !point.label().isEmpty())
                        .forEach(point -> text(
                                x.applyAsDouble(point.x()),
                                y.applyAsDouble(point.y()) - 5,
                                "middle",
                                colour,
                                point.label()));
            }
            index++;
        }
        panels.append("</g>\n");
    }

    private void text(double x, double y, String anchor, String colour, String words) {
        panels.append(Words.format(
                "<text x='%.1f' y='%.1f' text-anchor='%s' fill='%s'>%s</text>\n", x, y, anchor, colour, words));
    }

    public String svg() {
        return Words.format("""
                <svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' font-family='sans-serif' font-size='12'>
                <title>%s</title>
                <rect width='100%%' height='100%%' fill='white'/>
                %s</svg>
                """, WIDTH * count, HEIGHT, title, panels);
    }
}
