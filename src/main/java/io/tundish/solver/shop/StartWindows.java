package io.tundish.solver.shop;

import static java.util.Objects.requireNonNull;

import io.tundish.model.CasterState;
import io.tundish.model.Outage;
import io.tundish.model.Plant;
import io.tundish.model.Problem;
import io.tundish.model.Sequence;
import io.tundish.solver.problem.CasterStart;
import io.tundish.solver.problem.Timeline;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How far each sequence of a valid schedule can move along its caster's line, with the schedule still valid. */
final class StartWindows {
    private final Problem problem;
    private final Plant plant;
    private final Timeline timeline;
    private final int notBefore;
    /** By id: its neighbours on its caster, and the latest start at which it still keeps its days. */
    private final Map<String, Sequence> next = new HashMap<>();

    private final Map<String, Sequence> previous = new HashMap<>();
    private final Map<String, Integer> latest = new HashMap<>();

    StartWindows(Problem problem, Timeline timeline, List<Sequence> schedule, Instant notBefore) {
        this.problem = problem;
        this.timeline = timeline;
        this.notBefore = Math.max(0, timeline.minute(notBefore));
        plant = problem.plant();
        Map<String, Sequence> following = new HashMap<>();
        for (Sequence sequence : schedule.stream()
                .sorted(Comparator.comparing(Sequence::start).reversed())
                .toList()) {
            Sequence after = following.put(sequence.caster(), sequence);
            if (after != null) {
                next.put(sequence.id(), after);
                previous.put(after.id(), sequence);
            }
            latest.put(
                    sequence.id(),
                    problem.fixed().contains(sequence)
                            ? start(sequence)
                            : Math.max(
                                    start(sequence), Math.min(lastOnItsDays(sequence), lastBeforeTheNext(sequence))));
        }
    }

    int start(Sequence sequence) {
        return timeline.minute(sequence.start());
    }

    static int minutes(Sequence sequence) {
        return (int) Duration.between(sequence.start(), sequence.end()).toMinutes();
    }

    @Nullable
    Sequence next(Sequence sequence) {
        return next.get(sequence.id());
    }

    @Nullable
    Sequence previous(Sequence sequence) {
        return previous.get(sequence.id());
    }

    /** The earliest start that the caster's state and its earlier fixed sequences allow. These may overlap each other. */
    int readyAfterTheFixed(Sequence sequence) {
        CasterState state = problem.stateOf(sequence.caster());
        int free = timeline.freeFrom(state);
        for (Sequence fixed : problem.fixed()) {
            if (fixed.caster().equals(sequence.caster()) && fixed.start().isBefore(sequence.start())) {
                free = Math.max(free, timeline.minute(fixed.end()));
            }
        }
        Sequence before = previous(sequence);
        return ready(new CasterStart(free, before == null ? state.pattern() : before.lastPattern()), sequence);
    }

    /** The earliest start of a sequence that is new or changed. */
    int notBefore() {
        return notBefore;
    }

    /** The earliest start after what a caster has cast. */
    int ready(CasterStart after, Sequence sequence) {
        return after.free() + after.changeoverTo(plant, sequence.firstPattern()).minutes();
    }

    /** The latest start that pushes no other sequence off its days. */
    int lastBeforeTheNext(Sequence sequence) {
        Sequence after = next.get(sequence.id());
        return (after == null
                        ? timeline.horizon()
                        : requireNonNull(latest.get(after.id()))
                                - plant.changeovers()
                                        .between(sequence.lastPattern(), after.firstPattern())
                                        .minutes())
                - minutes(sequence);
    }

    /** The earliest start at which it is cast on the same day. */
    int firstOnItsCastDay(Sequence sequence) {
        return timeline.endOf(timeline.days().castDay(sequence.end()) - 1) + 1 - minutes(sequence);
    }

    int lastOnItsCastDay(Sequence sequence) {
        return timeline.endOf(timeline.days().castDay(sequence.end())) - minutes(sequence);
    }

    /** The earliest start that leaves its cost and its materials as they are, and passes no outage. */
    int firstOnItsDays(Sequence sequence) {
        int first = Math.max(notBefore, firstOnItsCastDay(sequence));
        if (!plant.materials().isEmpty()) {
            first = Math.max(first, timeline.endOf(timeline.startDay(start(sequence)) - 1));
        }
        for (Outage outage : outagesOf(sequence)) {
            first = timeline.endOf(outage) <= start(sequence) ? Math.max(first, timeline.endOf(outage)) : first;
        }
        return first;
    }

    /** The latest such start. */
    int lastOnItsDays(Sequence sequence) {
        int last = lastOnItsCastDay(sequence);
        if (!plant.materials().isEmpty()) {
            last = Math.min(last, timeline.endOf(timeline.startDay(start(sequence))) - 1);
        }
        for (Outage outage : outagesOf(sequence)) {
            last = outage.from().isBefore(sequence.end())
                    ? last
                    : Math.min(last, timeline.minute(outage.from()) - minutes(sequence));
        }
        return last;
    }

    private List<Outage> outagesOf(Sequence sequence) {
        return problem.outages().stream()
                .filter(outage -> sequence.segments().stream()
                        .anyMatch(segment -> outage.matches(sequence.caster(), segment.pattern())))
                .toList();
    }

    Sequence startingAt(Sequence sequence, int start) {
        return new Sequence(
                sequence.id(),
                sequence.caster(),
                timeline.instant(start),
                timeline.instant(start + plant.casterOf(sequence).minutes(sequence.segments())),
                sequence.segments());
    }
}
