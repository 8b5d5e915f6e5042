package io.tundish.solver.problem;

import io.tundish.model.Caster;
import io.tundish.model.CasterState;
import io.tundish.model.Changeovers;
import io.tundish.model.Need;
import io.tundish.model.Pattern;
import io.tundish.model.Plant;
import io.tundish.model.Problem;
import io.tundish.model.WidthBand;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The widths at which something about a problem changes. */
public final class WidthBreakpoints {

    private final int[] listed;
    private final int[] limits;

    public WidthBreakpoints(Problem problem) {

        Plant plant = problem.plant();
        listed = plant.castWidthsMm().stream()
                .mapToInt(Integer::intValue)
                .distinct()
                .sorted()
                .toArray();
        NavigableSet<Integer> found = new TreeSet<>();
        for (Caster caster : plant.casters()) {
            Stream.of(caster.minWidthMm(), caster.maxWidthMm())
                    .filter(Objects::nonNull)
                    .forEach(found::add);
            caster.rates().forEach(rate -> addBothSides(rate.widthMm(), rate.band(), found));
        }
        problem.casterOutages().forEach(outage -> addBothSides(outage.widthMm(), outage.band(), found));
        for (Changeovers.Pair<Integer> pair : plant.changeovers().widthPairs()) {
            addBothSides(pair.from(), WidthBand.ANY, found);
            addBothSides(pair.to(), WidthBand.ANY, found);
        }
        found.addAll(onCasters(problem));
        limits = found.tailSet(1).stream().mapToInt(Integer::intValue).toArray();
    }

    private static void addBothSides(@Nullable Integer widthMm, WidthBand band, Set<Integer> found) {
        Integer least = widthMm == null ? band.minMm() : widthMm;
        Integer most = widthMm == null ? band.maxMm() : widthMm;
        if (least != null) {
            found.addAll(List.of(least - 1, least));
        }
        if (most != null) {
            found.addAll(List.of(most, most + 1));
        }
    }

    /** Those of the casters' states and of the fixed sequences. */
    public static List<Integer> onCasters(Problem problem) {
        return Stream.concat(
                        problem.casterStates().stream()
                                .map(CasterState::pattern)
                                .filter(Objects::nonNull),
                        problem.fixed().stream().flatMap(fixed -> fixed.patterns().stream()))
                .map(Pattern::widthMm)
                .toList();
    }

    /** In order: the casters' limits, the widths on them, and both sides of each edge of a rate, an outage or a listed pair. */
    public int[] limits() {
        return limits.clone();
    }

    /** The nearest width in {@code castWidthsMm} on one side, or on the other if there is none; with no list, the width itself. */
    public int castable(int widthMm, boolean wider) {
        if (listed.length == 0) {
            return Math.max(1, widthMm);
        }
        int found = Arrays.binarySearch(listed, widthMm);
        return listed[found >= 0 ? found : Math.max(0, Math.min(listed.length - 1, -found - (wider ? 1 : 2)))];
    }

    /** The castable width that is nearest to an order's own within its range, if there is one. */
    public int nearest(Need need) {
        int own = need.pattern().widthMm();
        int wider = castable(own, true);
        int narrower = castable(own, false);
        return need.takesWidth(narrower) && (own - narrower < wider - own || !need.takesWidth(wider))
                ? narrower
                : wider;
    }
}
