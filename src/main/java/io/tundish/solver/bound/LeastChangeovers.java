package io.tundish.solver.bound;

import io.tundish.model.Changeover;
import io.tundish.model.Changeovers;
import io.tundish.model.Plant;
import java.util.stream.Stream;

/** The least that a changeover costs beyond its base: to another width, and to each grade from another. */
final class LeastChangeovers {
    private final double ofWidth;
    private final double[] ofGrade;

    LeastChangeovers(Plant plant) {
        Changeovers table = plant.changeovers();
        ofWidth = Stream.concat(
                        table.widthPairs().stream().map(Changeovers.Pair::part),
                        Stream.ofNullable(table.widthJump()).map(Changeovers.WidthJump::part))
                .mapToDouble(Changeover::cost)
                .reduce(table.width().cost(), Math::min);
        ofGrade = plant.grades().stream()
                .mapToDouble(to -> plant.grades().stream()
                        .filter(from -> !from.equals(to))
                        .mapToDouble(from -> table.gradePart(from.id(), to.id()).cost())
                        .min()
                        .orElse(Double.MAX_VALUE))
                .toArray();
    }

    double ofWidth() {
        return ofWidth;
    }

    double ofGrade(int grade) {
        return ofGrade[grade];
    }
}
