package io.tundish.model;

import java.util.List;

/** A plant's table of changeovers. A listed pair replaces the general grade or width part. */
public record Changeovers(
        Changeover base,
        Changeover grade,
        Changeover width,
        List<Pair<String>> gradePairs,
        List<Pair<Integer>> widthPairs) {

    public static final Changeovers NONE =
            new Changeovers(Changeover.NONE, Changeover.NONE, Changeover.NONE, List.of(), List.of());

    /** The part for a change from one grade or width to another. */
    public record Pair<T>(T from, T to, Changeover part) {}

    public Changeovers {
        gradePairs = List.copyOf(gradePairs);
        widthPairs = List.copyOf(widthPairs);
    }

    public Changeover between(Pattern last, Pattern next) {
        return base.plus(gradePart(last.grade(), next.grade())).plus(widthPart(last.widthMm(), next.widthMm()));
    }

    public Changeover gradePart(String from, String to) {
        return part(gradePairs, grade, from, to);
    }

    public Changeover widthPart(int from, int to) {
        return part(widthPairs, width, from, to);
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
