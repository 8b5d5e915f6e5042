package io.tundish.solver.problem;

import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Names the sequences that a solver makes. */
public final class ProvisionalIds {
    private ProvisionalIds() {}

    /** The fixed sequences, then the new ones in time order as s1, s2 and so on, skipping the ids of fixed ones. */
    public static List<Sequence> withFixed(Problem problem, List<Sequence> made) {
        Set<String> taken = problem.fixed().stream().map(Sequence::id).collect(Collectors.toSet());
        Iterator<String> ids = Stream.iterate(1, number -> number + 1)
                .map(number -> "s" + number)
                .filter(id -> !taken.contains(id))
                .iterator();
        List<Sequence> all = new ArrayList<>(problem.fixed());
        made.stream()
                .sorted(Comparator.comparing(Sequence::start).thenComparing(Sequence::caster))
                .forEachOrdered(sequence -> all.add(sequence.withId(ids.next())));
        return all;
    }
}
