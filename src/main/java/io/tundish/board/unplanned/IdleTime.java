package io.tundish.board.unplanned;

import io.tundish.model.Caster;
import io.tundish.model.CasterLine;
import io.tundish.model.Outage;
import io.tundish.model.Plan;
import io.tundish.model.Problem;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The time that a plan leaves on each caster, between its sequences and their changeovers. */
final class IdleTime {
    record Span(Instant from, Instant to) {
        long minutes() {
            return Duration.between(from, to).toMinutes();
        }
    }

    private final Problem problem;
    private final Instant end;
    private final Map<String, List<Span>> gaps = new HashMap<>();

    IdleTime(Problem problem, Plan plan) {
        this.problem = problem;
        end = problem.days().horizonEnd();
        Map<String, Instant> free = new HashMap<>();
        for (CasterLine.Step step : CasterLine.steps(problem, plan.sequences())) {
            String caster = step.sequence().caster();
            Instant start = step.sequence().start();
            addGap(
                    caster,
                    step.free(),
                    start.minus(Duration.ofMinutes(step.changeover().minutes())));
            free.put(caster, later(step.free(), step.sequence().end()));
        }
        for (Caster caster : problem.plant().casters()) {
            Instant available =
                    Objects.requireNonNullElse(problem.stateOf(caster.id()).availableFrom(), problem.now());
            addGap(caster.id(), free.getOrDefault(caster.id(), available), end);
        }
    }

    private void addGap(String caster, Instant from, Instant to) {
        add(gaps.computeIfAbsent(caster, any -> new ArrayList<>()), later(from, problem.now()), to);
    }

    /** Those that bar all that it could cast. */
    List<Outage> stops(Caster caster) {
        return problem.casterOutages().stream()
                .filter(outage -> outage.barsEveryPattern()
                        && (outage.caster() == null || outage.caster().equals(caster.id())))
                .toList();
    }

    List<Span> spans(Caster caster, List<Outage> outages) {
        return less(gaps.getOrDefault(caster.id(), List.of()), outages);
    }

    static List<Span> less(List<Span> whole, List<Outage> outages) {
        List<Span> spans = whole;
        for (Outage outage : outages) {
            List<Span> left = new ArrayList<>();
            for (Span span : spans) {
                add(left, span.from(), earlier(span.to(), outage.from()));
                add(left, later(span.from(), Objects.requireNonNullElse(outage.to(), span.to())), span.to());
            }
            spans = left;
        }
        return spans;
    }

    long minutes(Caster caster, List<Outage> outages) {
        return spans(caster, outages).stream().mapToLong(Span::minutes).sum();
    }

    long horizonMinutes() {
        return new Span(problem.now(), end).minutes();
    }

    double share() {
        List<Caster> casters = problem.plant().casters();
        long idle = casters.stream()
                .mapToLong(caster -> minutes(caster, stops(caster)))
                .sum();
        return (double) idle / (casters.size() * horizonMinutes());
    }

    private static void add(List<Span> spans, Instant from, Instant to) {
        if (from.isBefore(to)) {
            spans.add(new Span(from, to));
        }
    }

    static Instant later(Instant one, Instant other) {
        return one.isAfter(other) ? one : other;
    }

    static Instant earlier(Instant one, Instant other) {
        return one.isBefore(other) ? one : other;
    }
}
