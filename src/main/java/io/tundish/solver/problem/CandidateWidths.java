package io.tundish.solver.problem;

import io.tundish.model.Caster;
import io.tundish.model.Changeover;
import io.tundish.model.Changeovers;
import io.tundish.model.Outage;
import io.tundish.model.Plant;
import io.tundish.model.Problem;
import io.tundish.model.WidthBand;
import io.tundish.model.WidthChange;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Sets of widths that lose no optimum, so that a proof over one of them is a proof over every whole millimetre. */
public final class CandidateWidths {
    private static final int MOST = 200;

    private CandidateWidths() {}

    /** Widths for an exact model of any problem; empty if there would be too many. */
    public static Optional<Set<Integer>> enough(OrderBook book) {
        Plant plant = book.problem().plant();
        if (book.isPlain() && !(changesWidths(plant) && tellsUnnamedWidthsApart(book.problem()))) {
            return Optional.of(named(book));
        }
        return plant.castWidthsMm().isEmpty() ? corners(book) : Optional.of(new TreeSet<>(plant.castWidthsMm()));
    }

    /**
     * For a plain book. Rule 7 gives each sequence an ordered width, and only a width change leads away from it: to
     * another that the problem names, or to {@link Recipe#ANY_OTHER_WIDTH}.
     */
    private static Set<Integer> named(OrderBook book) {
        Plant plant = book.problem().plant();
        Set<Integer> widths = new TreeSet<>();
        book.ordered().forEach(pattern -> widths.add(pattern.widthMm()));
        if (changesWidths(plant)) {
            widths.add(Recipe.ANY_OTHER_WIDTH);
            plant.changeovers().widthPairs().forEach(pair -> widths.addAll(List.of(pair.from(), pair.to())));
            plant.casters().stream()
                    .flatMap(caster -> caster.rates().stream())
                    .map(Caster.Rate::widthMm)
                    .filter(Objects::nonNull)
                    .forEach(widths::add);
            widths.addAll(WidthBreakpoints.onCasters(book.problem()));
        }
        return widths;
    }

    private static boolean changesWidths(Plant plant) {
        return plant.widthChange() != null && plant.maxSegments() > 1;
    }

    private static boolean tellsUnnamedWidthsApart(Problem problem) {
        return problem.plant().changeovers().widthJump() != null
                || Stream.concat(
                                problem.casterOutages().stream().map(Outage::band),
                                problem.plant().casters().stream()
                                        .flatMap(caster -> caster.rates().stream())
                                        .map(Caster.Rate::band))
                        .anyMatch(band -> !band.equals(WidthBand.ANY));
    }

    /**
     * Between two neighbours among the orders' widths, the ends of their ranges and the {@linkplain WidthBreakpoints#limits limits},
     * all widths suit the same orders and obey the same rules, and so do those two or better. With the rest of a plan held
     * still, its widths are then a linear program, tied only by equality, {@code maxStepMm} and {@code overMm}. That has
     * an optimum at a corner, where each width is one of those, give or take some of these steps.
     */
    private static Optional<Set<Integer>> corners(OrderBook book) {
        Plant plant = book.problem().plant();
        List<Integer> steps = new ArrayList<>();
        WidthChange change = plant.widthChange();
        if (change != null && changesWidths(plant) && change.maxStepMm() != null) {
            steps.add(change.maxStepMm());
        }
        Changeovers.WidthJump jump = plant.changeovers().widthJump();
        if (jump != null) {
            Changeover usual = plant.changeovers().width();
            if (jump.part().minutes() < usual.minutes() || jump.part().cost() < usual.cost()) {
                // It could then pay to move widths apart, which the argument does not cover.
                return Optional.empty();
            }
            steps.add(jump.overMm());
        }
        NavigableSet<Integer> widths = new TreeSet<>();
        Arrays.stream(new WidthBreakpoints(book.problem()).limits()).forEach(widths::add);
        book.tranches().stream()
                .map(Tranche::need)
                .forEach(need ->
                        widths.addAll(List.of(need.minWidthMm(), need.pattern().widthMm(), need.maxWidthMm())));
        for (Deque<Integer> open = new ArrayDeque<>(widths); !open.isEmpty() && widths.size() <= MOST; ) {
            int from = open.remove();
            steps.stream()
                    .flatMap(step -> Stream.of(from - step, from + step))
                    .filter(width -> width > widths.first() && width < widths.last() && widths.add(width))
                    .forEach(open::add);
        }
        return widths.size() <= MOST ? Optional.of(widths) : Optional.empty();
    }
}
