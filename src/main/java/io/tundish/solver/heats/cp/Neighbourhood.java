package io.tundish.solver.heats.cp;

import io.tundish.solver.heats.ShopProblem;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** The timings near a known one, by the freedom of each sequence and of each of its heats. Only a fixed sequence has fixed heats. */
public record Neighbourhood(List<Freedom> sequences, List<List<Freedom>> heats) {

    /** Every timing. */
    public static Neighbourhood whole(ShopProblem problem) {
        return new Neighbourhood(
                Collections.nCopies(problem.sequences().size(), Freedom.FREE),
                problem.sequences().stream()
                        .map(sequence -> Collections.nCopies(sequence.heats().size(), Freedom.FREE))
                        .toList());
    }

    public boolean isWhole() {
        return Stream.concat(sequences.stream(), heats.stream().flatMap(List::stream))
                .allMatch(Freedom.FREE::equals);
    }
}
