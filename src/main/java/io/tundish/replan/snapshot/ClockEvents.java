package io.tundish.replan.snapshot;

import static java.util.Objects.requireNonNull;

import io.tundish.model.Plant;
import io.tundish.model.PlantDays;
import io.tundish.model.Sequence;
import io.tundish.published.PlanVersion;
import io.tundish.published.SequenceState;
import io.tundish.replan.ledger.Cast;
import io.tundish.replan.shop.Breaks;
import io.tundish.replan.shop.HeatTracker;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Time as an event: the next minute at which the clock alone changes what a plan says. */
public final class ClockEvents {

    private static final Duration MINUTE = Duration.ofMinutes(1);

    private ClockEvents() {}

    /** A day's end, or a sequence that needs heats, freezes, starts, has waited too long for its report, or ends. */
    public static Instant next(PlanVersion version, Situation situation) {
        Instant now = situation.problem().now();
        Plant plant = version.problem().plant();
        List<Instant> moments = new ArrayList<>(List.of(new PlantDays(plant, now).endOf(1)));
        for (Sequence sequence : version.plan().sequences()) {
            if (version.stateOf(sequence) == SequenceState.PLANNED) {
                moments.add(sequence.start().minus(Freeze.window(plant)).plus(MINUTE));
            }
            // In the minute of its start, a sequence has not yet started before now.
            moments.add(sequence.start().plus(MINUTE));
            if (version.stateOf(sequence) == SequenceState.FROZEN) {
                moments.add(sequence.start().plus(Freeze.GRACE));
            }
            moments.add(sequence.end());
        }
        HeatTracker heats = situation.heats();
        if (heats != null) {
            moments.addAll(ofTheMeltShop(version, heats, now));
        }
        situation.ledger().casts().stream()
                .filter(Cast::runs)
                .forEach(cast -> moments.add(cast.sequence().end()));
        return moments.stream()
                .filter(now::isBefore)
                .min(Comparator.naturalOrder())
                .orElseThrow();
    }

    private static List<Instant> ofTheMeltShop(PlanVersion version, HeatTracker heats, Instant now) {
        List<Instant> moments = new ArrayList<>();
        Duration detail = Duration.between(
                now, requireNonNull(version.problem().plant().meltShop()).detailEnd(now));
        Set<String> planned = new HashSet<>();
        for (Sequence sequence : version.plan().sequences()) {
            moments.add(sequence.start()
                    .minus(detail)
                    .truncatedTo(ChronoUnit.MINUTES)
                    .plus(MINUTE));
            if (version.stateOf(sequence) == SequenceState.PLANNED) {
                planned.add(sequence.id());
            }
        }
        version.plan().heats().stream()
                .filter(heat -> planned.contains(heat.sequence()))
                .forEach(heat -> moments.add(heat.steps().get(0).start().plus(MINUTE)));
        // Any minute may be the last in which a heat could still be saved, or make a step overdue.
        if (heats.awaitsAnEnd()
                || Breaks.of(version).stream()
                        .anyMatch(one -> one.heat().sequence().start().isBefore(now))) {
            moments.add(now.plus(MINUTE));
        }
        return moments;
    }
}
