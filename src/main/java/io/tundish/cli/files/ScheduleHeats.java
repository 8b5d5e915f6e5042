package io.tundish.cli.files;

import io.tundish.model.Breach;
import io.tundish.model.Casting;
import io.tundish.model.Heat;
import io.tundish.model.Judge;
import io.tundish.model.Plan;
import io.tundish.model.Problem;
import io.tundish.model.Rule;
import io.tundish.model.Sequence;
import io.tundish.model.SequenceBreak;
import io.tundish.solver.Solver;
import io.tundish.solver.StabilityCost;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The heats of a planner's schedule, timed with every sequence where the planner put it.
 *
 * @param breaches of rule 11: one for each sequence that cannot be fed and is not fixed
 */
record ScheduleHeats(List<Heat> heats, List<Breach> breaches) {

    /** The {@code wanted} steps are kept where they still fit. */
    static ScheduleHeats of(Problem problem, List<Sequence> sequences, List<Heat> wanted) {
        List<Casting> castings = Casting.toBeTimed(problem, sequences);
        if (castings.isEmpty()) {
            return new ScheduleHeats(List.of(), List.of());
        }
        Set<String> fixedIds = problem.fixed().stream().map(Sequence::id).collect(Collectors.toSet());
        List<Sequence> timed =
                castings.stream().map(Casting::sequence).distinct().toList();
        // Pinned, no sequence moves. But only a heat of one that is really fixed may have begun before now.
        Stream<Heat> notBegun = castings.stream()
                .filter(heat -> !fixedIds.contains(heat.sequence().id()))
                .map(heat -> new Heat(heat.sequence().id(), heat.number(), List.of()));
        Problem pinned = problem.withFixed(timed)
                .withFixedHeats(
                        Stream.concat(problem.fixedHeats().stream(), notBegun).toList());
        Plan plan = Solver.timeHeats(pinned, timed, StabilityCost.NONE.withHeats(wanted));
        var verdict = Judge.judgeHeats(pinned, plan);
        Stream<Breach> unfed = SequenceBreak.of(verdict.unfed()).stream()
                .filter(broken -> !fixedIds.contains(broken.heat().sequence().id()))
                .map(broken -> new Breach(
                        Rule.MELT_SHOP, broken.inWords(problem.plant().zone())));
        return new ScheduleHeats(
                plan.heats(), Stream.concat(verdict.breaches().stream(), unfed).toList());
    }
}
