package io.tundish.replan;

import io.tundish.model.Breach;
import io.tundish.model.Judge;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.model.Solution;
import io.tundish.solver.Solver;
import io.tundish.store.Fact;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.jboss.logging.Logger;

/** Holds facts against a plan: whether they change anything, and the quickest valid answer if so. */
final class Impact {
    private static final Logger LOG = Logger.getLogger(Impact.class);

    /** A valid plan, and the rules that its forerunner broke. */
    record Answer(Solution solution, List<Breach> breaches) {}

    private Impact() {}

    /**
     * Whether the facts still give the problem that the plan answers. They are read at the plan's own time, so that the
     * clock alone is no change; but once a plant day has passed, that reading would hide what only the new horizon holds.
     */
    static boolean none(Version last, Collection<Fact> facts, long revision, Instant now) {
        if (revision == last.factsRevision()) {
            return true;
        }
        Problem problem = last.problem();
        return problem.days().startDay(now) == 1
                && Snapshot.of(facts, problem.now())
                        .situation()
                        .filter(then ->
                                then.problem().equals(problem) && then.states().equals(last.states()))
                        .isPresent();
    }

    /** Keeps the sequences and allocates again if they are valid, and repairs them if not. */
    static Answer answer(Situation situation, List<Sequence> last) {
        Problem problem = situation.problem();
        List<Sequence> carried = Stream.concat(
                        problem.fixed().stream(), last.stream().filter(situation::isOpen))
                .toList();
        List<Breach> breaches = Judge.judgeSchedule(problem, carried);
        if (breaches.isEmpty()) {
            return new Answer(Solver.allocate(problem, carried), breaches);
        }
        return new Answer(repair(problem, carried), breaches);
    }

    /** The fixed sequences alone are always a valid schedule, and better than one that is known to be broken. */
    static Solution repair(Problem problem, List<Sequence> last) {
        try {
            return Solver.repair(problem, last);
        } catch (RuntimeException e) {
            LOG.errorf(
                    e,
                    "%s: the repair failed; only the fixed sequences are kept",
                    problem.plant().id());
            return Solver.allocate(problem, problem.fixed());
        }
    }
}
