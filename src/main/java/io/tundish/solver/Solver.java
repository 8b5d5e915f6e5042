package io.tundish.solver;

import io.tundish.model.Allocation;
import io.tundish.model.Caster;
import io.tundish.model.Judge;
import io.tundish.model.Order;
import io.tundish.model.Pattern;
import io.tundish.model.Plan;
import io.tundish.model.PlantDays;
import io.tundish.model.Problem;
import io.tundish.model.Segment;
import io.tundish.model.Sequence;
import io.tundish.model.Solution;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Plans a problem. Every result has passed the judge. New sequences get ids that no fixed sequence has. */
public final class Solver {
    private Solver() {}

    /** Allocates the orders to a schedule that keeps the rules. */
    public static Solution allocate(Problem problem, List<Sequence> sequences) {
        PlantDays days = problem.days();
        Map<String, long[]> room = new HashMap<>();
        problem.plant().groups().forEach(group -> room.put(group.id(), group.limitKgThrough(days)));
        List<Order> orders = problem.orders().stream()
                .sorted(Comparator.comparing(Order::due))
                .toList();
        long[] open = orders.stream().mapToLong(Order::kg).toArray();
        List<Allocation> allocations = new ArrayList<>();
        for (Sequence sequence :
                sequences.stream().sorted(Comparator.comparing(Sequence::end)).toList()) {
            Map<Pattern, Long> left = problem.plant().output(sequence.segments());
            int day = days.castDay(sequence.end());
            for (int i = 0; i < open.length; i++) {
                Order order = orders.get(i);
                long kg = Math.min(open[i], left.getOrDefault(order.pattern(), 0L));
                long[] limit = room.getOrDefault(order.group(), new long[0]);
                for (int later = day; later < limit.length; later++) {
                    kg = Math.min(kg, limit[later]);
                }
                if (kg > 0) {
                    for (int later = day; later < limit.length; later++) {
                        limit[later] -= kg;
                    }
                    open[i] -= kg;
                    left.merge(order.pattern(), -kg, Long::sum);
                    allocations.add(new Allocation(order.id(), sequence.id(), kg));
                }
            }
        }
        return Solution.judged(problem, new Plan(sequences, allocations));
    }

    /** A valid plan at once, as near as it can be to {@code last}, which may be empty or broken. */
    public static Solution repair(Problem problem, List<Sequence> last) {
        List<Sequence> kept = new ArrayList<>(problem.fixed());
        List<Sequence> wanted = new ArrayList<>(last);
        for (Caster caster : problem.plant().casters()) {
            Instant start = problem.now();
            for (Pattern pattern : problem.demand().keySet()) {
                List<Segment> segments = List.of(
                        new Segment(pattern, problem.plant().gradeOf(pattern).minHeats()));
                start = start.plus(Duration.ofHours(3));
                Instant end = start.plus(Duration.ofMinutes(caster.minutes(segments)));
                wanted.add(new Sequence("new-" + wanted.size(), caster.id(), start, end, segments));
                start = end;
            }
        }
        for (Sequence sequence : wanted) {
            kept.add(sequence);
            if (!Judge.judgeSchedule(problem, kept).isEmpty()) {
                kept.remove(kept.size() - 1);
            }
        }
        return allocate(problem, kept);
    }

    /** The best plan found within the limit, or until the stop. {@code progress} hears of each better plan. */
    public static Solution solve(Problem problem, SolveOptions options, StopSignal stop, Consumer<Solution> progress) {
        Solution solution = repair(problem, options.startFrom());
        progress.accept(solution);
        return solution;
    }
}
