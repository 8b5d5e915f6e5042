package io.tundish.solver.problem;

import io.tundish.model.Caster;
import io.tundish.model.CasterState;
import io.tundish.model.Changeover;
import io.tundish.model.Pattern;
import io.tundish.model.Plant;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** Where a caster's new work begins: the minute from which it is free of its running sequences, and its pattern then. */
public record CasterStart(int free, @Nullable Pattern pattern) {

    public static CasterStart of(OrderBook book, Caster caster) {
        Problem problem = book.problem();
        CasterState state = problem.stateOf(caster.id());
        CasterStart start = new CasterStart(book.timeline().freeFrom(state), state.pattern());
        for (Sequence fixed : problem.fixed().stream()
                .filter(one ->
                        one.start().isBefore(problem.now()) && one.caster().equals(caster.id()))
                .sorted(Comparator.comparing(Sequence::start))
                .toList()) {
            start = new CasterStart(Math.max(start.free(), book.timeline().minute(fixed.end())), fixed.lastPattern());
        }
        return start;
    }

    /** The fixed sequences that have not started. */
    public static long pinned(Problem problem) {
        return problem.fixed().stream()
                .filter(fixed -> !fixed.start().isBefore(problem.now()))
                .count();
    }

    public Changeover changeoverTo(Plant plant, Pattern next) {
        return pattern == null ? Changeover.NONE : plant.changeovers().between(pattern, next);
    }
}
