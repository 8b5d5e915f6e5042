package io.tundish.solver.heats;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The cost of a sequence's earliness and lateness on one caster, by its start. It is the highest of some lines: line k holds
 * where k heats are late.
 */
public final class DueCurve {
    /** In order: the starts at which a heat ends just on its due minute. */
    private final int[] onTime;

    private final double[] intercepts;
    private final double early;
    private final double late;

    public DueCurve(ShopSequence sequence, int caster, double early, double late) {
        this.early = early;
        this.late = late;
        IntStream.Builder starts = IntStream.builder();
        int end = 0;
        for (ShopHeat heat : sequence.heats()) {
            end += heat.minutesOn(caster);
            if (heat.due() != null) {
                starts.add(heat.due() - end);
            }
        }
        onTime = starts.build().sorted().toArray();
        intercepts = new double[onTime.length + 1];
        long before = 0;
        long after = Arrays.stream(onTime).asLongStream().sum();
        for (int line = 0; line < intercepts.length; line++) {
            intercepts[line] = early * after - late * before;
            before += line < onTime.length ? onTime[line] : 0;
            after -= line < onTime.length ? onTime[line] : 0;
        }
    }

    public int lines() {
        return intercepts.length;
    }

    public double slope(int line) {
        return late * line - early * (onTime.length - line);
    }

    public double intercept(int line) {
        return intercepts[line];
    }

    public double at(int start) {
        int line = 0;
        while (line < onTime.length && onTime[line] < start) {
            line++;
        }
        return Math.max(0, intercepts[line] + slope(line) * start);
    }

    /** The first of the cheapest starts from one minute to another. */
    public int cheapest(int earliest, int latest) {
        int line = 0;
        while (slope(line) < 0) {
            line++;
        }
        return line == 0 ? earliest : Math.max(earliest, Math.min(latest, onTime[line - 1]));
    }

    public double least(int earliest, int latest) {
        return at(cheapest(earliest, latest));
    }
}
