package io.tundish.board.unplanned;

import io.tundish.model.Casting;
import io.tundish.model.Heat;
import io.tundish.model.HeatStep;
import io.tundish.model.MeltShop;
import io.tundish.model.Outage;
import io.tundish.model.Plan;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The time that outages and a plan leave at each stage of the melt shop, over the whole horizon. */
public final class StageTime {

    /** The gaps that are too short for another step make each planned step take about so much of a station's time. */
    private static final double SPREAD = 1.1;

    /**
     * What a heat asks of a stage, which its route may pass more than once.
     *
     * @param before the minutes of its steps before it first comes there
     * @param after those after it last leaves
     */
    public record Use(String stage, int minutes, int steps, int shortestStep, int before, int after) {

        /** No more than either asks. */
        Use least(Use other) {
            return new Use(
                    stage,
                    Math.min(minutes, other.minutes),
                    Math.min(steps, other.steps),
                    Math.min(shortestStep, other.shortestStep),
                    Math.min(before, other.before),
                    Math.min(after, other.after));
        }

        Use then(Use later) {
            return new Use(
                    stage,
                    minutes + later.minutes,
                    steps + later.steps,
                    Math.min(shortestStep, later.shortestStep),
                    before,
                    later.after);
        }
    }

    private final Problem problem;
    private final MeltShop shop;
    private final Map<String, List<IdleTime.Span>> running = new HashMap<>();
    private final Map<String, Spans> up = new HashMap<>();
    private final Map<String, Spans> busy = new HashMap<>();

    /** A heat that the plan has not timed counts as made with no wait. */
    public StageTime(Problem problem, MeltShop shop, Plan plan) {
        this.problem = problem;
        this.shop = shop;
        List<IdleTime.Span> horizon =
                List.of(new IdleTime.Span(problem.now(), problem.days().horizonEnd()));
        for (MeltShop.Station station : shop.stations()) {
            List<Outage> own = problem.outages().stream()
                    .filter(outage -> station.id().equals(outage.station()))
                    .toList();
            running.computeIfAbsent(station.stage(), any -> new ArrayList<>()).addAll(IdleTime.less(horizon, own));
        }
        Map<String, List<IdleTime.Span>> steps = new HashMap<>();
        Map<Heat.Key, List<HeatStep>> timed = Heat.stepsByKey(plan.heats());
        for (Sequence sequence : plan.sequences()) {
            for (Casting heat : Casting.of(problem.plant(), sequence)) {
                book(heat, timed.get(heat.key()), steps);
            }
        }
        running.forEach((stage, spans) -> {
            up.put(stage, new Spans(spans));
            busy.put(stage, new Spans(steps.getOrDefault(stage, List.of())));
        });
    }

    private void book(Casting heat, @Nullable List<HeatStep> timed, Map<String, List<IdleTime.Span>> steps) {
        List<MeltShop.RouteStep> route = shop.stepsOf(heat.pattern().grade());
        Instant next = heat.start();
        for (int i = Math.min(route.size(), timed == null ? route.size() : timed.size()) - 1; i >= 0; i--) {
            Instant end = timed == null
                    ? next.minus(Duration.ofMinutes(shop.transferMinutes()))
                    : timed.get(i).end();
            next = end.minus(Duration.ofMinutes(route.get(i).minutes()));
            steps.computeIfAbsent(route.get(i).stage(), any -> new ArrayList<>())
                    .add(new IdleTime.Span(next, end));
        }
    }

    /** The stages that each of these grades passes, with the least that any of them asks there. */
    public List<Use> uses(List<String> grades) {
        Map<String, Use> shared = uses(grades.get(0));
        for (String grade : grades) {
            Map<String, Use> own = uses(grade);
            shared.keySet().retainAll(own.keySet());
            shared.replaceAll((stage, use) -> use.least(Objects.requireNonNull(own.get(stage))));
        }
        return List.copyOf(shared.values());
    }

    private Map<String, Use> uses(String grade) {
        Map<String, Use> uses = new LinkedHashMap<>();
        int before = 0;
        int after = shop.stepsOf(grade).stream()
                .mapToInt(MeltShop.RouteStep::minutes)
                .sum();
        for (MeltShop.RouteStep step : shop.stepsOf(grade)) {
            after -= step.minutes();
            uses.merge(
                    step.stage(), new Use(step.stage(), step.minutes(), 1, step.minutes(), before, after), Use::then);
            before += step.minutes();
        }
        return uses;
    }

    /** The heats that a stage could pass on to a caster by a time, were it to do nothing else. No plan has more. */
    public long heatsAtMost(Use use, Instant until) {
        Instant from = problem.now().plus(Duration.ofMinutes(use.before()));
        Instant to = until.minus(Duration.ofMinutes(use.after()));
        return running.getOrDefault(use.stage(), List.of()).stream()
                        .map(span ->
                                new IdleTime.Span(IdleTime.later(from, span.from()), IdleTime.earlier(to, span.to())))
                        .mapToLong(span -> Math.max(0, span.minutes()) / use.shortestStep())
                        .sum()
                / use.steps();
    }

    /** About how many more heats a stage could pass beside the plan, of those that reach their casters between two times. */
    public double heatsLeft(Use use, Instant first, Instant last) {
        Instant from = IdleTime.later(
                problem.now().plus(Duration.ofMinutes(use.before())),
                first.minus(Duration.ofMinutes((long) use.after() + use.minutes())));
        Instant to = last.minus(Duration.ofMinutes(use.after()));
        double minutes = Objects.requireNonNull(up.get(use.stage())).minutes(from, to)
                - SPREAD * Objects.requireNonNull(busy.get(use.stage())).minutes(from, to);
        return Math.max(0, minutes / use.minutes());
    }

    /** Those of a stage's stations between now and a time. */
    public List<Outage> outages(String stage, Instant until) {
        return problem.outages().stream()
                .filter(outage -> shop.stationsOf(stage).stream()
                        .anyMatch(station -> station.id().equals(outage.station())))
                .filter(outage -> outage.from().isBefore(until)
                        && (outage.to() == null || outage.to().isAfter(problem.now())))
                .toList();
    }

    /** Spans that may overlap, as running sums of their starts and of their ends. */
    private static final class Spans {
        private final Edges starts;
        private final Edges ends;

        Spans(List<IdleTime.Span> spans) {
            starts = new Edges(spans, IdleTime.Span::from);
            ends = new Edges(spans, IdleTime.Span::to);
        }

        double minutes(Instant from, Instant to) {
            return from.isBefore(to) ? (secondsBefore(to) - secondsBefore(from)) / 60.0 : 0;
        }

        private long secondsBefore(Instant time) {
            return starts.secondsSince(time.getEpochSecond()) - ends.secondsSince(time.getEpochSecond());
        }
    }

    private static final class Edges {
        private final long[] times;
        private final long[] sums;

        Edges(List<IdleTime.Span> spans, Function<IdleTime.Span, Instant> edge) {
            times = spans.stream()
                    .map(edge)
                    .mapToLong(Instant::getEpochSecond)
                    .sorted()
                    .toArray();
            sums = times.clone();
            Arrays.parallelPrefix(sums, Long::sum);
        }

        /** Summed over the edges that have passed. */
        long secondsSince(long time) {
            int found = Arrays.binarySearch(times, time);
            int passed = found < 0 ? -found - 1 : found;
            return passed == 0 ? 0 : passed * time - sums[passed - 1];
        }
    }
}
