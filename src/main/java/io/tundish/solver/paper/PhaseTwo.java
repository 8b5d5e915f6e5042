package io.tundish.solver.paper;

import io.tundish.model.Judge;
import io.tundish.model.Mix;
import io.tundish.model.Pattern;
import io.tundish.model.Plant;
import io.tundish.model.Problem;
import io.tundish.model.Segment;
import io.tundish.model.Sequence;
import io.tundish.model.Tonnes;
import io.tundish.model.Transition;
import io.tundish.solver.problem.Budget;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The paper's second phase. It fills the sequences from each pattern's orders, in time order. Where the orders run out,
 * the rest of the sequence becomes a second width (32) or a second grade (33), whichever costs less.
 */
public final class PhaseTwo {
    private final Problem problem;
    private final Plant plant;
    private final List<Sequence> schedule;
    private final Map<Pattern, Long> openKg;

    private PhaseTwo(Problem problem, List<Sequence> lots) {
        this.problem = problem;
        this.plant = problem.plant();
        schedule = new ArrayList<>(lots);
        openKg = problem.demand();
        problem.stock().forEach(stock -> openKg.merge(stock.pattern(), -stock.kg(), Long::sum));
    }

    /** The same sequences, some with a second segment. Those that the budget does not reach stay as they are. */
    public static List<Sequence> fill(Problem problem, List<Sequence> lots, Budget budget) {
        PhaseTwo phase = new PhaseTwo(problem, lots);
        for (int index : IntStream.range(0, lots.size())
                .boxed()
                .sorted(Comparator.comparing(index -> lots.get(index).end()))
                .toList()) {
            if (!problem.fixed().contains(lots.get(index)) && !budget.over()) {
                phase.fill(index);
            }
            phase.plant
                    .output(phase.schedule.get(index).segments())
                    .forEach((pattern, kg) -> phase.openKg.merge(pattern, -kg, Long::sum));
        }
        return phase.schedule;
    }

    private void fill(int index) {
        Sequence lot = schedule.get(index);
        Pattern pattern = lot.firstPattern();
        long needed = Math.max(1, -Math.floorDiv(-open(pattern), plant.heatKg()));
        if (needed >= lot.heats()) {
            return;
        }
        List<Pattern> seconds = openKg.keySet().stream()
                .filter(second ->
                        open(second) > 0 && plant.transition(pattern, second).isPresent())
                .sorted(Comparator.comparingDouble(second -> cost(lot, second)))
                .toList();
        for (Pattern second : seconds) {
            List<Segment> segments =
                    List.of(new Segment(pattern, (int) needed), new Segment(second, lot.heats() - (int) needed));
            Instant end = lot.start()
                    .plus(Duration.ofMinutes(
                            plant.caster(lot.caster()).orElseThrow().minutes(segments)));
            schedule.set(index, new Sequence(lot.id(), lot.caster(), lot.start(), end, segments));
            if (Judge.judgeSchedule(problem, schedule).isEmpty()) {
                return;
            }
        }
        schedule.set(index, lot);
    }

    /** The change itself and the changeover from there to the next sequence; for a mix, also the join that nobody wants. */
    private double cost(Sequence lot, Pattern second) {
        Transition transition = plant.transition(lot.firstPattern(), second).orElseThrow();
        double onward = schedule.stream()
                .filter(next ->
                        next.caster().equals(lot.caster()) && next.start().isAfter(lot.start()))
                .min(Comparator.comparing(Sequence::start))
                .map(next ->
                        plant.changeovers().between(second, next.firstPattern()).cost())
                .orElse(0.0);
        if (transition instanceof Mix mix) {
            Pattern join = new Pattern(mix.becomes(), second.widthMm());
            onward += plant.gradeOf(join).surplusCost() * Tonnes.of((double) Math.max(0, mix.kg() - open(join)));
        }
        return transition.cost() + onward;
    }

    private long open(Pattern pattern) {
        return Math.max(0, openKg.getOrDefault(pattern, 0L));
    }
}
