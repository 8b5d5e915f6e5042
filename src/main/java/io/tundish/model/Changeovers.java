package io.tundish.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A plant's table of changeovers. A listed pair replaces the general grade or width part. */
public record Changeovers(
        Changeover base,
        Changeover grade,
        Changeover width,
        List<Pair<String>> gradePairs,
        List<Pair<Integer>> widthPairs,
        @Nullable WidthJump widthJump) {

    public static final Changeovers NONE =
            new Changeovers(Changeover.NONE, Changeover.NONE, Changeover.NONE, List.of(), List.of());

    /** The part for a change from one grade or width to another. */
    public record Pair<T>(T from, T to, Changeover part) {}

    /** Replaces the general width part where two widths differ by more than {@code overMm}. */
    public record WidthJump(int overMm, Changeover part) {}

    public Changeovers {
        gradePairs = List.copyOf(gradePairs);
        widthPairs = List.copyOf(widthPairs);
    }

    /** With no width jump. */
    public Changeovers(
            Changeover base,
            Changeover grade,
            Changeover width,
            List<Pair<String>> gradePairs,
            List<Pair<Integer>> widthPairs) {
        this(base, grade, width, gradePairs, widthPairs, null);
    }

    public Changeover between(Pattern last, Pattern next) {
        return base.plus(gradePart(last.grade(), next.grade())).plus(widthPart(last.widthMm(), next.widthMm()));
    }

    public Changeover gradePart(String from, String to) {
        return part(gradePairs, grade, from, to);
    }

    public Changeover widthPart(int from, int to) {
        return part(widthPairs, unlistedWidthPart(from, to), from, to);
    }

    /** The width part where no pair is listed. */
    public Changeover unlistedWidthPart(int from, int to) {
        if (from == to) {
            return Changeover.NONE;
        }
        return widthJump != null && Math.abs(from - to) > widthJump.overMm() ? widthJump.part() : width;
    }

    private static <T> Changeover part(List<Pair<T>> pairs, Changeover general, T from, T to) {
        if (from.equals(to)) {
            return Changeover.NONE;
        }
        for (Pair<T> pair : pairs) {
            if (pair.from().equals(from) && pair.to().equals(to)) {
                return pair.part();
            }
        }
        return general;
    }
}
