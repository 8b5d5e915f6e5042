package io.tundish.testing;

import io.tundish.model.Caster;
import io.tundish.model.CostPart;
import io.tundish.model.Judge;
import io.tundish.model.Pattern;
import io.tundish.model.Plan;
import io.tundish.model.Plant;
import io.tundish.model.PlantDays;
import io.tundish.model.Problem;
import io.tundish.model.Rule;
import io.tundish.model.Segment;
import io.tundish.model.Sequence;
import io.tundish.model.Verdict;
import io.tundish.solver.Solver;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The optimum of a tiny random problem, from every schedule on its time grid. The judge says which are valid. */
public final class BruteForce {
    /** Two schedules with the same footprint differ only in the costs of their changeovers and of their sequences on their own. */
    private record Footprint(Map<String, Long> output, Map<String, Integer> started) {}

    private record Priced(List<Sequence> sequences, double cost) {}

    private final Problem problem;
    private final PlantDays days;
    private final List<List<Segment>> contents = new ArrayList<>();

    private BruteForce(Problem problem) {
        this.problem = problem;
        this.days = problem.days();
        List<Pattern> patterns = patterns(problem.plant());
        for (Pattern first : patterns) {
            for (int heats = 1; heats <= problem.plant().gradeOf(first).maxHeats(); heats++) {
                contents.add(List.of(new Segment(first, heats)));
                for (Pattern second : patterns) {
                    for (int more = 1;
                            heats + more <= problem.plant().gradeOf(first).maxHeats()
                                    && problem.plant().transition(first, second).isPresent();
                            more++) {
                        contents.add(List.of(new Segment(first, heats), new Segment(second, more)));
                    }
                }
            }
        }
    }

    /** Every whole millimetre where the first caster has limits on both sides, which must hold those of the others. */
    private static List<Pattern> patterns(Plant plant) {
        Caster widest = plant.casters().get(0);
        return widest.minWidthMm() == null
                ? RandomProblems.PATTERNS
                : IntStream.rangeClosed(widest.minWidthMm(), widest.maxWidthMm())
                        .boxed()
                        .flatMap(width -> plant.grades().stream().map(grade -> new Pattern(grade.id(), width)))
                        .toList();
    }

    public static double optimum(Problem problem) {
        return new BruteForce(problem).optimum();
    }

    private double optimum() {
        Collection<Priced> schedules = List.of(new Priced(problem.fixed(), 0));
        for (Caster caster : problem.plant().casters()) {
            Map<Footprint, Priced> cheapest = new HashMap<>();
            schedules.forEach(schedule -> extend(schedule.sequences(), caster, problem.now(), cheapest));
            schedules = cheapest.values();
        }
        Map<Map<String, Long>, Priced> byOutput = new HashMap<>();
        schedules.forEach(
                schedule -> byOutput.merge(footprint(schedule.sequences()).output(), schedule, BruteForce::cheaper));
        return byOutput.values().stream()
                .mapToDouble(schedule ->
                        Solver.allocate(problem, schedule.sequences()).cost().total())
                .min()
                .orElseThrow();
    }

    private void extend(List<Sequence> schedule, Caster caster, Instant from, Map<Footprint, Priced> cheapest) {
        Verdict verdict = Judge.judge(problem, new Plan(schedule, List.of()));
        if (verdict.valid()) {
            cheapest.merge(
                    footprint(schedule),
                    new Priced(
                            schedule,
                            verdict.cost().changeover()
                                    + schedule.stream()
                                            .mapToDouble(
                                                    one -> CostPart.totalOfSequence(problem.plant(), one.patterns()))
                                            .sum()),
                    BruteForce::cheaper);
        } else if (problem.fixed().isEmpty()
                || verdict.breaches().stream().anyMatch(breach -> breach.rule() != Rule.CHANGEOVERS)) {
            // Only a changeover into a fixed sequence can be mended by casting something more before it.
            return;
        }
        for (Instant start = from;
                start.isBefore(days.horizonEnd());
                start = start.plus(Duration.ofMinutes(RandomProblems.GRID))) {
            for (List<Segment> segments : contents) {
                Instant end = start.plus(Duration.ofMinutes(caster.minutes(segments)));
                if (!end.isAfter(days.horizonEnd())
                        && caster.takes(segments.get(0).pattern().widthMm())) {
                    Sequence next = new Sequence("new" + schedule.size(), caster.id(), start, end, segments);
                    extend(Stream.concat(schedule.stream(), Stream.of(next)).toList(), caster, end, cheapest);
                }
            }
        }
    }

    private Footprint footprint(List<Sequence> schedule) {
        Footprint footprint = new Footprint(new HashMap<>(), new HashMap<>());
        for (Sequence sequence : schedule) {
            problem.plant()
                    .steelOf(sequence)
                    .forEach((steel, kg) ->
                            footprint.output().merge(steel + "@" + days.castDay(sequence.end()), kg, Long::sum));
            sequence.segments()
                    .forEach(segment -> footprint
                            .started()
                            .merge(
                                    segment.pattern().grade() + "@" + days.startDay(sequence.start()),
                                    segment.heats(),
                                    Integer::sum));
        }
        return footprint;
    }

    private static Priced cheaper(Priced one, Priced other) {
        return other.cost() < one.cost() ? other : one;
    }
}
